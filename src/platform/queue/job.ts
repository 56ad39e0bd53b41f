/** Within a lane, a lower number is claimed first. */
export const Priority = { urgent: 0, live: 1, background: 2 } as const;
export type Priority = (typeof Priority)[keyof typeof Priority];

export interface NewJob<Payload = object> {
  queue: string;
  /** A queue holds one job for each key: asking again joins the job that is there. */
  key: string;
  /** Each lane has its own share of a worker, so that a slow one holds up no other. */
  lane: string;
  priority: Priority;
  /** `recibo.merge_payloads` merges it with that of the job it joins. The more urgent wins a field, then the newer. */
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
  /** How many runs in a row have failed with `failure`. */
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

/** The kind of failure of a job that has done all that it can, and only checks again now and then. It is no backlog. */
export const IDLE = 'idle';
