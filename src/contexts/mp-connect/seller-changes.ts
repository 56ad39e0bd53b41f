import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type EventClass, type NewEvent, newEvent, type Origin } from '../../events/index.js';
import { effectiveCutover, modeOfAccount } from '../../mercadopago/index.js';
import type { Transaction } from '../../platform/database/database.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { DONE, type Job, type Outcome, Priority } from '../../platform/queue/job.js';
import { Workers } from '../../platform/queue/workers.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { backoff } from '../../platform/values/time.js';
import { FETCH_QUEUES, laneOf } from '../../sync/index.js';
import { type SellerRow, toSeller } from './seller-rows.js';
import { SellerConnected, SellerDisconnected, SellerReauthorizationRequired } from './seller.events.js';
import type { SellerStatus } from './seller.js';

const RESUME_QUEUE = 'resume';

const EVENTS: Record<SellerStatus, EventClass> = {
  connected: SellerConnected,
  disconnected: SellerDisconnected,
  reauthorization_required: SellerReauthorizationRequired,
};

/** What follows from a change to a seller. It is written in that change's transaction, so no crash can lose it. */
@Injectable()
export class SellerChanges implements OnModuleInit {
  constructor(
    private readonly settings: Settings,
    private readonly jobs: JobQueue,
    private readonly workers: Workers,
  ) {}

  onModuleInit(): void {
    this.workers.add({ queue: RESUME_QUEUE, concurrency: 4, laneConcurrency: 1, run: (job: Job) => this.resume(job) });
  }

  /** As jobs, since it must happen after the commit: until then another job can still find the seller missing. */
  async planResume(tx: Transaction, { app, id, aliases }: SellerRow): Promise<void> {
    const lanes = [id, ...aliases, null].map((seller) => laneOf(app, seller));
    const jobs = lanes.map((lane) => ({ queue: RESUME_QUEUE, key: lane, lane, priority: Priority.live, payload: {} }));
    await this.jobs.enqueue(jobs, tx);
  }

  eventOf(row: SellerRow, origin: Origin): NewEvent {
    const { app, id, status, revision, updatedAt } = row;
    const Event = EVENTS[status];
    const facts = {
      occurredAt: updatedAt.toISOString(),
      app,
      sellerId: id,
      mode: modeOfAccount(row),
      resource: { kind: 'seller', id },
      origin,
      historical: updatedAt < effectiveCutover(row, this.settings.cutover),
      data: { seller: toSeller(row) },
    };
    return newEvent(Event, `${Event.type}@${app}/${revision}`, facts);
  }

  private async resume({ lane, attempts }: Job): Promise<Outcome> {
    try {
      await this.jobs.resume(FETCH_QUEUES, [lane]);
      return DONE;
    } catch (error) {
      const failure = { kind: 'outage', attempts: attempts + 1, reason: describeError(error) };
      return { next: 'ready', delayMs: backoff(failure.attempts, this.settings.retryBaseMs), failure };
    }
  }
}
