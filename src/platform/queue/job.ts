/** Within a lane, a lower number is claimed first. */
export const Priority = { urgent: 0, live: 1, background: 2 } as const;
export type Priority = (typeof Priority)[keyof typeof Priority];

export interface NewJob<Payload = object> {
  queue: string;
  /** A queue holds one job for each key. Enqueuing the same key again merges into the existing job. */
  key: string;
  /** Each lane has its own share of a worker, so that a slow lane does not delay the others. */
  lane: string;
  priority: Priority;
  /**
   * `recibo.merge_payloads` merges it with the existing job's payload. For each field the more urgent payload wins,
   * then the newer.
   */
  payload: Payload;
  delayMs?: number;
}

export interface Job<Payload = unknown> {
  id: string;
  key: string;
  lane: string;
  priority: Priority;
  payload: Payload;
  seq: string;
  /** Proof of the lease. */
  token: string;
  /** How many attempts in a row have failed with `failure`. */
  attempts: number;
  failure: string | null;
  failingSince: Date | null;
}

export interface Failure {
  kind: string;
  attempts: number;
  reason: string;
}

export type Outcome =
  | { next: 'done' }
  /** `pauseLane` also keeps this process from claiming the lane's other jobs for that long. */
  | { next: 'ready'; delayMs: number; failure?: Failure; pauseLane?: boolean }
  | { next: 'waiting' | 'dead'; failure: Failure }
  /** The job stays pending, for a worker with another `declaration`. It uses up no attempt. */
  | { next: 'declined'; reason: string };

export const DONE: Outcome = { next: 'done' };

/** The kind of failure of a job that has nothing left to do but check again periodically. It does not count as backlog. */
export const IDLE = 'idle';
