import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Batcher } from '../database/batcher.js';
import { isDatabaseUnavailable } from '../database/database-error.js';
import type { Transaction } from '../database/database.js';
import { WorkerDatabase } from '../database/pools.js';
import { Settings } from '../settings/settings.js';
import type { Timings } from '../settings/timings.js';
import type { Failure, Job, NewJob, Outcome } from './job.js';
import {
  BRING_FORWARD,
  CLAIM,
  ENQUEUE,
  FINISH,
  INSERT_LEASED,
  NOTE_FAILURE,
  PROMOTE_LAPSED,
  RENEW,
  RESUME,
  REVIVE,
} from './jobs.sql.js';
import { Wakeups } from './wakeups.js';

const GIVE_WAY_MS = 100;
const CLAIM_WHILE_GIVING_WAY = 6;

export interface Room {
  total: number;
  perLane: number;
  takenByLane: ReadonlyMap<string, number>;
}

/** The table `recibo.work`: one row for each job. A running job is held under a lease. */
@Injectable()
export class JobQueue {
  readonly timings: Timings;
  private readonly finishing = new Batcher<{ job: Job; outcome: Outcome }>({
    run: (runs) => this.finishAll(runs),
    maxSize: 500,
    affectsAll: isDatabaseUnavailable,
  });
  private givingWayUntil = 0;

  constructor(
    private readonly database: WorkerDatabase,
    private readonly wakeups: Wakeups,
    settings: Settings,
  ) {
    this.timings = settings.timings;
  }

  async enqueue(jobs: readonly NewJob[], tx?: Transaction): Promise<void> {
    if (jobs.length === 0) return;
    await (tx ?? this.database).query(ENQUEUE, [JSON.stringify(jobs)]);
    this.wake(jobs, tx);
  }

  /** For a job that continues a failed job. It does nothing while the job is running. */
  async noteFailure(queue: string, key: string, { kind, attempts, reason }: Failure): Promise<void> {
    await this.database.query(NOTE_FAILURE, [queue, key, kind, attempts, reason]);
  }

  /** Makes the lanes' waiting jobs ready. */
  async resume(queues: readonly string[], lanes: readonly string[]): Promise<void> {
    await this.database.query(RESUME, [queues, lanes]);
    for (const queue of queues) this.wakeups.wake(queue);
  }

  /**
   * Gives each dead job one more attempt, once it has waited `firstGapMs`. The gap doubles each time, up to a day.
   * With 0, all get one now.
   */
  async revive(queues: readonly string[], firstGapMs: number): Promise<void> {
    const revived = await this.database.query<{ queue: string }>(REVIVE, [queues, firstGapMs]);
    for (const queue of new Set(revived.map((job) => job.queue))) this.wakeups.wake(queue);
  }

  /** For a queue whose jobs wait for a business time, when the test kit moves that clock. */
  async bringForward(queue: string, ms: number): Promise<void> {
    await this.database.query(BRING_FORWARD, [queue, ms]);
    this.wakeups.wake(queue);
  }

  /** For a moment, jobs are claimed a few at a time. A job can wait in the table, but a webhook's sender cannot wait. */
  giveWay(): void {
    this.givingWayUntil = Date.now() + GIVE_WAY_MS;
  }

  /** Skips the jobs that were declined by a worker whose declaration has the same `digest`. */
  claim<Payload>(queue: string, { total, perLane, takenByLane }: Room, digest = ''): Promise<Job<Payload>[]> {
    const taken = JSON.stringify(Object.fromEntries(takenByLane));
    const limit = Date.now() < this.givingWayUntil ? Math.min(total, CLAIM_WHILE_GIVING_WAY) : total;
    return this.database.query<Job<Payload>>(CLAIM, [
      queue,
      limit,
      perLane,
      taken,
      randomUUID(),
      this.timings.leaseMs,
      digest,
    ]);
  }

  /**
   * Adds a job that the caller runs at once, under a lease. It has a row of its own, so it neither waits for nor disturbs
   * a job with the same key. If the caller dies, a worker takes it over.
   */
  async lease<Payload>({ queue, key, lane, priority, payload }: NewJob<Payload>): Promise<Job<Payload>> {
    const token = randomUUID();
    const values = [queue, `${key}#${token}`, lane, priority, JSON.stringify(payload), token, this.timings.leaseMs];
    const [row] = await this.database.query<Pick<Job, 'id' | 'seq'>>(INSERT_LEASED, values);
    const history = { attempts: 0, failure: null, failingSince: null };
    return { ...row!, ...history, key, lane, priority, payload, token };
  }

  async renew(jobs: readonly Job[]): Promise<void> {
    await this.database.query(RENEW, [jobs.map(({ id }) => id), jobs.map(({ token }) => token), this.timings.leaseMs]);
  }

  /** Puts the jobs of a dead worker first among those of their lane and priority. */
  async promoteLapsed(): Promise<void> {
    await this.database.query(PROMOTE_LAPSED);
  }

  /** Does nothing when the lease was lost. */
  finish(job: Job, outcome: Outcome): Promise<void> {
    return this.finishing.add({ job, outcome });
  }

  private wake(jobs: readonly NewJob[], tx: Transaction | undefined): void {
    // Not the jobs themselves, which an import's transaction would keep in memory until it commits.
    const wakeups = new Map(jobs.map(({ queue, delayMs }) => [`${queue}/${delayMs}`, { queue, delayMs }]));
    const wakeWorkers = (): void => wakeups.forEach(({ queue, delayMs }) => this.wakeups.wake(queue, delayMs));
    if (tx) tx.afterCommit(wakeWorkers);
    else wakeWorkers();
  }

  private async finishAll(runs: { job: Job; outcome: Outcome }[]): Promise<void> {
    const rows = runs.map(({ job: { id, token, seq }, outcome }) => ({
      id,
      token,
      seq,
      ...outcome,
      ...('failure' in outcome && outcome.failure),
    }));
    await this.database.query(FINISH, [JSON.stringify(rows), rows.map(({ id }) => id)]);
  }
}
