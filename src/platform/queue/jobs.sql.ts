import { prepared, unseen } from '../database/prepared.js';
import { DAY } from '../values/time.js';

// Every statement that locks several rows of recibo.work does so in the order of (queue, key), or they would deadlock.

/**
 * The statement that enqueues jobs, for use alone or in a WITH clause. `jobs` is the placeholder that takes them as JSON.
 * It returns each job's `id` and `key`. A job that is failing, waiting or dead starts again with no attempts.
 */
export const enqueueJobs = (jobs: string): string => `
  INSERT INTO recibo.work AS work (queue, key, lane, priority, payload, due_at)
  SELECT queue, key, min(lane), min(priority), recibo.merged_payload(payload ORDER BY priority DESC, ordinality),
    now() + min(coalesce("delayMs", 0)) * interval '1 ms'
  FROM ROWS FROM (jsonb_to_recordset(${jobs}) AS (
    queue text COLLATE "C", key text COLLATE "C", lane text, priority int, payload jsonb, "delayMs" float8)) WITH ORDINALITY
  GROUP BY queue, key ORDER BY queue, key
  ON CONFLICT (queue, key) DO UPDATE SET
    seq = work.seq + 1, state = 'ready', attempts = 0, failure = NULL, failing_since = NULL, declined_by = '{}',
    priority = least(work.priority, excluded.priority),
    payload = CASE WHEN excluded.priority <= work.priority THEN recibo.merge_payloads(work.payload, excluded.payload)
                   ELSE recibo.merge_payloads(excluded.payload, work.payload) END,
    revivals = 0,
    due_at = CASE WHEN work.token IS NULL THEN least(work.due_at, excluded.due_at) ELSE work.due_at END
  RETURNING id, key`;

export const ENQUEUE = prepared(enqueueJobs('$1'));

export const INSERT_LEASED = `
  INSERT INTO recibo.work (queue, key, lane, priority, payload, token, claimed_by, due_at)
  VALUES ($1, $2, $3, $4, $5, $6, '', now() + $7 * interval '1 ms')
  RETURNING id::text, seq::text`;

/** The statement that deletes jobs. In the condition, the job's alias is `job`. */
export const deleteJobsWhere = (condition: string): string => `
  DELETE FROM recibo.work WHERE id = ANY (ARRAY(
    SELECT id FROM recibo.work job WHERE ${condition} ORDER BY queue, key FOR UPDATE))`;

/**
 * Skips through the index from the first job of one lane to that of the next, so its cost does not depend on any lane's
 * backlog.
 */
export const CLAIM = prepared(`
  WITH RECURSIVE heads AS (
    (SELECT lane, priority, due_at FROM recibo.work WHERE queue = $1 AND state = 'ready' AND $7 <> ALL (declined_by)
     ORDER BY lane, priority, due_at LIMIT 1)
    UNION ALL
    SELECT next.* FROM heads, LATERAL (
      SELECT lane, priority, due_at FROM recibo.work
      WHERE queue = $1 AND state = 'ready' AND (lane, priority) > (heads.lane, heads.priority)
        AND $7 <> ALL (declined_by)
      ORDER BY lane, priority, due_at LIMIT 1) next
  ), lanes AS (
    SELECT DISTINCT ON (lane) lane, priority, due_at, $3 - coalesce(($4::jsonb ->> lane)::int, 0) AS room
    FROM heads WHERE due_at <= now() ORDER BY lane, priority
  ), chosen AS (
    SELECT job.id FROM (SELECT * FROM lanes WHERE room > 0 ORDER BY priority, room DESC, due_at) lanes, LATERAL (
      SELECT id FROM recibo.work
      WHERE queue = $1 AND state = 'ready' AND lane = lanes.lane AND priority = lanes.priority AND due_at <= now()
        AND $7 <> ALL (declined_by)
      ORDER BY due_at LIMIT lanes.room FOR UPDATE SKIP LOCKED) job
    LIMIT $2
  )
  UPDATE recibo.work SET token = $5, claimed_by = $7, due_at = now() + $6 * interval '1 ms'
  WHERE id = ANY (ARRAY(SELECT id FROM chosen))
  RETURNING id::text, key, lane, priority, payload, seq::text, token, attempts, failure, failing_since AS "failingSince"`);

