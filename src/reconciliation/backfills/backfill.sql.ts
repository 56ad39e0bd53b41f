import { BACKFILL_FETCH_QUEUE, SEARCH_QUEUE } from '../../sync/index.js';

export const LOAD_PART = `
  SELECT id::text, app, nullif(seller, '') AS seller, seller_id AS "sellerId", scans, refetches, gaps
  FROM recibo.backfill_parts WHERE id = $1 AND finished_at IS NULL`;

const fetchOf = (key: string): string => `recibo.jobs WHERE queue = '${BACKFILL_FETCH_QUEUE}' AND key = ${key}`;

/**
 * Notes a page's payments, and returns those to fetch: the ones that differ, unless this part has already asked for that
 * version, and any whose fetch an earlier backfill left dead.
 */
export const NOTE_PAYMENTS = `
  INSERT INTO recibo.backfill_payments AS noted (part_id, payment_id, updated_at, work_key)
  SELECT $1, id, date_trunc('second', "updatedAt"),
         CASE WHEN verdict <> 'known' OR EXISTS (SELECT FROM ${fetchOf('listed.key')}) THEN key END
  FROM jsonb_to_recordset($2) AS listed (id text, "updatedAt" timestamptz, verdict text, key text)
  ON CONFLICT (part_id, payment_id) DO UPDATE SET updated_at = excluded.updated_at, work_key = excluded.work_key
    WHERE excluded.work_key IS NOT NULL AND excluded.updated_at > noted.updated_at
  RETURNING payment_id AS id, work_key IS NOT NULL AS "isWanted", xmax = 0 AS "isNew"`;

export const ADVANCE = `
  UPDATE recibo.backfill_parts
  SET seller_id = $2, scans = $3, gaps = $4, found = found + $5, remaining = remaining + $6, error = NULL WHERE id = $1`;

/** A payment is done when its fetch has ended and what is stored is no older than what the search showed. */
export const MARK_DONE = `
  UPDATE recibo.backfill_payments p SET work_key = NULL
  WHERE part_id = $1 AND work_key IS NOT NULL AND NOT EXISTS (SELECT FROM ${fetchOf('p.work_key')})
    AND EXISTS (
      SELECT FROM recibo.resource_states WHERE id = p.payment_id AND kind = 'payment' AND seller_id = $2
        AND coalesce((state ->> 'updatedAt')::timestamptz >= p.updated_at, true))`;

/** Those that are not done, by the state of their fetch. */
export const REMAINING = `
  SELECT coalesce(w.state, 'ended') AS state, count(*)::int, min(w.reason) AS reason,
         (array_agg(payment_id ORDER BY payment_id))[1:5] AS examples
  FROM recibo.backfill_payments p LEFT JOIN recibo.jobs w ON w.queue = '${BACKFILL_FETCH_QUEUE}' AND w.key = p.work_key
  WHERE part_id = $1 AND work_key IS NOT NULL GROUP BY 1 ORDER BY 1`;

export const ENDED_STALE = `
  SELECT payment_id AS id FROM recibo.backfill_payments p
  WHERE part_id = $1 AND work_key IS NOT NULL AND NOT EXISTS (SELECT FROM ${fetchOf('p.work_key')}) LIMIT 1000`;

/** Each of these jobs gives up after a few attempts. */
export const FOLLOWING = `
  SELECT FROM recibo.jobs WHERE lane = $1 AND state = 'ready' AND NOT declined
    AND ((queue = '${BACKFILL_FETCH_QUEUE}' AND payload ? '$optional') OR (queue = '${SEARCH_QUEUE}' AND payload ->> 'origin' = 'backfill'))
  LIMIT 1`;

export const REPORT = `
  UPDATE recibo.backfill_parts SET remaining = $2, refetches = refetches + $3, error = $4 WHERE id = $1`;

export const FAIL = 'UPDATE recibo.backfill_parts SET error = $2 WHERE id = $1';

export const FINISH = `
  WITH forgotten AS (DELETE FROM recibo.backfill_payments WHERE part_id = $1)
  UPDATE recibo.backfill_parts SET finished_at = now(), gaps = $2, error = NULL WHERE id = $1`;
