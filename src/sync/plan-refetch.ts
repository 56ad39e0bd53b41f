import type { JobQueue } from '../platform/queue/job-queue.js';
import { DONE, type Job, type Outcome } from '../platform/queue/job.js';
import type { Settings } from '../platform/settings/settings.js';
import { nextRefetchDelay, type RefetchRequest } from './refetch-schedule.js';
import { REFETCH_QUEUE } from './sync-job.js';
import type { SyncPayload } from './sync-payload.js';

/** Schedules the re-fetch that a run requested, if any. Returns the outcome of the run's own job. */
export async function planRefetch(
  { settings, jobs }: { settings: Settings; jobs: JobQueue },
  { key, lane, priority, payload }: Job<SyncPayload>,
  refetches: readonly RefetchRequest[],
): Promise<Outcome> {
  const { since } = payload.$target;
  const delayMs = nextRefetchDelay(refetches, since === undefined ? 0 : Date.now() - since, settings);
  if (delayMs === undefined) return DONE;
  if (since !== undefined) return { next: 'ready', delayMs };
  const firstRefetch = { ...payload, $target: { ...payload.$target, since: Date.now(), trace: undefined } };
  await jobs.enqueue([{ queue: REFETCH_QUEUE, key, lane, priority, payload: firstRefetch, delayMs }]);
  return DONE;
}
