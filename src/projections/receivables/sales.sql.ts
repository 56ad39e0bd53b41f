import { CLOCK_TOLERANCE_MS } from '../../contexts/orders/pairing.js';
import { prepared } from '../../platform/database/prepared.js';
import { rowsWith } from '../../platform/database/rows-with.js';

export const SELECT_SALES = `
  SELECT payment_id AS "paymentId", order_id AS "orderId", seller_id AS "sellerId", mode, reference, currency, gross::text,
         kept::text, approval, change, created_at AS "createdAt", fraud_alert AS "fraudAlert"`;

export const SELECT_ORDERS = `
  SELECT order_id AS "orderId", seller_id AS "sellerId", mode, reference, currency, created_at AS "createdAt",
         transactions, approval, change`;

export const SALES_OF_PAYMENTS = prepared(`${SELECT_SALES} FROM ${rowsWith('recibo.sales', 'payment_id', '$1')}`);

export const ORDERS_OF_IDS = prepared(`${SELECT_ORDERS} FROM ${rowsWith('recibo.paid_orders', 'order_id', '$1')}`);

/** The orders with these ids, and those that name these payments. */
export const ORDERS_OF_SALES = `
  ${SELECT_ORDERS} FROM recibo.paid_orders WHERE order_id = ANY ($1) OR payment_ids && $2`;

const shifted = (time: string, ms: number): string =>
  `to_char((${time})::timestamptz AT TIME ZONE 'UTC' + interval '${ms} ms', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

/** The sales that an order `o` names, or that name it. OFFSET 0 keeps each a lookup in its index. */
const LINKED_SALES = `
  SELECT named.* FROM unnest(o.payment_ids) AS id, LATERAL (SELECT * FROM recibo.sales WHERE payment_id = id OFFSET 0) named
  UNION ALL (SELECT * FROM recibo.sales WHERE order_id = o.order_id OFFSET 0)`;

/** For an order `o` with no reference: the sales with none, from while it was being paid. */
const SALES_OF_ITS_TIME = `
  SELECT * FROM recibo.sales WHERE o.reference IS NULL AND reference IS NULL
    AND created_at BETWEEN ${shifted('o.created_at', -CLOCK_TOLERANCE_MS)}
      AND ${shifted(`o.approval ->> 'occurredAt'`, CLOCK_TOLERANCE_MS)} OFFSET 0`;

/** One row, with the `orders` and `sales` of the references `$1` and the sellers `$2`. A sale can be listed twice. */
const money = (moreOrders = '', moreSales = ''): string => `
  WITH orders AS MATERIALIZED (
    SELECT * FROM ${rowsWith('recibo.paid_orders', 'reference', '$1')} WHERE seller_id = ANY ($2) ${moreOrders}
  ), sales AS (
    SELECT * FROM ${rowsWith('recibo.sales', 'reference', '$1')} WHERE seller_id = ANY ($2)
    UNION ALL SELECT linked.* FROM orders o, LATERAL (${LINKED_SALES} ${moreSales}) linked WHERE linked.seller_id = o.seller_id
  )
  SELECT (SELECT coalesce(json_agg(one), '[]') FROM (${SELECT_ORDERS} FROM orders ORDER BY order_id) one) AS orders,
         (SELECT coalesce(json_agg(one), '[]') FROM (${SELECT_SALES} FROM sales ORDER BY payment_id) one) AS sales`;

export const MONEY_OF_REFERENCES = prepared(money());

/** Also for the orders `$3`, which have no reference. */
export const MONEY_OF_ORDERS = money(
  `UNION ALL SELECT * FROM ${rowsWith('recibo.paid_orders', 'order_id', '$3')}`,
  `UNION ALL (${SALES_OF_ITS_TIME})`,
);

export const SAVE_SALES = prepared(`
  INSERT INTO recibo.sales
    (payment_id, order_id, seller_id, mode, reference, currency, gross, kept, approval, change, created_at, fraud_alert)
  SELECT * FROM jsonb_to_recordset($1) AS sale ("paymentId" text, "orderId" text, "sellerId" text, mode text,
    reference text, currency text, gross numeric, kept numeric, approval jsonb, change jsonb, "createdAt" text,
    "fraudAlert" boolean)
  ON CONFLICT (payment_id, seller_id) DO UPDATE SET order_id = excluded.order_id, mode = excluded.mode,
    reference = excluded.reference, currency = excluded.currency, gross = excluded.gross, kept = excluded.kept,
    approval = excluded.approval, change = excluded.change, created_at = excluded.created_at,
    fraud_alert = excluded.fraud_alert`);

export const SAVE_ORDERS = prepared(`
  INSERT INTO recibo.paid_orders AS stored
    (order_id, seller_id, mode, reference, currency, created_at, transactions, approval, change, payment_ids, paid_at)
  SELECT *, ARRAY(SELECT "paymentId" FROM jsonb_to_recordset(transactions) AS one ("paymentId" text) WHERE "paymentId" IS NOT NULL),
    (approval ->> 'occurredAt')::timestamptz
  FROM jsonb_to_recordset($1) AS paid ("orderId" text, "sellerId" text, mode text, reference text, currency text,
    "createdAt" text, transactions jsonb, approval jsonb, change jsonb)
  ON CONFLICT (order_id, seller_id) DO UPDATE SET mode = excluded.mode, reference = excluded.reference,
    currency = excluded.currency, created_at = excluded.created_at, transactions = excluded.transactions,
    change = excluded.change, payment_ids = excluded.payment_ids,
    is_checked = stored.is_checked AND jsonb_array_length(stored.transactions) >= jsonb_array_length(excluded.transactions)`);
