import type { Queryable } from '../platform/database/database.js';
import { FETCH_QUEUES } from './sync-job.js';

export const WORK_STATES = ['pending', 'waiting', 'dead'] as const;

/** A fetch that has not finished. */
export interface WorkItem {
  id: string;
  /** `sync`, `look` for a scheduled re-fetch, or `backfill-fetch`. */
  queue: string;
  app: string;
  /** Null when none was named, or the application has only its own account. */
  sellerId: string | null;
  topic: string;
  resourceId: string;
  state: (typeof WORK_STATES)[number];
  /** The number of consecutive failed attempts. */
  attempts: number;
  reason: string | null;
  createdAt: Date;
  failingSince: Date | null;
  /** The next attempt. For a job that is not pending, the last one. */
  dueAt: Date;
  /** Whether it is dead, waiting, or declared by no process. */
  canDiscard: boolean;
}

export const IS_FETCH = `queue IN ('${FETCH_QUEUES.join(`', '`)}')`;

/** Newest first. `where` must be Recibo's own SQL, never user input. */
export function selectWork(database: Queryable, where: string, parameters: unknown[], limit = 1): Promise<WorkItem[]> {
  return database.query<WorkItem>(
    `SELECT id, queue, payload #>> '{$target,app}' AS app, payload #>> '{$target,seller}' AS "sellerId",
            payload #>> '{$target,topic}' AS topic, payload #>> '{$target,id}' AS "resourceId",
            CASE state WHEN 'ready' THEN 'pending' ELSE state END AS state, attempts, reason,
            created_at AS "createdAt", failing_since AS "failingSince", due_at AS "dueAt",
            state <> 'ready' OR declined AS "canDiscard"
     FROM recibo.jobs WHERE ${IS_FETCH} AND (${where}) ORDER BY id DESC LIMIT $${parameters.length + 1}`,
    [...parameters, limit],
  );
}
