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
  const timeOf = (sale: Money): string =>
    `${sale.approval!.occurredAt}/${creationOf(sale)}/${(sale.paymentId ?? '').padStart(20)}`;
  const shares: { sale: Money; amount: Amount }[] = [];
  let left = amount;
  for (const sale of sales.filter(holdsMoney).sort((one, other) => (timeOf(one) < timeOf(other) ? 1 : -1))) {
    if (isZero(left)) break;
    shares.push({ sale, amount: min([left, sale.kept]) });
    left = subtract(left, shares.at(-1)!.amount);
  }
  return isZero(left) ? shares : undefined;
}
