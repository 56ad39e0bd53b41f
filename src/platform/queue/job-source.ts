import { sha256 } from '../values/secrets.js';
import { SECOND } from '../values/time.js';
import type { JobQueue } from './job-queue.js';
import type { Job, Outcome } from './job.js';
import type { WorkSource } from './worker.js';

export interface JobOptions<Payload> {
  queue: string;
  concurrency: number;
  laneConcurrency: number;
  /**
   * Everything that decides which jobs `run` declines, as plain JSON. A declined job is not offered to a worker with
   * the same declaration.
   */
  declaration?: unknown;
  run: WorkSource<Job<Payload>>['run'];
}

/** A lane's limit while another lane also has jobs. More would saturate the process, and slow the other lane's jobs. */
const SHARED_LANE_CONCURRENCY = 64;

/** One queue's jobs, with a share of the worker for each lane. */
export class JobSource<Payload> implements WorkSource<Job<Payload>> {
  readonly queue: string;
  readonly concurrency: number;
  private readonly pausedUntil = new Map<string, number>();
  private readonly digest: string;
  private sharedUntil = 0;

  constructor(
    private readonly jobs: JobQueue,
    private readonly options: JobOptions<Payload>,
  ) {
    ({ queue: this.queue, concurrency: this.concurrency } = options);
    this.digest = sha256(JSON.stringify(options.declaration ?? null)).toString('base64', 0, 9);
  }

  claim(total: number, running: Iterable<Job<Payload>>): Promise<Job<Payload>[]> {
    const { laneConcurrency } = this.options;
    const takenByLane = new Map<string, number>();
    for (const { lane } of running) takenByLane.set(lane, (takenByLane.get(lane) ?? 0) + 1);
    if (takenByLane.size > 1) this.sharedUntil = Date.now() + SECOND;
    const perLane =
      Date.now() < this.sharedUntil ? Math.min(laneConcurrency, SHARED_LANE_CONCURRENCY) : laneConcurrency;
    for (const [lane, until] of this.pausedUntil) {
      if (until > Date.now()) takenByLane.set(lane, perLane);
      else this.pausedUntil.delete(lane);
    }
    return this.jobs.claim(this.queue, { total, perLane, takenByLane }, this.digest);
  }

  run(job: Job<Payload>, abandoned: AbortSignal): Promise<Outcome> {
    return this.options.run(job, abandoned);
  }

  renew(running: readonly Job<Payload>[]): Promise<void> {
    return this.jobs.renew(running);
  }

  finish(job: Job<Payload>, outcome: Outcome): Promise<void> {
    if (outcome.next === 'ready' && outcome.pauseLane) this.pausedUntil.set(job.lane, Date.now() + outcome.delayMs);
    return this.jobs.finish(job, outcome);
  }
}
