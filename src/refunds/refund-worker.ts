import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type EventEnvelope, EventLog, LogFollowers } from '../events/index.js';
import { Accounts, errorMask } from '../mercadopago/index.js';
import { businessTime } from '../platform/database/database-time.js';
import type { Transaction } from '../platform/database/database.js';
import { WorkerDatabase } from '../platform/database/pools.js';
import { JobQueue } from '../platform/queue/job-queue.js';
import { DONE, IDLE, type Job, type Outcome } from '../platform/queue/job.js';
import { LeaseLost } from '../platform/queue/lease.js';
import { Workers } from '../platform/queue/workers.js';
import { Settings } from '../platform/settings/settings.js';
import { describeError } from '../platform/values/errors.js';
import { MINUTE } from '../platform/values/time.js';
import type { ReceivableKey } from '../projections/receivables/index.js';
import { accountOf, confirmationMs, declinedFor } from '../sync/index.js';
import { isDone } from './part.js';
import { RefundApi } from './refund-api.js';
import {
  IS_UNFINISHED,
  isUnfinished,
  REFUND_QUEUE,
  refundJob,
  type RefundRow,
  noteProgress,
  refundsOf,
  selectRefunds,
} from './refund-rows.js';
import { type Pace, RefundRun } from './refund-run.js';

const MAX_DELAY_MS = 15 * MINUTE;
/** After these, a refund that was waiting may show. */
const WAKING_EVENTS = ['payment.refunded', 'payment.updated', 'order.refunded', 'order.updated'];

/** Runs the requests of each order one at a time, oldest first. */
@Injectable()
export class RefundWorker implements OnModuleInit {
  constructor(
    readonly settings: Settings,
    readonly database: WorkerDatabase,
    readonly accounts: Accounts,
    readonly log: EventLog,
    readonly jobs: JobQueue,
    readonly api: RefundApi,
    private readonly workers: Workers,
    private readonly followers: LogFollowers,
  ) {}

  onModuleInit(): void {
    const { refunds } = this.settings;
    const run = (job: Job<ReceivableKey>, abandoned: AbortSignal): Promise<Outcome> =>
      refunds === 'on' ? this.run(job, abandoned) : Promise.resolve(declinedFor('RECIBO_REFUNDS=on'));
    this.workers.add({ queue: REFUND_QUEUE, concurrency: 16, laneConcurrency: 4, declaration: refunds, run });
    if (refunds !== 'on') return;
    const project = (events: readonly EventEnvelope[], tx: Transaction): Promise<void> => this.wake(events, tx);
    this.followers.add({ name: 'recibo.refunds', types: WAKING_EVENTS, database: this.database, project });
  }

  private async run(job: Job<ReceivableKey>, abandoned: AbortSignal): Promise<Outcome> {
    const all = await refundsOf(this.database, job.payload);
    const request = all.find(({ position }) => position === job.key);
    if (!request || !isUnfinished(request)) return DONE;
    // The one before it queues it again when it ends.
    if (request !== all.find(isUnfinished)) return idle(MINUTE, 'It waits for an earlier refund of this order');

    let run: RefundRun | undefined;
    try {
      const account = await accountOf(this, request.sellerId, request.mode);
      run = new RefundRun(
        this,
        { account, job, abandoned },
        request,
        all.filter((other) => other !== request),
      );
      const pace = await run.step();
      return await this.schedule(job, run.request, pace);
    } catch (error) {
      if (error instanceof LeaseLost) return DONE;
      // A refusal's reason stays, since it will be that of the failure.
      const latest = run?.request ?? request;
      const reason =
        latest.parts.at(-1)?.response?.verdict === 'refused'
          ? latest.reason
          : errorMask(this.settings)(describeError(error));
      return this.schedule(job, latest, 'soon', reason);
    }
  }

  /** It never gives up. A request that stays in doubt becomes `unsure`, and is still checked now and then. */
  private async schedule(job: Job, request: RefundRow, pace: Pace, reason = request.reason): Promise<Outcome> {
    if (!isUnfinished(request)) return DONE;
    const { settings, database } = this;
    const open = request.parts.find((part) => !isDone(part));
    const now = await businessTime(database);
    const ageMs = open ? now - open.plannedAt : Date.now() - request.createdAt.getTime();
    const isUnsure = pace !== 'processing' && open?.isInDoubt && ageMs > 2 * confirmationMs(settings);
    const status = isUnsure ? 'unsure' : request.status;
    if (status !== request.status || reason !== request.reason)
      await noteProgress(database, job, { ...request, status, reason });

    if (pace === 'now') return { next: 'ready', delayMs: 0 };
    const usualMs = Math.min(MAX_DELAY_MS, Math.max(settings.retryBaseMs, ageMs / 2));
    const delayMs = typeof pace === 'object' ? Math.max(usualMs, pace.afterMs) : usualMs;
    return status === 'unsure' || pace === 'processing' ? idle(delayMs, reason ?? '') : { next: 'ready', delayMs };
  }

  private async wake(events: readonly EventEnvelope[], tx: Transaction): Promise<void> {
    const ids = events.map(({ resource }) => resource.id);
    const waiting = await selectRefunds(tx, `${IS_UNFINISHED} AND parts -> -1 ->> 'id' = ANY ($1)`, [ids]);
    await this.jobs.enqueue(waiting.map(refundJob), tx);
  }
}

function idle(delayMs: number, reason: string): Outcome {
  return { next: 'ready', delayMs, failure: { kind: IDLE, attempts: 0, reason } };
}
