import { groupBy } from '../../platform/values/group-by.js';
import { type Amount, compare, negate, subtract, sum, ZERO } from '../../platform/values/money.js';
import type { Role } from './label-table.js';

/** What other lines say about a line. */
export interface Linked {
  /** The id that it belongs to: its own, or that of the sale whose hold it returns. */
  subjectId: string | null;
  /**
   * `freight` reverses return freight. `earlier_hold` returns a hold that no statement shows. `cancelled` adds up to
   * nothing with other lines of its id.
   */
  link: 'freight' | 'earlier_hold' | 'cancelled' | null;
}

export interface LinkableLine {
  referenceId: string;
  amount: Amount;
  role: Role | null;
  /** The ids of the lines just before and after it. */
  neighbours: readonly string[];
}

/** Mercado Pago returns some holds under an id of this length, in place of the sale's. */
const FOREIGN_ID_LENGTH = 10;

/** Takes a book's lines in order. Returns only those that have a link. */
export function findLinks<Line extends LinkableLine>(lines: readonly Line[]): Map<Line, Linked> {
  const holds = lines.filter(({ role }) => role === 'hold');
  const ofFreight = lines.filter(({ role }) => role === 'freight' || role === 'reversal');
  const reversals = [...groupBy(ofFreight, ({ referenceId }) => referenceId).values()].flatMap(freightReversals);
  return new Map([
    ...linkHoldReturns(holds),
    ...reversals.map((line): [Line, Linked] => [line, { subjectId: line.referenceId, link: 'freight' }]),
  ]);
}

/** A credit reverses freight when it equals one debit of that id, or all of them: a debit can be taken in pieces. */
function freightReversals<Line extends LinkableLine>(ofOneId: readonly Line[]): Line[] {
  let owed = ofOneId.filter(({ role }) => role === 'freight').map(({ amount }) => negate(amount));
  return ofOneId.filter(({ role, amount }) => {
    if (role !== 'reversal' || compare(amount, ZERO) <= 0) return false;
    const index = owed.findIndex((debit) => compare(debit, amount) === 0);
    if (index === -1 && compare(sum(owed), amount) !== 0) return false;
    owed = index === -1 ? [] : owed.toSpliced(index, 1);
    return true;
  });
}

function linkHoldReturns<Line extends LinkableLine>(lines: readonly Line[]): Map<Line, Linked> {
  const links = new Map<Line, Linked>();
  const open = new OpenHolds();
  const undecided: { line: Line; sales: string[] }[] = [];
  const assign = (line: Line, sale: string): void => {
    open.book(sale, line.amount);
    links.set(line, { subjectId: sale, link: null });
  };
  const linesToCome = groupBy(lines.toReversed(), ({ referenceId }) => referenceId);
  const returnsUnderOwnId = (sale: string): boolean => linesToCome.get(sale)?.at(-1)?.amount.startsWith('-') === false;
  for (const line of lines) {
    const { referenceId, amount, neighbours } = line;
    linesToCome.get(referenceId)!.pop();
    if (referenceId.length !== FOREIGN_ID_LENGTH || amount.startsWith('-') || open.has(referenceId)) {
      open.book(referenceId, amount);
      continue;
    }
    const sales = open.equalTo(amount).filter((sale) => !returnsUnderOwnId(sale));
    const likely = sales.length > 1 ? sales.filter((sale) => neighbours.includes(sale)) : sales;
    if (likely.length === 1) assign(line, likely[0]!);
    else if (sales.length > 0) undecided.push({ line, sales });
    else links.set(line, { subjectId: referenceId, link: 'earlier_hold' });
  }
  // Later lines may have closed the other holds. Once there is a return for each that is left, any pairing is right.
  for (const equal of groupBy(undecided, ({ line }) => line.amount).values()) {
    for (const [index, { line, sales }] of equal.entries()) {
      const stillOpen = new Set(open.equalTo(line.amount));
      const left = sales.filter((sale) => stillOpen.has(sale));
      if (left.length > 0 && left.length <= equal.length - index) assign(line, left[0]!);
    }
  }
  return links;
}

class OpenHolds {
  private readonly bySale = new Map<string, Amount>();
  private readonly byAmount = new Map<Amount, Set<string>>();

  has(sale: string): boolean {
    return this.bySale.has(sale);
  }

  equalTo(amount: Amount): string[] {
    return [...(this.byAmount.get(sum([amount])) ?? [])];
  }

  /** A debit adds to the sale's hold, and a credit returns it. */
  book(sale: string, amount: Amount): void {
    const before = this.bySale.get(sale) ?? ZERO;
    const held = subtract(before, amount);
    this.byAmount.get(before)?.delete(sale);
    this.bySale.delete(sale);
    if (compare(held, ZERO) <= 0) return;
    this.bySale.set(sale, held);
    this.byAmount.set(held, (this.byAmount.get(held) ?? new Set<string>()).add(sale));
  }
}
