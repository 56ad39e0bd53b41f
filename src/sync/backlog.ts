import type { Queryable } from '../platform/database/database.js';
import { PROJECTION as DEADLINES_PROJECTION } from './deadlines/deadlines.sql.js';
import { REFETCH_QUEUE, SEARCH_QUEUE, STATEMENT_QUEUE, SWEEP_QUEUE } from './sync-job.js';

export interface Backlog {
  /**
   * Jobs and deliveries that are due, running or waiting to retry, plus one while statements are being matched. At 0,
   * every acknowledged notification has been processed or is dead.
   */
  pending: number;
  /** Jobs that wait for a seller, and resources whose deliveries wait for a paused handler. */
  waiting: number;
  waitingForSeller: number;
  dead: number;
  /** The age of the oldest pending job. */
  oldestPendingSeconds: number;
}

/**
 * Scheduled re-fetches, periodic sweeps and daily statements do not count as backlog. A sweep that an operator
 * requested does.
 */
const IS_PENDING = `state = 'ready' AND queue <> $1 AND (queue <> ALL ($2) OR payload ? 'requested')`;

/**
 * These projections emit events and book entries, as a job does. The second name is a literal, because this folder may
 * not import `accounting`.
 */
const IS_AWAITED = `name IN ('${DEADLINES_PROJECTION}', 'recibo.commissions') AND has_worker`;

const COUNT_JOBS = `
  SELECT count(*) FILTER (WHERE ${IS_PENDING})::int + coalesce((TABLE recibo.statement_backlog), 0)
           + (SELECT count(behind_since)::int FROM recibo.projection_statuses WHERE ${IS_AWAITED}) AS pending,
         count(*) FILTER (WHERE state = 'waiting')::int AS waiting,
         count(*) FILTER (WHERE state = 'waiting' AND queue <> 'handler')::int AS "waitingForSeller",
         count(*) FILTER (WHERE state = 'dead')::int AS dead,
         coalesce(extract(epoch FROM now() - min(created_at) FILTER (WHERE ${IS_PENDING})), 0)::int
           AS "oldestPendingSeconds"
  FROM recibo.unfinished_work`;

export async function measureBacklog(database: Queryable): Promise<Backlog> {
  return (await database.query<Backlog>(COUNT_JOBS, [REFETCH_QUEUE, [SWEEP_QUEUE, SEARCH_QUEUE, STATEMENT_QUEUE]]))[0]!;
}
