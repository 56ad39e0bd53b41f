import { type OrderEvent, OrderProcessed } from '../../contexts/orders/order.events.js';
import { type PaidTransaction, paidTransactions } from '../../contexts/orders/paid-transactions.js';
import type { EventEnvelope } from '../../events/index.js';
import { isReference } from './reference.js';
import { type Cause, toCause } from './sale.js';

export interface KnownTransaction extends PaidTransaction {
  /** When Recibo first saw it paid. Unlike the order's own dates, this is certain to be after its payment. */
  seenAt: string;
}

/** What an order of the Orders API counts for until its payments are recorded. It is kept from `order.processed` on. */
export interface PaidOrder extends Pick<EventEnvelope, 'sellerId' | 'mode'> {
  orderId: string;
  /** Null also when it is one that cannot be declared. */
  reference: string | null;
  currency: string | null;
  createdAt: string | null;
  transactions: KnownTransaction[];
  /** An order has no time of payment. This is the latest that it can be, so money that came late never looks in time. */
  approval: Cause;
  /** The last event that changed what it counts for. */
  change: Cause;
}

/**
 * The paid order after one order's new events. Returns nothing for one that is not paid to this seller, or that an
 * earlier release saw paid: only its payment pays that one, as before the upgrade.
 */
export function paidOrderAfter(events: readonly OrderEvent[], known: PaidOrder | undefined): PaidOrder | undefined {
  const processed = events.find((event) => event instanceof OrderProcessed);
  const approval = known?.approval ?? (processed && { ...toCause(processed), occurredAt: latestTimeOf(processed) });
  const last = events.at(-1)!;
  const { sellerId, mode, data } = last;
  const { id: orderId, collectorId, externalReference, currency, createdAt } = data.order;
  if (!approval || (collectorId ?? sellerId) !== sellerId) return undefined;

  // Only positive evidence undoes a fact: where the order no longer says what is kept, the known amount stays.
  const transactions = paidTransactions(data.order, known?.transactions).map((transaction) => {
    const before = known?.transactions.find(({ id }) => id === transaction.id);
    return {
      ...transaction,
      kept: transaction.kept ?? before?.kept ?? null,
      seenAt: before?.seenAt ?? last.recordedAt,
    };
  });
  const isSameMoney = known && keptIn(known.transactions) === keptIn(transactions);
  const reference = isReference(externalReference) ? externalReference : null;
  const change = isSameMoney ? known.change : toCause(last);
  return { orderId, sellerId, mode, reference, currency, createdAt, transactions, approval, change };
}

export function latestTimeOf({
  data,
  occurredAt,
  recordedAt,
}: Pick<OrderEvent, 'data' | 'occurredAt' | 'recordedAt'>): string {
  const latest = [occurredAt, data.order.updatedAt ?? recordedAt].sort()[1]!;
  return latest < recordedAt ? latest : recordedAt;
}

function keptIn(transactions: readonly PaidTransaction[]): string {
  return transactions.map(({ kept }) => kept).join();
}
