import { type Amount, compare, isZero, min, subtract, sum, ZERO } from '../platform/values/money.js';
import { creationOf, holdsMoney, type Money, type Receivable } from '../projections/receivables/index.js';
import { amountOf, type Part } from './part.js';

export interface Unfinished {
  amount: Amount;
  parts: readonly Part[];
}

/** What unfinished requests will still take from the money that the receivable counts. */
export function outstanding(requests: readonly Unfinished[], { refundedAmount = ZERO }: Receivable): Amount {
  const isCounted = ({ refundedAfter }: Part): boolean => compare(refundedAmount, refundedAfter) >= 0;
  return sum(requests.map(({ amount, parts }) => subtract(amount, amountOf(parts.filter(isCounted)))));
}

/** Spreads an amount over the sales, newest first. Returns nothing if they do not hold that much. */
export function spread(amount: Amount, sales: readonly Money[]): { sale: Money; amount: Amount }[] | undefined {
  const shares: { sale: Money; amount: Amount }[] = [];
  let left = amount;
  for (const sale of newestFirst(sales.filter(holdsMoney))) {
    if (isZero(left)) break;
    shares.push({ sale, amount: min([left, sale.kept]) });
    left = subtract(left, shares.at(-1)!.amount);
  }
  return isZero(left) ? shares : undefined;
}

export function newestFirst(sales: readonly Money[]): Money[] {
  const timeOf = (sale: Money): string =>
    `${sale.approval!.occurredAt}/${creationOf(sale)}/${(sale.paymentId ?? '').padStart(20)}`;
  return sales.toSorted((one, other) => (timeOf(one) < timeOf(other) ? 1 : -1));
}

/** Whether `refund` is what `spread` would have taken from this sale before that refund, and could not take now. */
export function wasShare(refund: Amount, left: Amount, { kept }: Money): boolean {
  return compare(kept, refund) < 0 && compare(refund, min([left, sum([kept, refund])])) === 0;
}
