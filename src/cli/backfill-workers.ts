import type { INestApplicationContext } from '@nestjs/common';
import { JobQueue } from '../platform/queue/job-queue.js';
import { PeriodicTasks } from '../platform/queue/periodic-tasks.js';
import { Wakeups } from '../platform/queue/wakeups.js';
import { Workers } from '../platform/queue/workers.js';
import { Backfiller, TopicSearches } from '../reconciliation/index.js';
import { BACKFILL_FETCH_QUEUE, SyncRunner, type SyncTarget } from '../sync/index.js';

/**
 * Runs backfills' jobs while `wait` lasts, and no other job: this process has neither the application's handlers nor
 * its own topics.
 */
export async function withBackfillWorkers<Result>(
  recibo: INestApplicationContext,
  wait: () => Promise<Result>,
  skips?: (target: SyncTarget) => boolean,
): Promise<Result> {
  const workers = new Workers(recibo.get(JobQueue), recibo.get(Wakeups), new PeriodicTasks());
  recibo.get(Backfiller).serve(workers);
  recibo.get(TopicSearches).serve(workers);
  recibo.get(SyncRunner).serve(workers, BACKFILL_FETCH_QUEUE, skips);
  workers.start();
  try {
    return await wait();
  } finally {
    await workers.stop();
  }
}
