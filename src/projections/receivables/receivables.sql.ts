import { businessTimeAt } from '../../platform/database/database-time.js';
import { prepared } from '../../platform/database/prepared.js';
import { rowsWith } from '../../platform/database/rows-with.js';

/** For a row that an older release wrote last. */
const DERIVED_MONEY = `jsonb_build_object(
  'refundedAmount', (
    SELECT (0.00 + coalesce(sum(sale.gross - sale.kept), 0))::text FROM recibo.sales sale
    WHERE sale.payment_id = ANY (ARRAY(SELECT jsonb_array_elements_text(state -> 'paymentIds'))) AND sale.reference = state ->> 'reference'),
  'excess', CASE status WHEN 'cancelled' THEN state ->> 'paidAmount'
    WHEN 'overpaid' THEN ((state ->> 'paidAmount')::numeric - (state ->> 'amount')::numeric)::text ELSE '0.00' END)`;

/** Older releases compare the columns `state` and `life` with the shapes that they know, so each shape has its own. */
export const STATE = `state || life || jsonb_build_object('orderIds', order_ids)
  || CASE WHEN money_revision = revision THEN money ELSE ${DERIVED_MONEY} END`;

export const LOAD_RECEIVABLES = prepared(`
  SELECT reference, seller_id AS "sellerId", mode, revision, unsent, jsonb_build_object(
    'state', ${STATE}, 'wasPaid', was_paid, 'paidBySaleOf', paid_by_sale_of, 'lastEmitted', last_emitted, 'waiver', waiver,
    'expired', life ->> 'expiresAt' IS NOT NULL AND expiry_due_at IS NULL) AS standing
  FROM ${rowsWith('recibo.receivables', 'reference', '$1')} WHERE seller_id = ANY ($2)`);

export const SAVE_RECEIVABLES = prepared(`
  INSERT INTO recibo.receivables (reference, seller_id, mode, revision, judged_revision, was_paid, paid_by_sale_of,
    last_emitted, status, state, life, expiry_due_at, order_ids, orders_revision, money, waiver, unsent, money_revision)
  SELECT reference, "sellerId", mode, revision, revision, "wasPaid", "paidBySaleOf", "lastEmitted", state ->> 'status',
    state - '{expiresAt,since,cancelledAt,fraudAlert,orderIds,refundedAmount,excess}'::text[],
    jsonb_build_object('expiresAt', state -> 'expiresAt', 'since', state -> 'since',
      'cancelledAt', state -> 'cancelledAt', 'fraudAlert', state -> 'fraudAlert'),
    CASE WHEN NOT expired THEN (state ->> 'expiresAt')::timestamptz END, state -> 'orderIds', revision,
    jsonb_build_object('refundedAmount', state -> 'refundedAmount', 'excess', state -> 'excess'), waiver, unsent, revision
  FROM jsonb_to_recordset($1) AS saved (reference text, "sellerId" text, mode text, revision int, "wasPaid" boolean,
    "paidBySaleOf" text, "lastEmitted" jsonb, expired boolean, state jsonb, waiver jsonb, unsent jsonb)
  ON CONFLICT (reference, seller_id, mode) DO UPDATE SET
    revision = excluded.revision, judged_revision = excluded.revision, was_paid = excluded.was_paid,
    paid_by_sale_of = excluded.paid_by_sale_of, last_emitted = excluded.last_emitted, status = excluded.status,
    state = excluded.state, life = excluded.life, expiry_due_at = excluded.expiry_due_at,
    order_ids = excluded.order_ids, orders_revision = excluded.revision, money = excluded.money,
    waiver = excluded.waiver, unsent = excluded.unsent, money_revision = excluded.revision`);

/** In whole milliseconds, like the times that it is compared with. It takes the placeholder of the clock's offset. */
export const isDueToExpire = (offset: string): string =>
  `expiry_due_at < date_trunc('milliseconds', ${businessTimeAt(offset)})`;

export const READ_RECEIVABLES = prepared(`
  SELECT reference, seller_id AS "sellerId", mode, ${STATE} AS state, (${isDueToExpire('$2')}) IS TRUE AS "isDueToExpire"
  FROM ${rowsWith('recibo.receivables', 'reference', '$1')}`);

/** The SQL for whether a seller waits for a buyer's money. Its condition is that of the index receivables_awaited. */
export const hasOpenReceivable = (sellerId: string): string => `EXISTS (
  SELECT FROM recibo.receivables awaited
  WHERE awaited.seller_id = ${sellerId} AND awaited.status IN ('open', 'partially_paid', 'mismatched') OFFSET 0)`;
