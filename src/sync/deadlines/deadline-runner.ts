import { Injectable, type OnModuleInit } from '@nestjs/common';
import { EventLog, newEvent } from '../../events/index.js';
import { type Account, Accounts, SellerNotConnected } from '../../mercadopago/index.js';
import { businessTime } from '../../platform/database/database-time.js';
import { lock, resourceLock } from '../../platform/database/locks.js';
import { WorkerDatabase } from '../../platform/database/pools.js';
import { DONE, type Job, type Outcome } from '../../platform/queue/job.js';
import { LeaseLost, requireLease } from '../../platform/queue/lease.js';
import { Workers } from '../../platform/queue/workers.js';
import { Settings } from '../../platform/settings/settings.js';
import { businessNow } from '../../platform/values/clock.js';
import { HOUR } from '../../platform/values/time.js';
import { outcomeOfFailure } from '../retry-policy.js';
import { DEADLINE_QUEUE } from '../sync-job.js';
import { SyncRunner } from '../sync-runner.js';
import type { DeadlineSubject } from './deadline-rule.js';
import { Deadlines } from './deadlines.js';
import * as sql from './deadlines.sql.js';

type DeadlineJob = Job<DeadlineSubject>;

/** Checks one resource, emits the events that are due, and stores its next deadline. */
@Injectable()
export class DeadlineRunner implements OnModuleInit {
  constructor(
    private readonly settings: Settings,
    private readonly database: WorkerDatabase,
    private readonly accounts: Accounts,
    private readonly log: EventLog,
    private readonly deadlines: Deadlines,
    private readonly syncs: SyncRunner,
    private readonly workers: Workers,
  ) {}

  onModuleInit(): void {
    const run = (job: DeadlineJob, abandoned: AbortSignal): Promise<Outcome> =>
      this.run(job, abandoned).catch((error: unknown) => this.fail(job, error));
    this.workers.add({ queue: DEADLINE_QUEUE, concurrency: 16, laneConcurrency: 4, run });
  }

  private async run(job: DeadlineJob, abandoned: AbortSignal): Promise<Outcome> {
    const { kind, id, app, sellerId } = job.payload;
    const account = await this.accountOf(job.payload);
    if (await this.judge(job, account, false)) return DONE;
    const rule = this.deadlines.ruleOf(kind);
    try {
      if (!account) throw new SellerNotConnected(app, sellerId);
      await rule.fetch(id, (topic, more) =>
        this.syncs.runWithin({ account, job, abandoned }, { topic, id, origin: 'sweep' }, { more }),
      );
    } catch (error) {
      if (!rule.emitsUnconfirmed) throw error;
    }
    await this.judge(job, account, true);
    return DONE;
  }

  /** Returns false, and changes nothing, when the events must wait for a fetch. */
  private async judge(job: DeadlineJob, account: Account | undefined, hasFetched: boolean): Promise<boolean> {
    const { kind, id, sellerId, app, mode } = job.payload;
    let isJudged = true;
    await this.log.transaction(async (tx) => {
      await lock(tx, [resourceLock(kind, sellerId, id)]);
      const { memo, startedAt } = (
        await tx.query<{ memo: unknown; startedAt: Date }>(sql.LOAD, [id, kind, sellerId])
      )[0]!;
      const notBefore = Math.max(new Date(startedAt).setUTCMilliseconds(0), account?.cutover.getTime() ?? 0);
      const judgement = await this.deadlines
        .ruleOf(kind)
        .judge(job.payload, { now: await businessTime(tx), notBefore, memo }, tx);
      isJudged = hasFetched || !judgement?.needsFetch;
      if (!judgement || !isJudged) return [];

      const dueAt = judgement.dueAt === null ? null : new Date(judgement.dueAt);
      await tx.query(sql.SAVE, [id, kind, sellerId, app, mode, dueAt, JSON.stringify(judgement.memo)]);
      await requireLease(tx, job);
      const facts = { app, sellerId, mode, resource: { kind, id }, origin: 'admin', historical: false } as const;
      return judgement.events.map(({ event, key, at, data }) =>
        newEvent(event, `${event.type}:${key}`, { ...facts, occurredAt: new Date(at).toISOString(), data }),
      );
    });
    return isJudged;
  }

  /** A seller who no longer has credentials still has deadlines that need no fetch. */
  private async accountOf({ app, sellerId }: DeadlineSubject): Promise<Account | undefined> {
    if (!this.settings.applications.has(app)) return undefined;
    const account = await this.accounts.of(app, sellerId).catch((error: unknown) => {
      if (!(error instanceof SellerNotConnected)) throw error;
    });
    return account?.sellerId === sellerId ? account : undefined;
  }

  /** The job is never dead. A failure that gets no quick retry is retried in an hour. */
  private async fail(job: DeadlineJob, error: unknown): Promise<Outcome> {
    if (error instanceof LeaseLost) return DONE;
    const { kind, id, sellerId, app, mode } = job.payload;
    const outcome = outcomeOfFailure(error, job, this.settings);
    const dueAt = outcome.next === 'ready' ? null : new Date(businessNow() + HOUR);
    await this.database.query(sql.FAIL, [id, kind, sellerId, app, mode, dueAt, outcome.failure.reason]);
    return outcome.next === 'ready' ? outcome : DONE;
  }
}