export const RENEW = `
  UPDATE recibo.work SET due_at = now() + $3 * interval '1 ms'
  WHERE id = ANY (ARRAY(
    SELECT id FROM recibo.work WHERE id = ANY ($1) AND token = ANY ($2) ORDER BY queue, key FOR UPDATE))`;

/**
 * A job whose lease expired has already waited its turn. If it stayed due from the lease's end, it would wait behind
 * the whole backlog again.
 */
export const PROMOTE_LAPSED = `
  UPDATE recibo.work SET due_at = 'epoch'
  WHERE id = ANY (ARRAY(
    SELECT id FROM recibo.work WHERE token IS NOT NULL AND due_at > 'epoch' AND due_at <= now() FOR UPDATE SKIP LOCKED))`;

const IS_FINISHING = `work.id = ANY (${unseen('$2::bigint[]')})`;

/**
 * Changes only the rows that are still held under their token. A job that was enqueued again while it ran becomes ready
 * again.
 */
export const FINISH = prepared(`
  WITH held AS MATERIALIZED (
    SELECT run.*, work.seq <> run.seq AS asked_again
    FROM jsonb_to_recordset($1) AS run (
      id bigint, token uuid, seq bigint, next text, "delayMs" float8, kind text, attempts int, reason text)
    JOIN recibo.work ON work.id = run.id AND work.token = run.token
    WHERE ${IS_FINISHING}
    ORDER BY work.queue, work.key FOR UPDATE OF work
  ), declined AS (
    UPDATE recibo.work SET token = NULL, claimed_by = NULL, due_at = now(), reason = held.reason,
      declined_by = CASE WHEN asked_again THEN '{}' ELSE declined_by || claimed_by END
    FROM held WHERE ${IS_FINISHING} AND work.id = held.id AND held.next = 'declined'
  ), deleted AS (
    DELETE FROM recibo.work WHERE id = ANY (ARRAY(SELECT id FROM held WHERE next = 'done' AND NOT asked_again))
  )
  UPDATE recibo.work SET
    token = NULL, claimed_by = NULL, declined_by = '{}',
    state = CASE WHEN asked_again THEN 'ready' ELSE held.next END,
    due_at = now() + CASE WHEN asked_again THEN 0 ELSE coalesce("delayMs", 0) END * interval '1 ms',
    attempts = CASE WHEN asked_again THEN 0 ELSE coalesce(held.attempts, 0) END,
    failure = held.kind,
    failing_since = CASE WHEN held.kind IS NOT NULL THEN coalesce(failing_since, now()) END,
    reason = held.reason
  FROM held WHERE ${IS_FINISHING} AND work.id = held.id AND held.next <> 'declined'
    AND (held.next <> 'done' OR asked_again)`);

export const NOTE_FAILURE = `
  UPDATE recibo.work SET failure = $3, attempts = $4, reason = $5, failing_since = now()
  WHERE queue = $1 AND key = $2 AND token IS NULL`;

/** The job keeps its count of attempts, so one more failure of the same kind makes it dead again. */
export const REVIVE = `
  UPDATE recibo.work SET state = 'ready', due_at = now(), revivals = revivals + 1
  WHERE id = ANY (ARRAY(
    SELECT id FROM recibo.work
    WHERE queue = ANY ($1) AND state = 'dead'
      AND due_at + least($2 * 2 ^ least(revivals, 30), ${DAY}) * interval '1 ms' <= now()
    FOR UPDATE SKIP LOCKED))
  RETURNING queue`;

/** Running jobs are treated as enqueued again, since one may be about to report that it must wait. */
export const RESUME = `
  UPDATE recibo.work SET seq = seq + 1, state = 'ready', attempts = 0, failure = NULL, failing_since = NULL,
    due_at = CASE WHEN token IS NULL THEN now() ELSE due_at END
  WHERE id = ANY (ARRAY(
    SELECT id FROM recibo.work
    WHERE queue = ANY ($1) AND lane = ANY ($2) AND (state = 'waiting' OR (state = 'ready' AND token IS NOT NULL))
    ORDER BY queue, key FOR UPDATE))`;

export const BRING_FORWARD = `
  UPDATE recibo.work SET due_at = due_at - $2 * interval '1 ms'
  WHERE id = ANY (ARRAY(SELECT id FROM recibo.work WHERE queue = $1 AND token IS NULL FOR UPDATE SKIP LOCKED))`;
