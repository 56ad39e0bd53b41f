import { indexedEquals } from '../lookups/find-resources.js';
import { PAYER_PATHS } from './subjects.js';

/** The SQL for those of the given subjects that are erased. */
export const erasedAmong = (subjects: string): string =>
  `ARRAY(SELECT subject FROM recibo.erasures WHERE subject = ANY (${subjects}::text[]))`;

export const MARK = `
  INSERT INTO recibo.erasures (subject) SELECT DISTINCT unnest($1::text[]) ORDER BY 1 ON CONFLICT DO NOTHING`;

/** The open transactions that have read the erasures. With $1, only those of that list. */
export const READERS = `
  SELECT DISTINCT virtualtransaction AS id FROM pg_locks
  WHERE relation = 'recibo.erasures'::regclass AND ($1::text[] IS NULL OR virtualtransaction = ANY ($1))
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

const FOUND = 'SELECT id, kind, seller_id AS "sellerId", reference, state FROM recibo.resources';
const PAYER_IDS = PAYER_PATHS.map((path) => `answer #>> '{${path.join(',')}}'`).join(', ');

export const OF_PAYER = `
  ${FOUND} WHERE kind = 'payment' AND ${indexedEquals(`indexed ->> 'payerId'`, '$1')}
  UNION ALL ${FOUND} WHERE kind <> 'payment' AND ($1 IN (${PAYER_IDS}) OR EXISTS (
    SELECT FROM jsonb_path_query(answer, '$.players[*].user_id') player WHERE player #>> '{}' = $1))`;

/**
 * The payments, the resources that refer to them, the resources that they refer to, and the subscriptions of their
 * invoices. An online order may share only its reference with its payments.
 */
export const OF_PAYMENTS = `
  WITH found AS MATERIALIZED (
    ${FOUND} WHERE kind = 'payment' AND id = ANY ($1)
    UNION ${FOUND} WHERE kind <> 'payment' AND (
      coalesce(indexed -> 'paymentIds', indexed -> 'paymentId') ?| $1
      OR jsonb_path_query_array(state, '$.payments[*].paymentId') ?| $1
      OR jsonb_path_query_array(state, '$.payments[*].id') ?| $1)
    UNION ${FOUND} WHERE kind <> 'payment' AND (id, seller_id) IN (
      SELECT target_id, seller_id FROM recibo.leads WHERE source_id = ANY ($1) AND source_kind = 'payment'))
  TABLE found
  UNION ${FOUND} WHERE kind = 'subscription' AND id IN (SELECT state ->> 'subscriptionId' FROM found)
  UNION ${FOUND} WHERE kind = 'order' AND state ->> 'type' = 'online'
    AND (reference, seller_id) IN (SELECT reference, "sellerId" FROM found WHERE kind = 'payment')`;

export const LOAD_ANOMALIES = `
  SELECT id, state FROM recibo.anomalies
  WHERE (resource_id, kind, seller_id) IN (SELECT * FROM unnest($1::text[], $2::text[], $3::text[]))`;

export const REWRITE_ANOMALY = 'UPDATE recibo.anomalies SET state = $2 WHERE id = $1';
