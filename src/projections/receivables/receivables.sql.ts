import { prepared } from '../../platform/database/prepared.js';
import { rowsWith } from '../../platform/database/rows-with.js';

/** Older releases compare the columns `state` and `life` with the shapes that they know, so each shape has its own. */
export const STATE = `state || life || jsonb_build_object('orderIds', order_ids)`;

export const LOAD_RECEIVABLES = prepared(`
  SELECT reference, seller_id AS "sellerId", mode, revision, jsonb_build_object(
    'state', ${STATE}, 'wasPaid', was_paid, 'paidBySaleOf', paid_by_sale_of, 'lastEmitted', last_emitted,
    'expired', life ->> 'expiresAt' IS NOT NULL AND expiry_due_at IS NULL) AS standing
  FROM ${rowsWith('recibo.receivables', 'reference', '$1')} WHERE seller_id = ANY ($2)`);

export const SAVE_RECEIVABLES = prepared(`
  INSERT INTO recibo.receivables (reference, seller_id, mode, revision, judged_revision, was_paid, paid_by_sale_of,
    last_emitted, status, state, life, expiry_due_at, order_ids, orders_revision)
  SELECT reference, "sellerId", mode, revision, revision, "wasPaid", "paidBySaleOf", "lastEmitted", state ->> 'status',
    state - '{expiresAt,since,cancelledAt,fraudAlert,orderIds}'::text[],
    jsonb_build_object('expiresAt', state -> 'expiresAt', 'since', state -> 'since',
      'cancelledAt', state -> 'cancelledAt', 'fraudAlert', state -> 'fraudAlert'),
    CASE WHEN NOT expired THEN (state ->> 'expiresAt')::timestamptz END, state -> 'orderIds', revision
  FROM jsonb_to_recordset($1) AS saved (reference text, "sellerId" text, mode text, revision int, "wasPaid" boolean,
    "paidBySaleOf" text, "lastEmitted" jsonb, expired boolean, state jsonb)
  ON CONFLICT (reference, seller_id, mode) DO UPDATE SET
    revision = excluded.revision, judged_revision = excluded.revision, was_paid = excluded.was_paid,
    paid_by_sale_of = excluded.paid_by_sale_of, last_emitted = excluded.last_emitted, status = excluded.status,
    state = excluded.state, life = excluded.life, expiry_due_at = excluded.expiry_due_at,
    order_ids = excluded.order_ids, orders_revision = excluded.revision`);

/** In whole milliseconds, like the times that it is compared with. */
export const IS_DUE_TO_EXPIRE = `expiry_due_at < date_trunc('milliseconds', now())`;

export const READ_RECEIVABLES = prepared(`
  SELECT reference, seller_id AS "sellerId", mode, ${STATE} AS state, (${IS_DUE_TO_EXPIRE}) IS TRUE AS "isDueToExpire"
  FROM ${rowsWith('recibo.receivables', 'reference', '$1')}`);

export const NOW = prepared(`SELECT to_char(now() AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') AS now`);

/** The SQL for whether a seller waits for a buyer's money. Its condition is that of the index receivables_awaited. */
export const hasOpenReceivable = (sellerId: string): string => `EXISTS (
  SELECT FROM recibo.receivables awaited
  WHERE awaited.seller_id = ${sellerId} AND awaited.status IN ('open', 'partially_paid', 'mismatched') OFFSET 0)`;
