import { isNotFound, resultsOf } from '../../mercadopago/index.js';
import type { Fields } from '../../platform/values/fields.js';
import { sum, ZERO } from '../../platform/values/money.js';
import { DAY } from '../../platform/values/time.js';
import type { Sync } from '../../sync/index.js';
import {
  grossOf,
  ordersApiIdOf,
  PAYMENT,
  type Payment,
  syncNamedPayments,
  SyncPayment,
  toPaymentIds,
  wasPaid,
} from '../payments/index.js';
import { type Order, wasProcessed } from './order.js';
import { ORDER } from './order.rules.js';
import { paidTransactions } from './paid-transactions.js';
import { mayBePaymentOf, type PaymentFacts } from './pairing.js';

type Candidate = PaymentFacts & { status: string };

const SEARCH = {
  range: 'date_created',
  begin_date: 'NOW-364DAYS',
  end_date: 'NOW',
  sort: 'date_created',
  criteria: 'desc',
  limit: '100',
};

/**
 * Records the payments of a newly paid order before the order, where that is possible at once. Only a payment has the
 * time of the sale, and only a payment waits for its fraud alert. Returns the ids of those that it recorded.
 * A new order waits for neither the search nor a failure: `syncPayments` repeats the calls. An order from before the
 * cut-over does, so that a later change cannot make its sale look new.
 */
export async function syncPaymentsFirst(sync: Sync, order: Order): Promise<string[]> {
  const transactions = paidTransactions(order);
  if (transactions.length === 0) return [];
  const stored = await sync.stored(ORDER, order.id);
  if (stored && wasProcessed(stored)) return [];

  const ids = toPaymentIds(transactions.map(({ paymentId }) => paymentId));
  const isOld = Date.parse(order.createdAt ?? '') < sync.cutover.getTime();
  const ignoreUnlessOld = (error: unknown): undefined => {
    if (isOld && !isNotFound(error)) throw error;
  };
  if (isOld && ids.length < transactions.length) {
    const found = (await search(sync, order).catch(ignoreUnlessOld)) ?? [];
    ids.push(...toPaymentIds(found.filter(wasPaid).map(({ paymentId }) => paymentId)));
  }
  const recorded: string[] = [];
  for (const id of ids) {
    const known = await sync.stored(PAYMENT, id);
    if (known && wasPaid(known)) continue;
    if (await sync.run(SyncPayment, id).catch(ignoreUnlessOld)) recorded.push(id);
  }
  return recorded;
}

/** Queues a sync for each of the order's payments, and keeps searching for a paid one that the order does not name. */
export async function syncPayments(sync: Sync, order: Order, alreadySynced: readonly string[]): Promise<void> {
  const queued = new Set<string | null>(alreadySynced);
  const enqueue = async (payments: readonly { paymentId: string | null }[]): Promise<void> => {
    const ids = payments.map(({ paymentId }) => paymentId).filter((id) => !queued.has(id));
    for (const id of ids) queued.add(id);
    await syncNamedPayments(sync, ids);
  };
  await enqueue(order.payments);
  const { externalReference: reference, payments, status } = order;
  if (reference === null || status === 'created' || payments.every(({ paymentId }) => paymentId !== null)) return;

  // The search can lag by a day, and a refund must not wait for it.
  const stored = ofOrder(order, (await sync.storedWith(PAYMENT, reference)).map(fromState));
  await enqueue(stored);
  const found = await search(sync, order);
  await enqueue(found);

  const paid = new Set([...stored, ...found].filter(wasPaid).map(({ paymentId }) => paymentId));
  if (paid.size >= paidTransactions(order).filter(({ paymentId }) => paymentId === null).length) return;
  sync.lookAgain('soon');
  sync.lookAgain('later', 2 * DAY);
}

async function search(sync: Sync, order: Order): Promise<Candidate[]> {
  if (order.externalReference === null) return [];
  const path = '/v1/payments/search';
  const response = await sync.fetch(path, { query: { ...SEARCH, external_reference: order.externalReference } });
  return ofOrder(order, resultsOf(path, response).map(fromResult));
}

/** Rejected attempts are the order's payments too. */
function ofOrder({ id: orderId, currency, createdAt, payments }: Order, candidates: Candidate[]): Candidate[] {
  const unnamed = payments.filter(({ paymentId }) => paymentId === null);
  return candidates.filter(
    (candidate) =>
      !payments.some(({ paymentId }) => paymentId === candidate.paymentId) &&
      unnamed.some(({ amount }) =>
        mayBePaymentOf({ orderId, currency, createdAt, gross: amount ?? candidate.gross }, candidate),
      ),
  );
}

function fromState(payment: Payment): Candidate {
  const { id, status, ordersApiId, currency, createdAt } = payment;
  return { paymentId: id, status, orderId: ordersApiId ?? null, currency, gross: grossOf(payment), createdAt };
}

function fromResult(result: Fields): Candidate {
  return {
    paymentId: result.text('id') ?? '',
    status: result.text('status') ?? '',
    orderId: ordersApiIdOf(result),
    currency: result.text('currency_id'),
    gross: sum([result.amount('transaction_amount') ?? ZERO, result.amount('shipping_amount') ?? ZERO]),
    createdAt: result.time('date_created'),
  };
}
