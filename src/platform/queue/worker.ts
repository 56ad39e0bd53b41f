import { setMaxListeners } from 'node:events';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Logger } from '@nestjs/common';
import { isDatabaseUnavailable } from '../database/database-error.js';
import { describeError } from '../values/errors.js';
import { sha256 } from '../values/secrets.js';
import { SECOND } from '../values/time.js';
import type { JobQueue, Room } from './job-queue.js';
import type { Job, Outcome } from './job.js';
import { LEASE_MS } from './lease.js';
import { POLL_MS, type Wakeups } from './wakeups.js';

export interface WorkerOptions<Payload> {
  queue: string;
  concurrency: number;
  laneConcurrency: number;
  /** All that decides which jobs `run` declines, as plain JSON. Workers with the same one are not asked again. */
  declaration?: unknown;
  /** Reports a failure as an outcome. `abandoned` fires when the process cannot wait for the job any longer. */
  run: (job: Job<Payload>, abandoned: AbortSignal) => Promise<Outcome>;
}

/** Short of the ten seconds that `docker stop` allows. */
const DRAIN_MS = 7 * SECOND;

const FINISH_RETRY_MS = 500;

const BUSY = 32;
const CLAIM_GAP_MS = 10;
/** The most jobs of one lane while another lane has some. More would saturate the process, and slow each step of the other's. */
const SHARED_LANE_CONCURRENCY = 64;

/** Claims one queue's jobs as far as it has room, keeps their leases alive, and records how each ended. */
export class Worker<Payload> {
  private readonly logger = new Logger('Recibo');
  private readonly running = new Map<Job<Payload>, Promise<void>>();
  private readonly pausedUntil = new Map<string, number>();
  private readonly abandon = new AbortController();
  private readonly digest: string;
  private timers: NodeJS.Timeout[] = [];
  private claiming: Promise<void> | undefined;
  private mayHaveWork = false;
  private sharedUntil = 0;
  private stopped = false;

  constructor(
    private readonly jobs: JobQueue,
    private readonly wakeups: Wakeups,
    private readonly options: WorkerOptions<Payload>,
  ) {
    setMaxListeners(0, this.abandon.signal);
    this.digest = sha256(JSON.stringify(options.declaration ?? null)).toString('base64', 0, 9);
  }

  start(): void {
    this.wakeups.on(this.options.queue, () => this.wake());
    this.timers = [setInterval(() => this.wake(), POLL_MS), setInterval(() => void this.renew(), LEASE_MS / 4)];
    this.wake();
  }

  /** Lets running jobs end, and hands back those that take too long so that nobody has to wait out their lease. */
  async stop(): Promise<void> {
    this.stopped = true;
    const drained = Promise.resolve(this.claiming).then(() => Promise.all(this.running.values()));
    await Promise.race([drained, sleep(DRAIN_MS, undefined, { ref: false })]);
    this.timers.forEach(clearInterval);
    const unfinished = [...this.running.keys()];
    this.abandon.abort();
    const handedBack = Promise.all(unfinished.map((job) => this.finish(job, { next: 'ready', delayMs: 0 })));
    await Promise.race([handedBack, sleep(SECOND, undefined, { ref: false })]);
  }

  private wake(): void {
    this.mayHaveWork = true;
    if (this.shouldClaim()) this.claiming ??= this.claimWhileThereIsWork();
  }

  private shouldClaim(): boolean {
    return this.mayHaveWork && !this.stopped && this.running.size < this.options.concurrency;
  }

  private async claimWhileThereIsWork(): Promise<void> {
    const { queue } = this.options;
    try {
      while (this.shouldClaim()) {
        await this.letJobsGather();
        if (this.stopped) break;
        this.mayHaveWork = false;
        const jobs = await this.jobs.claim<Payload>(queue, this.room(), this.digest);
        for (const job of jobs) this.running.set(job, this.run(job));
        // A claim takes only the most urgent jobs of each lane, so there may be others behind them.
        this.mayHaveWork ||= jobs.length > 0;
      }
    } catch (error) {
      this.logger.warn(`Could not claim ${queue} jobs: ${describeError(error)}`);
    }
    this.claiming = undefined;
  }

  /** Jobs that arrive or end together share one claim. A busy worker can afford to wait for more of them. */
  private letJobsGather(): Promise<unknown> {
    const isBusy = this.running.size >= Math.min(BUSY, this.options.concurrency / 2);
    return isBusy ? Promise.race([Promise.all(this.running.values()), sleep(CLAIM_GAP_MS)]) : nextTurn();
  }

  private room(): Room {
    const { concurrency, laneConcurrency } = this.options;
    const takenByLane = new Map<string, number>();
    for (const { lane } of this.running.keys()) takenByLane.set(lane, (takenByLane.get(lane) ?? 0) + 1);
    if (takenByLane.size > 1) this.sharedUntil = Date.now() + POLL_MS;
    const perLane =
      Date.now() < this.sharedUntil ? Math.min(laneConcurrency, SHARED_LANE_CONCURRENCY) : laneConcurrency;
    for (const [lane, until] of this.pausedUntil) {
      if (until > Date.now()) takenByLane.set(lane, perLane);
      else this.pausedUntil.delete(lane);
    }
    return { total: concurrency - this.running.size, perLane, takenByLane };
  }

  private async run(job: Job<Payload>): Promise<void> {
    const { signal } = this.abandon;
    try {
      const outcome = await this.options.run(job, signal);
      if (outcome.next === 'ready' && outcome.pauseLane) this.pausedUntil.set(job.lane, Date.now() + outcome.delayMs);
      if (!signal.aborted) await this.finish(job, outcome);
    } catch (error) {
      if (isDatabaseUnavailable(error) && !signal.aborted) await this.finish(job, { next: 'ready', delayMs: POLL_MS });
      else this.logger.error(`${job.key} failed, and will run again when its lease ends: ${describeError(error)}`);
    }
    this.running.delete(job);
    this.wake();
  }

  private async finish(job: Job<Payload>, reported: Outcome): Promise<void> {
    try {
      const outcome = await this.saveOutcome(job, reported);
      if (outcome.next === 'ready') this.wakeups.wake(this.options.queue, outcome.delayMs);
      if (outcome.next === 'declined') this.wakeups.wake(this.options.queue);
    } catch (error) {
      this.logger.warn(`${job.key} will run again when its lease ends: ${describeError(error)}`);
    }
  }

  /** Waits for an unavailable database, so that the job need not wait out its lease. Returns what it saved. */
  private async saveOutcome(job: Job<Payload>, reported: Outcome): Promise<Outcome> {
    for (let outcome = reported; ; await sleep(FINISH_RETRY_MS)) {
      try {
        await this.jobs.finish(job, outcome);
        return outcome;
      } catch (error) {
        if (!isDatabaseUnavailable(error) || this.stopped) throw error;
        // A failover can lose the last commits, and with them what the job did. Running it again is safe.
        if (outcome.next === 'done') outcome = { next: 'ready', delayMs: 0 };
      }
    }
  }

  private async renew(): Promise<void> {
    if (this.running.size === 0) return;
    await this.jobs
      .renew([...this.running.keys()])
      .catch((error: unknown) => this.logger.warn(`Could not renew leases: ${describeError(error)}`));
  }
}
