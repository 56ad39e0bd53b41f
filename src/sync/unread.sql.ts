import { REFETCH_QUEUE, SYNC_QUEUE } from './sync-job.js';

/** The `problem` of the attention items about resources that cannot be read. */
export const READING_PROBLEM = 'reading';

const targetOf = (payload: string): string =>
  ['app', 'seller', 'topic', 'id'].map((field) => `${payload} #>> '{$target,${field}}' AS ${field}`).join(', ');

const mayBeLive = (payload: string): string =>
  `${payload} ?| '{$live,$refused}' OR NOT ${payload} ?| '{$test,$panel}' AS may_be_live`;

/**
 * The resources that Recibo knows of and has not read: their job has not ended, or their response was not recorded. A
 * sweep or a replay can queue a backlog of old payments, so such a job counts only after it has failed. An operator's
 * id may be mistyped or forged, so its job counts only during an outage. `awaited_status` is the notified status of a
 * resource that was read and has a scheduled re-fetch. The caller checks whether the resource has reached that status.
 */
export const UNREAD = `
  SELECT ${targetOf('payload')}, id::text AS work_id, reason, created_at, state = 'waiting' AS waits_for_seller,
    state <> 'ready' AS has_stopped, state = 'dead' AS is_dead, ${mayBeLive('payload')}, NULL AS awaited_status
  FROM recibo.jobs
  WHERE queue = '${SYNC_QUEUE}' AND NOT payload ? '$lead' AND (payload ? '$announced'
    OR CASE payload #>> '{$target,origin}' WHEN 'sweep' THEN failure IS NOT NULL WHEN 'admin' THEN failure = 'outage' END)
  UNION ALL
  SELECT ${targetOf('payload')}, id::text, reason, to_timestamp((payload #>> '{$target,since}')::float8 / 1000), false,
    false, false, ${mayBeLive('payload')}, payload ->> 'status'
  FROM recibo.jobs WHERE queue = '${REFETCH_QUEUE}' AND payload ->> 'status' IS NOT NULL
  UNION ALL
  SELECT job #>> '{payload,$target,app}', seller_id, kind, resource_id, NULL, reason, created_at, false, true, lasting,
    ${mayBeLive(`(job -> 'payload')`)}, NULL
  FROM recibo.anomalies WHERE NOT accepted AND job -> 'payload' ? '$announced'`;
