import { Scan } from '../../platform/queue/scan.js';

// In this file `r` is a receivable.

/** The column `uncounted` that `JOIN_UNCOUNTED` adds. */
export interface UncountedMoney {
  sellerId: string;
  mode: string;
  currency: string | null;
  amount: string;
}

const SINCE = `(r.life ->> 'since')::timestamptz`;
const IS_OWN_BOOK = '(money.seller_id, money.mode) = (r.seller_id, r.mode)';

/**
 * Joins `uncounted`: live money that has an order's reference and counts for no order. Either it is in a book where the
 * unpaid order is not declared, or it was approved for an earlier order after this one had replaced it. The transactions
 * of a paid order stand in for its payment, as they do in the order's own book.
 */
export const JOIN_UNCOUNTED = `
  LEFT JOIN LATERAL (
    SELECT jsonb_build_object('sellerId', seller_id, 'mode', mode, 'currency', currency, 'amount', sum(kept)::text) AS uncounted
    FROM (
      SELECT seller_id, mode, currency, kept, approval, created_at FROM recibo.sales WHERE reference = r.reference
      UNION ALL SELECT seller_id, mode, currency, (paid ->> 'kept')::numeric, approval, created_at
      FROM recibo.paid_orders o, jsonb_array_elements(transactions) paid
      WHERE reference = r.reference
        AND NOT EXISTS (SELECT FROM recibo.sales WHERE reference = r.reference AND seller_id = o.seller_id OFFSET 0)) money
    WHERE (NOT r.was_paid OR ${SINCE} IS NOT NULL) AND mode = 'live' AND kept > 0 AND approval -> 'historical' = 'false'
      AND CASE WHEN created_at::timestamptz + interval '999 ms' < ${SINCE}
        THEN ${IS_OWN_BOOK} AND (approval ->> 'occurredAt')::timestamptz + interval '999 ms' >= ${SINCE}
        ELSE NOT r.was_paid AND NOT EXISTS (
          SELECT FROM recibo.receivables
          WHERE (reference, seller_id, mode) = (r.reference, money.seller_id, money.mode) OFFSET 0) END
    GROUP BY seller_id, mode, currency ORDER BY seller_id, currency LIMIT 1) uncounted_money ON true`;

/** A dismissal lasts until this changes. It needs `JOIN_UNCOUNTED`. */
const MONEY = `((r.state - 'status') || jsonb_strip_nulls(jsonb_build_object('uncounted', uncounted)))`;

export const IS_SHOWN = `r.dismissed IS DISTINCT FROM ${MONEY}`;

/** Why no order accounts for the money, or null. It needs `JOIN_UNCOUNTED`. */
export const UNCLAIMED_CAUSE = `CASE
  WHEN (uncounted ->> 'sellerId', uncounted ->> 'mode') = (r.seller_id, r.mode) THEN 'before_since'
  WHEN uncounted IS NOT NULL THEN 'other_book'
  WHEN r.mode = 'live' AND r.status = 'overpaid' THEN 'excess'
  WHEN r.mode = 'live' AND r.status = 'cancelled' AND (r.state ->> 'paidAmount')::numeric > 0 THEN 'cancelled' END`;

const IS_UNCLAIMED = `${UNCLAIMED_CAUSE} IS NOT NULL AND ${IS_SHOWN}`;

const CHANGED_MONEY = new Scan('changed_money', 'recibo.event_log');
/** A declaration emits no event, and can come after its payment. */
const DECLARATIONS = new Scan('declarations', 'recibo.receivables', 100);

const OF_CHANGED_MONEY = `
  SELECT r.position FROM ${CHANGED_MONEY.unread} e, LATERAL (
    SELECT * FROM recibo.receivables
    WHERE reference = CASE e.kind WHEN 'receivable' THEN e.resource_id ELSE e.data -> e.kind ->> 'externalReference' END
      AND CASE WHEN (seller_id, mode) <> (e.seller_id, e.mode) THEN NOT was_paid
        ELSE status IN ('overpaid', 'cancelled')
          OR (e.data -> e.kind ->> 'createdAt')::timestamptz < (life ->> 'since')::timestamptz END
    OFFSET 0) r
  WHERE e.mode = 'live' AND NOT e.historical AND e.type IN ('payment.approved', 'payment.refunded', 'order.processed',
    'order.refunded', 'receivable.overpaid', 'receivable.cancelled', 'receivable.paid_late')`;

const OF_DECLARATIONS = `
  SELECT r.position FROM ${DECLARATIONS.unread} r ${JOIN_UNCOUNTED}
  WHERE r.declared_at >= ${DECLARATIONS.startedAt} AND uncounted IS NOT NULL`;

const note = (positions: string): string =>
  `INSERT INTO recibo.unclaimed_receivables ${positions} ON CONFLICT DO NOTHING`;

export const SCANS = [
  { scan: CHANGED_MONEY, note: note(OF_CHANGED_MONEY) },
  { scan: DECLARATIONS, note: note(OF_DECLARATIONS) },
];

export const FORGET_CLAIMED = `
  DELETE FROM recibo.unclaimed_receivables noted WHERE NOT EXISTS (
    SELECT FROM recibo.receivables r ${JOIN_UNCOUNTED} WHERE r.position = noted.position AND ${IS_UNCLAIMED} OFFSET 0)`;

/** The positions of the newest receivables that may hold unclaimed money. Orders from before the upgrade are not among them. */
export const SUSPECTS = `
  (SELECT position FROM recibo.unclaimed_receivables ORDER BY position DESC LIMIT 500)
  UNION ${OF_CHANGED_MONEY} UNION ${OF_DECLARATIONS}`;

export const DISMISS = `
  WITH changed AS (
    UPDATE recibo.receivables r
    SET dismissed = (SELECT ${MONEY} FROM (SELECT) one ${JOIN_UNCOUNTED} WHERE $4)
    WHERE reference = $1 AND seller_id = $2 AND mode = $3 RETURNING position)
  ${note('SELECT position FROM changed WHERE NOT $4')}`;
