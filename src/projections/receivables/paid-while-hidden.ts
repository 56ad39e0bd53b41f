import { type OrderEvent, OrderProcessed } from '../../contexts/orders/order.events.js';
import { paidTransactions } from '../../contexts/orders/paid-transactions.js';
import type { Queryable } from '../../platform/database/database.js';
import { isMasked, MASK } from '../../platform/values/secrets.js';
import { latestTimeOf, type PaidOrder } from './paid-order.js';

type Row = Pick<OrderEvent, 'app' | 'historical' | 'sellerId' | 'mode' | 'data'> &
  Record<'occurredAt' | 'recordedAt', Date>;

const PROCESSED_WHILE_HIDDEN = `
  SELECT app, historical, seller_id AS "sellerId", mode, data, occurred_at AS "occurredAt", recorded_at AS "recordedAt"
  FROM (SELECT * FROM recibo.event_log WHERE resource_id = ANY ($1) OFFSET 0) logged
  WHERE type = '${OrderProcessed.type}' AND data #>> '{order,externalReference}' LIKE '%${MASK}%'`;

/**
 * The orders that 0.2.0 saw paid under a hidden reference, as they would be stored. The search for such an order's
 * payment works only once the reference is repaired. Unless the order counts first, that payment would ship it.
 */
export async function paidWhileHidden(database: Queryable, events: readonly OrderEvent[]): Promise<PaidOrder[]> {
  const newlyPaid = new Set(
    events.filter((event) => event instanceof OrderProcessed).map(({ resource }) => resource.id),
  );
  const ids = events
    .map(({ data }) => data.order)
    .filter((order) => !newlyPaid.has(order.id) && !isMasked(order.externalReference))
    .filter((order) => paidTransactions(order).length > 0)
    .map(({ id }) => id);
  if (ids.length === 0) return [];
  return (await database.query<Row>(PROCESSED_WHILE_HIDDEN, [ids])).map(toPaidOrder);
}

function toPaidOrder({ app, historical, sellerId, mode, data, occurredAt, recordedAt }: Row): PaidOrder {
  const { id: orderId, externalReference: reference, currency, createdAt } = data.order;
  const paidAt = latestTimeOf({ data, occurredAt: occurredAt.toISOString(), recordedAt: recordedAt.toISOString() });
  const approval = { app, historical, occurredAt: paidAt };
  return { orderId, sellerId, mode, reference, currency, createdAt, transactions: [], approval, change: approval };
}
