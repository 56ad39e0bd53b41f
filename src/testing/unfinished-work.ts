import type { Database } from '../platform/database/database.js';
import { REFETCH_QUEUE, STATEMENT_QUEUE } from '../sync/index.js';

/** The last ids from before the test: the database of the option `databaseUrl` may hold an earlier run's failures. */
export interface Mark {
  work: string;
  delivery: string;
  notification: string;
}

export interface Unfinished {
  /** Changes when the job is enqueued again. */
  key: string;
  name: string;
  resourceId: string | null;
  /** Set for a handler's delivery. */
  deliveryId: string | null;
  state: 'ready' | 'waiting' | 'dead' | 'ignored';
  attempts: number;
  reason: string | null;
  retryInMs: number;
}

const MARK = `
  SELECT (SELECT coalesce(max(id), 0) FROM recibo.jobs)::text AS work,
         (SELECT coalesce(max(id), 0) FROM recibo.delivery_statuses)::text AS delivery,
         (SELECT coalesce(max(id), 0) FROM recibo.notification_statuses)::text AS notification`;

// One statement, so that a job which enqueues another is always seen as one or the other.
// A delivery counts its running attempt, which has not failed.
const UNFINISHED = `
  SELECT concat_ws('/', w.queue, w.id, w.seq, d.id) AS key, coalesce(d.handler, w.payload #>> '{$target,topic}', w.queue) AS name,
         coalesce(d.resource_id, w.payload #>> '{$target,id}') AS "resourceId", d.id::text AS "deliveryId", w.state,
         greatest(coalesce(d.attempts - w.leased::int, w.attempts), 0) AS attempts,
         coalesce(d.reason, w.reason) AS reason,
         CASE WHEN NOT w.leased THEN extract(epoch FROM w.due_at - now()) * 1000 ELSE 0 END::float8 AS "retryInMs"
  FROM recibo.unfinished_work w LEFT JOIN recibo.delivery_statuses d ON d.id = w.delivery_id
  WHERE w.id > CASE WHEN d.id IS NULL THEN $1::bigint ELSE $4 END
    AND (w.queue <> ALL ($3) OR ($5 AND w.queue = '${REFETCH_QUEUE}' AND (w.leased OR w.due_at <= now())))
  UNION ALL
  SELECT id::text, coalesce(topic, 'notification'), resource_id, NULL, 'ignored', 0, reason, 0
  FROM recibo.notification_statuses WHERE id > $2 AND verdict = 'ignored'`;

export async function readMark(database: Database): Promise<Mark> {
  const [mark] = await database.query<Mark>(MARK);
  return mark!;
}

export function readUnfinished(
  database: Database,
  { work, delivery, notification }: Mark,
  withRefetches = false,
): Promise<Unfinished[]> {
  return database.query<Unfinished>(UNFINISHED, [
    work,
    notification,
    [REFETCH_QUEUE, STATEMENT_QUEUE],
    delivery,
    withRefetches,
  ]);
}
