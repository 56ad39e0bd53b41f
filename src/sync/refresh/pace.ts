import { SECOND } from '../../platform/values/time.js';

/** The recent refreshes of one subject or one seller. Times are milliseconds from now, so the past is negative. */
export interface Usage {
  /** When the leaky bucket will be empty: the calls made so far drain from it at the allowed rate. */
  paidOffIn: number;
  startedIn: number;
  isRunning: boolean;
  /** Why the latest one failed. */
  failure: string | null;
}

export type Turn =
  | { next: 'run'; waitMs: number }
  /** Another process is refreshing this subject. */
  | { next: 'join' }
  /** The caller gets the stored state, unless the latest refresh failed. */
  | { next: 'skip'; failure: string | null };

export const SUBJECT_GAP_MS = 2 * SECOND;
const BURST = 3;
const SELLER_BURST_MS = 2 * SECOND;
const MAX_WAIT_MS = 1500;
/** A subject may wait for this fraction of the time since its last refresh. So the stalest subjects have priority. */
const WAIT_PER_AGE = 0.1;

/** The cost of one call in a seller's bucket. Refreshes get a third of the rate limit. */
export function callCostMs(apiRps: number): number {
  return apiRps === 0 ? 0 : (3 * SECOND) / apiRps;
}

/** Two leaky buckets: one for the subject, and one for all the subjects of its seller. */
export function decideTurn(subject: Usage | undefined, seller: Usage | undefined, apiRps: number): Turn {
  if (subject?.isRunning) return { next: 'join' };
  if (subject && subject.paidOffIn > (BURST - 1) * SUBJECT_GAP_MS) return { next: 'skip', failure: subject.failure };
  const burstMs = Math.max(SELLER_BURST_MS, (BURST - 1) * callCostMs(apiRps));
  const waitMs = Math.max(0, (seller?.paidOffIn ?? 0) - burstMs);
  const maxWaitMs = Math.min(MAX_WAIT_MS, subject ? Math.max(0, -subject.startedIn) * WAIT_PER_AGE : Infinity);
  return waitMs <= maxWaitMs ? { next: 'run', waitMs } : { next: 'skip', failure: seller?.failure ?? null };
}
