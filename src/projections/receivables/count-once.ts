import { isBefore, mayBePaymentOf } from '../../contexts/orders/pairing.js';
import { groupBy } from '../../platform/values/group-by.js';
import { type Amount, compare, sum, ZERO } from '../../platform/values/money.js';
import { SECOND } from '../../platform/values/time.js';
import type { KnownTransaction, PaidOrder } from './paid-order.js';
import type { Sale } from './sale.js';
import { creationOf, isBeforeSince, type Money } from './tally.js';
import type { Terms } from './terms.js';

export interface Transaction extends KnownTransaction, Omit<PaidOrder, 'transactions'> {
  /** Missing while its payment is not recorded. */
  payment?: Sale;
}

/** The money of one seller's reference. An order's transaction counts until its payment is recorded, and never beside it. */
export function countOnce(
  { reference, since }: Pick<Terms, 'reference' | 'since'>,
  orders: readonly PaidOrder[],
  sales: readonly Sale[],
): Money[] {
  if (orders.length === 0) return sales.filter((sale) => sale.reference === reference);
  const transactions = pairWithPayments(orders, sales, since);
  const ofPayments = sales.flatMap((sale) => {
    const paired = transactions.find(({ payment }) => payment === sale);
    const order = paired ?? orders.find((one) => isLinked(one, sale));
    // A payment with no reference of its own has that of its order.
    if ((sale.reference ?? order?.reference) !== reference) return [];
    const loss = paired && unseenLoss(paired, sale, sales);
    return { ...sale, orderId: order?.orderId ?? sale.orderId, transactionId: paired?.id, ...loss };
  });
  const ofOrders = transactions.flatMap(({ payment, currency, kept, ...transaction }) =>
    payment || currency === null || kept === null
      ? []
      : { ...transaction, transactionId: transaction.id, currency, kept, fraudAlert: false },
  );
  return [...ofPayments, ...ofOrders];
}

/** The orders' transactions, each with the payment that it is. The result does not depend on which was recorded first. */
export function pairWithPayments(
  orders: readonly PaidOrder[],
  sales: readonly Sale[],
  since: string | null = null,
): Transaction[] {
  const all = orders.flatMap(({ transactions, ...order }) =>
    transactions.map((transaction): Transaction => ({ ...order, ...transaction })),
  );
  // The oldest payment fits the fewest orders, so it chooses first.
  const unpaired = new Set(
    sales
      .filter(({ approval }) => approval !== null)
      .sort((left, right) => creationOf(left)!.localeCompare(creationOf(right)!)),
  );
  const oldestFirst = all.toSorted((left, right) => (left.createdAt ?? '').localeCompare(right.createdAt ?? ''));
  // A till or a donation page can have one reference for thousands of orders, so no payment is compared with them all.
  for (const { keyOf, fits } of LINKS) {
    const fullKeyOf = (side: Transaction | Sale): string => `${side.sellerId}/${keyOf(side)}`;
    const free = groupBy(
      oldestFirst.filter((one) => !one.payment && keyOf(one) !== null),
      fullKeyOf,
    );
    for (const payment of unpaired) {
      const group = free.get(fullKeyOf(payment)) ?? [];
      const firstLater = fits ? group.findIndex(({ createdAt }) => isBefore(payment.createdAt, createdAt)) : -1;
      const fitting = (firstLater === -1 ? group : group.slice(0, firstLater)).filter(
        (one) => fits?.(one, payment) ?? true,
      );
      const [likeliest] = fitting.sort((left, right) => byLikelihood(left, right, payment, since));
      if (!likeliest) continue;
      likeliest.payment = payment;
      group.splice(group.indexOf(likeliest), 1);
      unpaired.delete(payment);
    }
  }
  return all;
}

/** Both sides have the same key. A link that is no id has a further condition. */
interface Link {
  keyOf: (side: Transaction | Sale) => string | null;
  fits?: (transaction: Transaction, payment: Sale) => boolean;
}

const amountAndReference: Link['keyOf'] = ({ reference, gross }) => `${sum([gross])}/${reference}`;

/** The most reliable link is first. The last is for a numeric `reference_id` that is not a payment's id. */
const LINKS: readonly Link[] = [
  { keyOf: ({ paymentId }) => paymentId },
  { keyOf: ({ orderId, gross }) => `${orderId}/${sum([gross])}` },
  { keyOf: ({ orderId }) => orderId },
  {
    keyOf: amountAndReference,
    fits: (transaction, payment) => transaction.paymentId === null && looksAlike(transaction, payment),
  },
  { keyOf: amountAndReference, fits: looksAlike },
];

function looksAlike(transaction: Transaction, payment: Sale): boolean {
  const isSameBook = transaction.reference === payment.reference && transaction.mode === payment.mode;
  return isSameBook && !isBefore(transaction.seenAt, payment.createdAt) && mayBePaymentOf(transaction, payment);
}

/** For two orders with one reference and amount. In doubt, the payment replaces the one that would count for more. */
function byLikelihood(left: Transaction, right: Transaction, payment: Sale, since: string | null): number {
  const approvedAt = payment.approval!.occurredAt;
  const keptBy = (one: Transaction): Amount => one.kept ?? ZERO;
  const differs = (one: Transaction): number => Math.abs(compare(keptBy(one), payment.kept));
  const paidSecond = ({ approval }: Transaction): number => Math.floor(Date.parse(approval.occurredAt) / SECOND);
  // An order from before `since` counts for nothing. A payment that counts must not replace it while its own order counts too.
  const acrossSince = (one: Transaction): number =>
    Number(isBeforeSince(creationOf(one), since) !== isBeforeSince(creationOf(payment), since));
  return (
    distanceMs(left, approvedAt) - distanceMs(right, approvedAt) ||
    acrossSince(left) - acrossSince(right) ||
    paidSecond(left) - paidSecond(right) ||
    differs(left) - differs(right) ||
    compare(keptBy(right), keptBy(left))
  );
}

/** How far a payment's time is from the time in which the order was paid. That time is cut to whole seconds. */
function distanceMs({ createdAt, approval }: Transaction, time: string): number {
  const paidAt = Date.parse(time);
  return Math.max(
    0,
    Date.parse(createdAt ?? '') - paidAt - (SECOND - 1) || 0,
    paidAt - Date.parse(approval.occurredAt),
  );
}

/** Whether one of the two names the other. */
export function isLinked({ sellerId, orderId, transactions }: PaidOrder, sale: Sale): boolean {
  if (sale.sellerId !== sellerId) return false;
  return sale.orderId === orderId || transactions.some(({ paymentId }) => paymentId === sale.paymentId);
}

/** A stale read of the payment must not take back a refund or a lost chargeback that its order has shown. */
function unseenLoss(transaction: Transaction, payment: Sale, sales: readonly Sale[]): Partial<Money> {
  const { gross, kept, change, paymentId, orderId } = transaction;
  if (kept === null || compare(kept, gross) >= 0) return {};
  const showsLoss = (sale: Sale): boolean => sale.approval !== null && compare(sale.kept, kept) <= 0;
  // A response with no time of approval is dated by its last update, which can be much later.
  const isOfItsTime = [payment.approval!.occurredAt, creationOf(payment)!].some(
    (at) => distanceMs(transaction, at) === 0,
  );
  // A payment that is known only by its amount may be the wrong one, and must not lose another's money.
  const isItsPayment =
    paymentId === payment.paymentId ||
    orderId === payment.orderId ||
    (isOfItsTime && !sales.some((sale) => looksAlike(transaction, sale) && showsLoss(sale)));
  return isItsPayment && !showsLoss(payment) ? { kept, change } : {};
}
