import { groupBy } from '../../../platform/values/group-by.js';
import { type Amount, compare, isZero, min, subtract, sum } from '../../../platform/values/money.js';
import { DAY } from '../../../platform/values/time.js';
import { creationOf, holdsMoney, type Money, type Tally, tallyOf } from '../../../projections/receivables/index.js';
import type { ShopOrder } from '../orders/read-orders.js';
import type { Finding, Note } from '../report.js';

/** Times are epoch milliseconds. */
export interface Scope {
  begin: number;
  /** Not included. */
  end: number;
  /** When the file of orders was saved. It knows nothing later. */
  savedAt: number;
  /** For an order that has no payment. */
  currency: string;
  /** By id, the sales whose operation type is not `regular_payment`. */
  operationTypes: ReadonlyMap<string | null, string>;
}

/** The currency of ISO 4217 that stands for none. */
export const NO_CURRENCY = 'XXX';

export type Verdict = Finding | Note;

/** The time that a shop may need to ship, and by which its days may differ from the seller's. */
const EDGE_MS = DAY;
/** Payments that are further apart are more likely two months of one customer. */
const DOUBLE_WITHIN_MS = 20 * DAY;
/** A reference with more sales is that of a till or a payment link. */
const MAX_SALES_OF_AN_ORDER = 5;

/** Adds up an order's money as its receivable would, and compares that with what the shop did. */
export function judgeOrder(order: ShopOrder, money: readonly Money[], scope: Scope): Verdict[] {
  const { amount, shipped } = order;
  const sales = money.filter(({ approval }) => approval);
  const [reference, currency] = [sales[0]?.reference ?? order.reference, sales[0]?.currency ?? scope.currency];
  const finding = (kind: Finding['kind'], owed: Amount): Finding => ({
    kind,
    reference,
    paymentIds: idsOf(sales),
    amount: owed,
    currency,
  });
  if (sales.length === 0) return shipped && !isZero(amount) ? [finding('shipped_not_paid', amount)] : [];
  const isOlder = !sales.some((sale) => isInPeriod(sale, scope));
  if (isOlder && !(shipped && sales.some((sale) => hasLostInPeriod(sale, scope)))) return ['outside_period'];
  // The file has no currency, so its amount cannot be compared with such a sale.
  if (sales.some((sale) => sale.currency !== scope.currency) && scope.currency !== NO_CURRENCY) return ['not_judged'];

  const terms = { reference, amount, currency, expiresAt: null, since: null, cancelledAt: null };
  const now = tallyOf(terms, sales, undefined);
  const beforeRefunds = tallyOf(
    terms,
    sales.map((sale) => ({ ...sale, kept: sale.gross })),
    undefined,
  );
  const holds = !isZero(now.paidAmount);
  const lost = subtract(min([beforeRefunds.paidAmount, amount]), now.paidAmount);
  const isFresh = sales.some((sale) => approvalOf(sale) > scope.savedAt - EDGE_MS);

  const verdicts: Verdict[] = [];
  if (!beforeRefunds.isCovered && (shipped || holds))
    verdicts.push(finding('underpaid', subtract(amount, beforeRefunds.paidAmount)));
  if (beforeRefunds.isCovered && !shipped && holds)
    verdicts.push(isFresh ? 'at_edge' : finding('paid_not_shipped', now.paidAmount));
  if (shipped && !now.isCovered && compare(lost, '0') > 0) verdicts.push(finding('refunded_after_shipping', lost));
  if (!isZero(now.excess)) verdicts.push(hasSpareSale(now, scope) ? finding('paid_twice', now.excess) : 'overpaid');
  return isOlder
    ? verdicts.filter((one) => typeof one !== 'string' && one.kind === 'refunded_after_shipping')
    : verdicts;
}

/** Whether the order would be paid without one of its sales. A subscription pays its reference again and again. */
function hasSpareSale({ counted, excess }: Tally, { operationTypes }: Scope): boolean {
  const sales = counted.filter(
    (sale) => holdsMoney(sale) && operationTypes.get(sale.paymentId) !== 'recurring_payment',
  );
  return sales.length > 1 && sales.some(({ kept }) => compare(kept, excess) <= 0);
}

/** For money whose reference the file lacks. Near an edge, its order may lie just outside the export. */
export function judgeUnknown(reference: string | null, money: readonly Money[], scope: Scope): Verdict[] {
  const held = money.filter((sale) => sale.approval && holdsMoney(sale) && isInPeriod(sale, scope));
  const end = Math.min(scope.end, scope.savedAt);
  const isInside = (sale: Money): boolean =>
    createdAt(sale) >= scope.begin + EDGE_MS && createdAt(sale) < end - EDGE_MS;
  if (held.length > 0 && !held.some(isInside)) return ['at_edge'];
  return [...groupBy(held, ({ currency }) => currency)].map(([currency, sales]) => {
    return { kind: 'unknown_order', reference, paymentIds: idsOf(sales), amount: keptBy(sales), currency };
  });
}

/** With no file the order's amount is not known, so only a repeat of the same amount counts. */
export function findDoubles(reference: string | null, money: readonly Money[], scope: Scope): Verdict[] {
  const sales = money.filter((sale) => sale.approval && holdsMoney(sale) && !scope.operationTypes.has(sale.paymentId));
  if (sales.length > MAX_SALES_OF_AN_ORDER) return ['shared_reference'];
  return [...groupBy(sales, ({ gross, currency }) => `${sum([gross])} ${currency}`).values()].flatMap(
    (alike): Verdict[] => {
      alike.sort((left, right) => approvalOf(left) - approvalOf(right));
      const repeats = alike.filter(
        (sale, index) => index > 0 && approvalOf(sale) - approvalOf(alike[index - 1]!) <= DOUBLE_WITHIN_MS,
      );
      if (!repeats.some((sale) => isInPeriod(sale, scope))) return [];
      return [
        {
          kind: 'paid_twice',
          reference,
          paymentIds: idsOf(alike),
          amount: keptBy(repeats),
          currency: alike[0]!.currency,
        },
      ];
    },
  );
}

export function createdAt(sale: Money): number {
  return Date.parse(creationOf(sale) ?? '');
}

function isInPeriod(sale: Money, { begin, end }: Scope): boolean {
  return approvalOf(sale) >= begin && approvalOf(sale) < end;
}

function hasLostInPeriod({ kept, gross, change }: Money, { begin, end }: Scope): boolean {
  const changedAt = Date.parse(change.occurredAt);
  return compare(kept, gross) < 0 && changedAt >= begin && changedAt < end;
}

function approvalOf({ approval }: Money): number {
  return Date.parse(approval!.occurredAt);
}

/** An order's id stands for a payment that is not found. */
function idsOf(sales: readonly Money[]): string[] {
  return sales.map(({ paymentId, orderId }) => paymentId ?? orderId!).sort();
}

function keptBy(sales: readonly Money[]): Amount {
  return sum(sales.map(({ kept }) => kept));
}
