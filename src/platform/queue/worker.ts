import { setMaxListeners } from 'node:events';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Logger } from '@nestjs/common';
import { isDatabaseUnavailable } from '../database/database-error.js';
import type { Timings } from '../settings/timings.js';
import { describeError } from '../values/errors.js';
import { SECOND } from '../values/time.js';
import type { Outcome } from './job.js';
import type { Wakeups } from './wakeups.js';

/** Where a worker gets its jobs. Each is held under a lease, and its `key` names it in the log. */
export interface WorkSource<Job> {
  /** The name under which the worker is woken. */
  readonly queue: string;
  readonly concurrency: number;
  claim(room: number, running: Iterable<Job>): Promise<Job[]>;
  /** Reports a failure as an outcome. `abandoned` fires when the process cannot wait for the job any longer. */
  run(job: Job, abandoned: AbortSignal): Promise<Outcome>;
  renew(running: readonly Job[]): Promise<void>;
  /** Ends the lease. Does nothing when it was lost. */
  finish(job: Job, outcome: Outcome): Promise<void>;
}

const FINISH_RETRY_MS = 500;

const BUSY = 32;
const CLAIM_GAP_MS = 10;

/** Claims jobs up to its concurrency, renews their leases, and records how each job ended. */
export class Worker<Job extends { key: string }> {
  private readonly logger = new Logger('Recibo');
  private readonly running = new Map<Job, Promise<void>>();
  private readonly abandon = new AbortController();
  private timers: NodeJS.Timeout[] = [];
  private claiming: Promise<void> | undefined;
  private mayHaveJobs = false;
  private stopped = false;

  constructor(
    private readonly source: WorkSource<Job>,
    private readonly wakeups: Wakeups,
    private readonly timings: Timings,
  ) {
    setMaxListeners(0, this.abandon.signal);
  }

  start(): void {
    const { pollMs, leaseMs } = this.timings;
    this.wakeups.on(this.source.queue, () => this.wake());
    this.timers = [setInterval(() => this.wake(), pollMs), setInterval(() => void this.renew(), leaseMs / 4)];
    this.wake();
  }

  /**
   * Waits for running jobs. Jobs that take too long return to the queue, so that no worker has to wait for their leases
   * to expire.
   */
  async stop(): Promise<void> {
    this.stopped = true;
    const drained = Promise.resolve(this.claiming).then(() => Promise.all(this.running.values()));
    await Promise.race([drained, sleep(this.timings.drainMs, undefined, { ref: false })]);
    this.timers.forEach(clearInterval);
    const unfinished = [...this.running.keys()];
    this.abandon.abort();
    const handedBack = Promise.all(unfinished.map((job) => this.finish(job, { next: 'ready', delayMs: 0 })));
    await Promise.race([handedBack, sleep(SECOND, undefined, { ref: false })]);
  }

  private wake(): void {
    this.mayHaveJobs = true;
    if (this.shouldClaim()) this.claiming ??= this.claimWhileThereAreJobs();
  }

  private shouldClaim(): boolean {
    return this.mayHaveJobs && !this.stopped && this.running.size < this.source.concurrency;
  }

  private async claimWhileThereAreJobs(): Promise<void> {
    const { queue, concurrency } = this.source;
    try {
      while (this.shouldClaim()) {
        await this.letJobsGather();
        if (this.stopped) break;
        this.mayHaveJobs = false;
        const jobs = await this.source.claim(concurrency - this.running.size, this.running.keys());
        for (const job of jobs) this.running.set(job, this.run(job));
        // A claim takes only the most urgent jobs of each lane, so there may be others behind them.
        this.mayHaveJobs ||= jobs.length > 0;
      }
    } catch (error) {
      this.logger.warn(`Could not claim ${queue} jobs: ${describeError(error)}`);
    }
    this.claiming = undefined;
  }

  /** Jobs that arrive or end together share one claim. A busy worker can afford to wait for more of them. */
  private letJobsGather(): Promise<unknown> {
    const isBusy = this.running.size >= Math.min(BUSY, this.source.concurrency / 2);
    return isBusy ? Promise.race([Promise.all(this.running.values()), sleep(CLAIM_GAP_MS)]) : nextTurn();
  }

  private async run(job: Job): Promise<void> {
    const { signal } = this.abandon;
    try {
      const outcome = await this.source.run(job, signal);
      if (!signal.aborted) await this.finish(job, outcome);
    } catch (error) {
      if (isDatabaseUnavailable(error) && !signal.aborted)
        await this.finish(job, { next: 'ready', delayMs: this.timings.pollMs });
      else this.logger.error(`${job.key} failed, and will run again when its lease ends: ${describeError(error)}`);
    }
    this.running.delete(job);
    this.wake();
  }

  private async finish(job: Job, reported: Outcome): Promise<void> {
    try {
      const outcome = await this.saveOutcome(job, reported);
      if (outcome.next === 'ready') this.wakeups.wake(this.source.queue, outcome.delayMs);
      if (outcome.next === 'declined') this.wakeups.wake(this.source.queue);
    } catch (error) {
      this.logger.warn(`${job.key} will run again when its lease ends: ${describeError(error)}`);
    }
  }

  /**
   * Retries while the database is unavailable, so that the job need not wait for its lease to expire. Returns the
   * outcome that it saved.
   */
  private async saveOutcome(job: Job, reported: Outcome): Promise<Outcome> {
    for (let outcome = reported; ; await sleep(FINISH_RETRY_MS)) {
      try {
        await this.source.finish(job, outcome);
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
    await this.source
      .renew([...this.running.keys()])
      .catch((error: unknown) => this.logger.warn(`Could not renew leases: ${describeError(error)}`));
  }
}
