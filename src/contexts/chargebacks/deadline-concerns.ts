import { Injectable } from '@nestjs/common';
import { businessTimeAt } from '../../platform/database/database-time.js';
import { Database } from '../../platform/database/database.js';
import { Attention, type Concern, linkToOrder, MAX_LISTED, withRest } from '../../platform/telemetry/attention.js';
import { nameOrders } from '../../platform/telemetry/name-orders.js';
import { clockOffsetMs } from '../../platform/values/clock.js';
import { DOCUMENTS_SENT } from './judge-deadline.js';

type Row = Record<'id' | 'sellerId' | 'mode' | 'deadline', string> &
  Record<'amount' | 'currency', string | null> & { orders: string[]; isMissed: boolean; total: number; missed: number };

const MAX_ORDERS = 20;

/** The nearest deadline first, and the missed ones last, since only the others can still be met. */
const DOCUMENTS_OWED = `
  SELECT id, seller_id AS "sellerId", mode, state ->> 'amount' AS amount, state ->> 'currency' AS currency, deadline,
    is_missed AS "isMissed", total, missed, ARRAY(
      SELECT coalesce((SELECT nullif(reference, '') FROM recibo.resource_states
                       WHERE id = payment.id AND kind = 'payment' AND seller_id = owed.seller_id), payment.id)
      FROM jsonb_array_elements_text(state -> 'paymentIds') AS payment (id) LIMIT ${MAX_ORDERS}) AS orders
  FROM (
    SELECT id, seller_id, mode, state, deadline, is_missed,
      count(*) OVER ()::int AS total, count(*) FILTER (WHERE is_missed) OVER ()::int AS missed
    FROM recibo.resource_states, LATERAL (SELECT state ->> 'documentationDeadline' AS deadline) documents,
      LATERAL (SELECT deadline::timestamptz < ${businessTimeAt('$1')} AS is_missed) clock
    WHERE kind = 'chargeback' AND indexed ->> 'status' = 'open' AND deadline::timestamptz < ${businessTimeAt('$1')} + interval '7 days'
      AND coalesce(state ->> 'documentationStatus', '') <> ALL ($2)
    ORDER BY is_missed, deadline LIMIT ${MAX_LISTED}) owed
  ORDER BY is_missed, deadline`;

/** Shows the operator the open chargebacks whose documents are due within a week, or overdue. */
@Injectable()
export class DeadlineConcerns {
  constructor(attention: Attention, database: Database) {
    attention.add(async () => {
      const rows = await database.query<Row>(DOCUMENTS_OWED, [clockOffsetMs(), DOCUMENTS_SENT]);
      const { total = 0, missed = 0 } = rows[0] ?? {};
      // The missed ones are last, so the item for those that are not listed has one if any exists.
      return withRest(rows.map(toConcern), total).map((concern): Concern =>
        concern.subject === null && missed > 0 ? { ...concern, severity: 'error' } : concern,
      );
    });
  }
}

function toConcern({ id, sellerId, mode, amount, currency, deadline, isMissed, ...row }: Row): Concern {
  const orders = [...new Set(row.orders)];
  const facts = [
    `seller ${sellerId}`,
    orders.length > 0 ? `order ${nameOrders(orders)}` : 'unknown order',
    amount === null ? 'unknown amount' : `${amount} ${currency ?? ''}`.trim(),
  ];
  const chargeback = `the chargeback ${id} (${facts.join(', ')})`;
  const message = isMissed
    ? `The deadline for ${chargeback} passed at ${deadline}, and Mercado Pago shows no valid documents. ` +
      'Ask Mercado Pago whether it still accepts them.'
    : `The deadline to send Mercado Pago the documents for ${chargeback} is ${deadline}.`;
  const link = linkToOrder(id);
  const details = { sellerId, mode, amount, currency, deadline, orders, link };
  return {
    kind: 'chargeback_deadline',
    severity: isMissed ? 'error' : 'warning',
    subject: id,
    count: 1,
    message,
    details,
  };
}
