import type { Money } from '../../../projections/receivables/index.js';
import { cleanText } from '../../../statements/index.js';
import type { ShopOrder } from '../orders/read-orders.js';
import { addNote, type Finding, FINDING_KINDS, type Notes } from '../report.js';
import { createdAt, findDoubles, judgeOrder, judgeUnknown, type Scope, type Verdict } from './judge.js';

export interface Comparison {
  findings: Finding[];
  notes: Notes;
}

type ReferenceMoney = [reference: string | null, money: Money[]];

/** Judges each order against its money. With no orders, it finds only double payments. */
export async function compareWithOrders(
  all: AsyncIterable<ReferenceMoney>,
  orders: ReadonlyMap<string, ShopOrder> | undefined,
  scope: Scope,
): Promise<Comparison> {
  const findings: Finding[] = [];
  const notes: Notes = {};
  const keep = (verdicts: readonly Verdict[]): void => {
    for (const verdict of verdicts) {
      if (typeof verdict === 'string') addNote(notes, verdict);
      else findings.push(verdict);
    }
  };
  if (orders) await compareAll(all, orders, scope, keep);
  else for await (const [reference, money] of all) keep(findDoubles(reference, money, scope));
  return {
    findings: findings.sort((left, right) => FINDING_KINDS.indexOf(left.kind) - FINDING_KINDS.indexOf(right.kind)),
    notes,
  };
}

async function compareAll(
  all: AsyncIterable<ReferenceMoney>,
  orders: ReadonlyMap<string, ShopOrder>,
  scope: Scope,
  keep: (verdicts: readonly Verdict[]) => void,
): Promise<void> {
  const unpaid = new Map(orders);
  const unmatched: ReferenceMoney[] = [];
  let firstPaidAt = Infinity;
  const judge = (order: ShopOrder, money: readonly Money[]): void => {
    unpaid.delete(order.reference);
    firstPaidAt = money.reduce((first, sale) => Math.min(first, createdAt(sale) || Infinity), firstPaidAt);
    keep(judgeOrder(order, money, scope));
  };
  for await (const [reference, money] of all) {
    const order = reference === null ? undefined : unpaid.get(reference);
    if (order) judge(order, money);
    else unmatched.push([reference, money]);
  }

  const byLooseReference = new Map([...unpaid.values()].map((order) => [looseForm(order.reference), order]));
  const unknown = unmatched.filter(([reference, money]) => {
    const order = reference === null ? undefined : byLooseReference.get(looseForm(reference));
    if (!order || !unpaid.has(order.reference)) return true;
    keep(['loose_reference']);
    judge(order, money);
    return false;
  });
  for (const order of unpaid.values()) keep(judgeOrder(order, [], scope));
  for (const [reference, money] of unknown) {
    const verdicts = judgeUnknown(reference, money, scope);
    const isEarlier =
      verdicts.some((verdict) => typeof verdict !== 'string') && money.every((sale) => createdAt(sale) < firstPaidAt);
    keep(isEarlier ? [...verdicts, 'before_file'] : verdicts);
  }
}

/** A spreadsheet drops leading zeros, and a shop's export can add `#` or change the case. */
function looseForm(reference: string): string {
  return cleanText(reference)
    .toLowerCase()
    .replace(/^#?0*(?=.)/, '');
}
