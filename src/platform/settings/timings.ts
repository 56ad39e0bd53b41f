import { SECOND } from '../values/time.js';

/** Recibo's internal delays. They are not settings: only its tests shorten them. */
export interface Timings {
  /**
   * How long until another worker can take the jobs and deliveries of a worker that died. A handler's idle limit is a
   * share of it.
   */
  leaseMs: number;
  /** How often a worker polls for jobs that it was not woken for. */
  pollMs: number;
  /** How long running jobs may take to end at shutdown. */
  drainMs: number;
  /** How often a worker looks for what other processes left for it, such as the notifications of a topic that they lack. */
  upkeepMs: number;
  /** How often a worker looks for news to send to `RECIBO_ALERT_URL`. */
  alertMs: number;
  /** How long a notification's body may take to arrive. */
  bodyMs: number;
  /** How long a caller waits for Mercado Pago. It is well under a job's lease, which therefore needs no renewal. */
  deadlineMs: number;
  /** The least time over which fetches confirm an odd response. */
  confirmMs: number;
  /** How often a named projection, such as the statements' matching, looks for new events. */
  matchMs: number;
}

export const DEFAULT_TIMINGS: Timings = {
  leaseMs: 20 * SECOND,
  pollMs: SECOND,
  // Short of the ten seconds that `docker stop` allows.
  drainMs: 7 * SECOND,
  upkeepMs: 2 * SECOND,
  alertMs: 5 * SECOND,
  bodyMs: 5 * SECOND,
  deadlineMs: 4 * SECOND,
  confirmMs: 5 * SECOND,
  matchMs: SECOND / 2,
};
