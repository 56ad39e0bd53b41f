import { ApiError, errorMask, SellerNotConnected, SellerPaused } from '../mercadopago/index.js';
import { isTransientDatabaseError } from '../platform/database/database-error.js';
import type { Failure, Job, Outcome } from '../platform/queue/job.js';
import type { Settings } from '../platform/settings/settings.js';
import { describeError } from '../platform/values/errors.js';
import { backoff, HOUR } from '../platform/values/time.js';

const MAX_FAILING_MS = 72 * HOUR;

/**
 * An outage is retried until `MAX_FAILING_MS` has passed. Other failures rarely fix themselves, so they get a limited
 * number of consecutive attempts.
 */
const MAX_ATTEMPTS = { outage: Infinity, not_found: 10, refused: 10, unreadable: 5 };

/** 401 is included because a new token fixes it, and the job should then resume automatically. */
const OUTAGE_STATUSES = [401, 408, 429];

type History = Pick<Job, 'attempts' | 'failure' | 'failingSince'>;

type FailureOutcome = Extract<Outcome, { next: 'ready' | 'waiting' | 'dead' }> & { failure: Failure };

export function outcomeOfFailure(
  error: unknown,
  job: History,
  { retryBaseMs, mask, personalData }: Pick<Settings, 'retryBaseMs' | 'mask' | 'personalData'>,
): FailureOutcome {
  const reason = errorMask({ mask, personalData })(describeError(error));
  if (error instanceof SellerNotConnected) {
    return { next: 'waiting', failure: { kind: 'not_connected', attempts: 0, reason } };
  }
  if (error instanceof SellerPaused) {
    // No call was made, so this does not count as an attempt.
    const failure = { kind: job.failure ?? 'outage', attempts: job.attempts, reason };
    return { next: 'ready', delayMs: error.remainingMs, pauseLane: true, failure };
  }

  const kind = kindOf(error);
  const failure = { kind, attempts: kind === job.failure ? job.attempts + 1 : 1, reason };
  const failingForMs = Date.now() - (job.failingSince?.getTime() ?? Date.now());
  if (failure.attempts >= MAX_ATTEMPTS[kind] || failingForMs >= MAX_FAILING_MS) return { next: 'dead', failure };
  const retryAfterMs = error instanceof ApiError ? (error.details.retryAfterMs ?? 0) : 0;
  return { next: 'ready', delayMs: Math.max(backoff(failure.attempts, retryBaseMs), retryAfterMs), failure };
}

function kindOf(error: unknown): keyof typeof MAX_ATTEMPTS {
  if (!(error instanceof ApiError)) return isTransientDatabaseError(error) ? 'outage' : 'unreadable';
  const { status } = error;
  if (status === undefined || status >= 500 || OUTAGE_STATUSES.includes(status)) return 'outage';
  return status === 404 ? 'not_found' : 'refused';
}
