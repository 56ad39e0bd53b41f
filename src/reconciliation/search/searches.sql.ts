import { SEARCH_QUEUE } from '../../sync/index.js';

/** How the latest search of one topic went. */
export interface SearchStatus {
  topic: string;
  /**
   * `limited`: the period starts before the search's reach. `unavailable`: the account lacks the product. Only
   * `incomplete` is a fault.
   */
  status: 'running' | 'complete' | 'limited' | 'unavailable' | 'incomplete';
  reason: string | null;
}

export const sweepOwner = (id: string): string => `sweep/${id}`;
export const backfillOwner = (partId: string): string => `backfill/${partId}`;

/** A relation of one row about an owner's searches. `last_success` is null unless one is unfinished, and 'epoch' for never. */
export const searchesOf = (kind: 'sweep' | 'backfill', id: string): string => `(
  SELECT coalesce(json_agg(json_build_object('topic', topic, 'status', status, 'reason', reason) ORDER BY topic), '[]') AS list,
    array_agg('The search for ' || topic || ' did not finish: ' || reason ORDER BY topic) FILTER (WHERE status = 'incomplete') AS errors,
    max(ended_at) FILTER (WHERE status = 'incomplete') AS error_at,
    min(coalesce(succeeded_at, 'epoch')) FILTER (WHERE status IN ('running', 'incomplete')) AS last_success,
    coalesce(bool_or(EXISTS (SELECT FROM recibo.jobs WHERE queue = '${SEARCH_QUEUE}' AND key = job_key)), false) AS has_job
  FROM recibo.searches WHERE owner = '${kind}/' || ${id})`;

export const SWEEPS_WITH_FAILED_SEARCH = `
  SELECT split_part(owner, '/', 2)::bigint FROM recibo.searches WHERE status = 'incomplete' AND owner LIKE 'sweep/%'`;

export const SUMMARY_OF_BACKFILL = `SELECT list, errors FROM ${searchesOf('backfill', '$1')} searches`;

/** `$2` and `$3` are the topics and their kinds. */
export const HISTORY = `
  SELECT topic, status, extract(epoch FROM cursor)::float8 * 1000 AS cursor,
    extract(epoch FROM now() - queued_at)::float8 * 1000 AS "idleMs",
    EXISTS (SELECT FROM recibo.resource_states r WHERE r.seller_id = $4 AND r.kind = given.kind OFFSET 0) AS "isUsed"
  FROM unnest($2::text[], $3::text[]) AS given (topic, kind)
  LEFT JOIN (SELECT * FROM recibo.searches WHERE owner = $1) searches USING (topic)`;

export const NOTE_QUEUED = `
  INSERT INTO recibo.searches (owner, topic, job_key, queued_at, cursor)
  SELECT $1, topic, key, now(), to_timestamp(begin / 1000) FROM jsonb_to_recordset($2) AS queued (topic text, key text, begin float8)
  ON CONFLICT (owner, topic) DO UPDATE SET queued_at = now()`;

export const LOAD_PROGRESS = 'SELECT progress FROM recibo.searches WHERE owner = $1 AND topic = $2';

export const ADVANCE = 'UPDATE recibo.searches SET progress = $3 WHERE owner = $1 AND topic = $2';

export const SUCCEED = `
  UPDATE recibo.searches SET progress = NULL, status = $3, reason = $4, cursor = $5, ended_at = now(), succeeded_at = now()
  WHERE owner = $1 AND topic = $2`;

/** `$5` keeps the progress, so that the next attempt goes on at the page that failed. */
export const STOP = `
  UPDATE recibo.searches SET status = $3, reason = $4, progress = CASE WHEN $5 THEN progress END, ended_at = now()
  WHERE owner = $1 AND topic = $2`;

export const FORGET = 'DELETE FROM recibo.searches WHERE owner = $1';
