import { randomUUID } from 'node:crypto';
import type { EventEnvelope } from '../../events/index.js';
import type { Queryable } from '../../platform/database/database.js';
import { type NewJob, Priority } from '../../platform/queue/job.js';
import { ENQUEUE } from '../../platform/queue/jobs.sql.js';
import type { Traceparent } from '../../platform/telemetry/tracing.js';
import type { ReceivableKey } from './reference.js';
import type { TimedAction } from './terms.js';

export const REVIEW_QUEUE = 'receivable';

/** So that a job which finds its receivable still held does not spin. */
const DELAY_MS = 200;

/** A reason to add a receivable up again. Unless it declares the receivable, it skips one that is not declared. */
export interface Review extends ReceivableKey, Pick<EventEnvelope, 'app' | 'origin'> {
  action?: TimedAction;
  trace?: Traceparent;
  /** Its money was stored under a hidden reference until now. An operator decides whether the events are emitted. */
  withholds?: boolean;
}

/** Each job has a key of its own. Joining another would lock its row for as long as the transaction lasts. */
export function reviewJob(payload: Review): NewJob<Review> {
  return { queue: REVIEW_QUEUE, key: randomUUID(), lane: '', priority: Priority.live, payload };
}

export async function reviewLater(tx: Queryable, reviews: readonly Review[]): Promise<void> {
  if (reviews.length === 0) return;
  await tx.query(ENQUEUE, [JSON.stringify(reviews.map((one) => ({ ...reviewJob(one), delayMs: DELAY_MS })))]);
}
