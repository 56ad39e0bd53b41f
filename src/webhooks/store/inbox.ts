import { Injectable } from '@nestjs/common';
import { withoutPersonalData } from '../../mercadopago/index.js';
import { Batcher } from '../../platform/database/batcher.js';
import { isDatabaseUnavailable } from '../../platform/database/database-error.js';
import { InboxDatabase } from '../../platform/database/pools.js';
import { prepared } from '../../platform/database/prepared.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import type { NewJob } from '../../platform/queue/job.js';
import { enqueueJobs } from '../../platform/queue/jobs.sql.js';
import { Wakeups } from '../../platform/queue/wakeups.js';
import { type Application, Settings } from '../../platform/settings/settings.js';
import { secondsSince, Telemetry } from '../../platform/telemetry/telemetry.js';
import { inSpan, parentOfRequest, type Traceparent } from '../../platform/telemetry/tracing.js';
import { SYNC_QUEUE, syncJob } from '../../sync/index.js';
import type { Arrival } from '../read/arrival.js';
import { type InboxRow, insertInboxRows, toInboxRow } from './inbox-row.js';
import { StoringCheck } from './storing-check.js';

interface Accepted {
  row: InboxRow;
  job?: NewJob;
}

/** A batch of this size means that senders are waiting. */
const RUSH = 16;

const STORE = prepared(`WITH jobs AS (${enqueueJobs('$1')}) ${insertInboxRows('$2', 'jobs')}`);

/** Stores authentic notifications together with their jobs, in one statement for all that arrive together. */
@Injectable()
export class Inbox {
  private readonly batcher = new Batcher<Accepted>({
    run: (batch) => this.store(batch),
    maxSize: 256,
    overlap: { batches: 2, fromSize: RUSH },
    affectsAll: isDatabaseUnavailable,
  });

  constructor(
    private readonly database: InboxDatabase,
    private readonly settings: Settings,
    private readonly jobs: JobQueue,
    private readonly wakeups: Wakeups,
    private readonly telemetry: Telemetry,
    private readonly check: StoringCheck,
  ) {}

  /** Takes an authentic notification, and resolves once it is committed. */
  async accept(arrival: Arrival): Promise<void> {
    const app = arrival.app!;
    const start = performance.now();
    const { sync } = arrival.notice;
    const topic = sync?.topic.name ?? '';
    const attributes = { 'recibo.app': app.name, 'recibo.topic': topic, 'recibo.resource_id': sync?.id };
    const span = {
      kind: 'PRODUCER',
      attributes,
      parent: parentOfRequest(arrival.message.headers.traceparent),
    } as const;
    try {
      await inSpan('recibo.receive', span, (trace) => this.batcher.add(this.toAccepted(app, arrival, trace)));
      this.telemetry.emit('acknowledged', topic, secondsSince(start));
      this.check.noteSuccess();
    } catch (error) {
      this.telemetry.emit('unacknowledged');
      this.check.noteFailure(sync?.id);
      throw error;
    }
  }

  private toAccepted(app: Application, arrival: Arrival, trace: Traceparent | undefined): Accepted {
    const { notice } = arrival;
    const { settings } = this;
    if (!notice.sync)
      return { row: toInboxRow(arrival, { verdict: 'ignored', reason: notice.ignoredBecause }, settings) };
    const seller = notice.sellerId && settings.mask(notice.sellerId);
    const { topic, id, flags } = notice.sync;
    const hints = settings.personalData === 'omit' ? withoutPersonalData(notice.sync.hints) : notice.sync.hints;
    const job = syncJob({ app, seller, topic, id, origin: 'notification', hints, flags, trace });
    return { row: toInboxRow(arrival, { workKey: job.key }, settings), job };
  }

  private async store(batch: Accepted[]): Promise<void> {
    if (batch.length >= RUSH) this.jobs.giveWay();
    const jobs = batch.map(({ job }) => job).filter((job) => job !== undefined);
    await this.database.query(STORE, [JSON.stringify(jobs), JSON.stringify(batch.map(({ row }) => row))]);
    if (jobs.length > 0) this.wakeups.wake(SYNC_QUEUE);
  }
}
