import { groupBy } from '../../platform/values/group-by.js';
import { type Amount, isZero, negate, sum } from '../../platform/values/money.js';
import { UNKNOWN } from './label-table.js';
import type { Labelled } from './labels.js';

export interface ShapedLine extends Labelled {
  description: string;
  amount: Amount;
  tax: Amount;
}

/**
 * A withdrawal between a hold and its return cancels that return just as well as the hold does. So lines that resemble
 * each other are tried first.
 */
const RESEMBLANCES: readonly ((line: ShapedLine) => string)[] = [
  ({ description }) => description,
  ({ labelAccount }) => labelAccount,
  () => '',
];

/**
 * Takes the lines of one id, in order. Returns those that cancel each other and that their labels would leave in
 * suspense or in different accounts. Lines that cancel within one account, as a purchase and its refund do, stay there.
 */
export function findCancelling<Line extends ShapedLine>(lines: readonly Line[]): Line[] {
  const open = new Set(lines.filter(({ role }) => role !== 'freight' && role !== 'loan'));
  const found: Line[][] = [];
  for (const resemblance of RESEMBLANCES) {
    for (const set of [...groupBy(open, resemblance).values()].flatMap(setsThatCancel)) {
      for (const line of set) open.delete(line);
      if (set.some(({ labelAccount }) => labelAccount === UNKNOWN || labelAccount !== set[0]!.labelAccount)) {
        found.push(set);
      }
    }
  }
  return found.flat();
}

/** Pairs, and then all the rest if it adds up to nothing: a hold can be taken or returned in pieces. */
function setsThatCancel<Line extends ShapedLine>(lines: readonly Line[]): Line[][] {
  const waiting = new Map<Amount, Line[]>();
  const sets: Line[][] = [];
  for (const line of lines) {
    const amount = beforeTax(line);
    const opposite = waiting.get(negate(amount))?.pop();
    if (opposite) sets.push([opposite, line]);
    else if (waiting.has(amount)) waiting.get(amount)!.push(line);
    else waiting.set(amount, [line]);
  }
  const rest = [...waiting.values()].flat();
  return rest.length > 1 && isZero(sum(rest.map(beforeTax))) ? [...sets, rest] : sets;
}

function beforeTax({ amount, tax }: ShapedLine): Amount {
  return sum([amount, tax]);
}
