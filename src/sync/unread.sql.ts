import { SYNC_QUEUE } from './sync-job.js';

/** The `problem` of the attention items about resources that cannot be read. */
export const READING_PROBLEM = 'reading';

/**
 * The resources that Recibo has heard of and has not read: their job has not ended, or their response was not taken. A
 * sweep can list a backlog of old payments, so its job counts only once it has failed.
 */
export const UNREAD = `
  SELECT payload #>> '{$target,app}' AS app, payload #>> '{$target,topic}' AS topic, payload #>> '{$target,id}' AS id,
    id::text AS work_id, reason, created_at, state = 'waiting' AS waits_for_seller, state <> 'ready' AS has_stopped,
    state = 'dead' AS is_dead, payload ? '$live' OR NOT (payload ? '$test' OR payload ? '$panel') AS may_be_live
  FROM recibo.jobs
  WHERE queue = '${SYNC_QUEUE}' AND NOT payload ? '$lead'
    AND (payload ? '$announced' OR (payload #>> '{$target,origin}' = 'sweep' AND failure IS NOT NULL))
  UNION ALL
  SELECT job #>> '{payload,$target,app}', kind, resource_id, NULL, reason, created_at, false, true, lasting,
    job -> 'payload' ? '$live' OR NOT job -> 'payload' ? '$test'
  FROM recibo.anomalies WHERE NOT accepted AND job -> 'payload' ? '$announced'`;
