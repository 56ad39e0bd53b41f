import type { Origin } from '../events/index.js';
import { type Job, type NewJob, Priority } from '../platform/queue/job.js';
import type { Application } from '../platform/settings/settings.js';
import type { Traceparent } from '../platform/telemetry/tracing.js';
import type { SyncFlags, SyncPayload } from './sync-payload.js';
import type { TopicOptions, TopicReading } from './topic.js';

export const SYNC_QUEUE = 'sync';
/** Scheduled re-fetches have a queue of their own, because they do not count as backlog. */
export const REFETCH_QUEUE = 'look';

/** Periodic sweeps do not count as backlog either. The fetches that a sweep requests are ordinary syncs. */
export const SWEEP_QUEUE = 'sweep';
/** A seller's job in this queue waits from one day's statement to the next, so it does not count as backlog. */
export const STATEMENT_QUEUE = 'statement';
/**
 * A backfill's fetches have their own queue. They get a small share of each seller's calls, and a command can run only
 * them.
 */
export const BACKFILL_FETCH_QUEUE = 'backfill-fetch';

/** The searches for resources other than payments. They count as backlog only when an operator requested them. */
export const SEARCH_QUEUE = 'search';

/** Each job checks the deadlines of one resource. */
export const DEADLINE_QUEUE = 'deadline';

export const FETCH_QUEUES = [SYNC_QUEUE, REFETCH_QUEUE, BACKFILL_FETCH_QUEUE] as const;

export interface SyncRequest {
  app: Application;
  seller: string | null;
  topic: TopicOptions;
  id: string;
  origin: Origin;
  hints?: TopicReading['hints'];
  flags?: SyncFlags;
  trace?: Traceparent;
}

export function syncJob({
  app,
  seller: named,
  topic,
  id,
  origin,
  hints,
  flags,
  trace,
}: SyncRequest): NewJob<SyncPayload> {
  const seller = app.oauth ? named : null;
  const lane = laneOfSeller(app, seller);
  const $target = { app: app.name, seller, topic: topic.name, id, origin, trace };
  const payload: SyncPayload = { ...hints, ...flags, $target };
  if (origin === 'notification') payload.$announced = true;
  const queue = origin === 'backfill' ? BACKFILL_FETCH_QUEUE : SYNC_QUEUE;
  const usualPriority = origin === 'backfill' ? Priority.background : Priority.live;
  const priority = topic.urgent ? Priority.urgent : usualPriority;
  return { queue, key: `${lane}/${topic.name}/${id}`, lane, priority, payload };
}

/** A copy of the job, as an operator's sync. */
export function syncAgain({ key, lane, priority, payload }: Job<SyncPayload>): NewJob<SyncPayload> {
  const $target = { ...payload.$target, origin: 'admin' as const, since: undefined, trace: undefined };
  return { queue: SYNC_QUEUE, key, lane, priority, payload: { ...payload, $target } };
}

/** The lane of a seller's syncs. An application without OAuth has one account, so its lane names no seller. */
export function laneOfSeller(app: Application, seller: string | null): string {
  return laneOf(app.name, app.oauth ? seller : null);
}

export function laneOf(app: string, seller: string | null): string {
  return `${app}/${seller ?? ''}`;
}
