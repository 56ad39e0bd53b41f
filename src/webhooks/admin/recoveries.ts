import { ConflictException, Injectable } from '@nestjs/common';
import { In, IsNull, Or } from 'typeorm';
import { Database } from '../../platform/database/database.js';
import type { NewJob } from '../../platform/queue/job.js';
import { enqueueJobs } from '../../platform/queue/jobs.sql.js';
import { ManualSyncs, NUMERIC_ID, type SyncPayload } from '../../sync/index.js';
import { matching, type NotificationFilter } from './notification-filter.js';
import { SUMMARY_COLUMNS } from './notification-items.js';
import { NotificationRow, type Recovery } from './notification.entity.js';

export interface Recovering {
  /** The notifications whose resource will be fetched. */
  queued: number;
  /** Those that name nothing that a fetch can confirm. */
  unrecoverable: number;
}

/** As many as the log of refusals keeps. */
const MAX_AT_ONCE = 1000;
const UNFINISHED: Recovery[] = ['dead', 'waiting', 'not_found', 'unrecoverable'];

const QUEUE = `
  WITH queued AS (${enqueueJobs('$1')})
  UPDATE recibo.notifications n
  SET recovery_work_id = queued.id, recovery_verdict = CASE WHEN queued.id IS NULL THEN 'unrecoverable' END
  FROM jsonb_to_recordset($2) AS refused (id bigint, key text) LEFT JOIN queued USING (key)
  WHERE n.id = refused.id`;

/** Fetches what refused notifications name. They may be forged, so nothing else in them is used. */
@Injectable()
export class Recoveries {
  constructor(
    private readonly database: Database,
    private readonly syncs: ManualSyncs,
  ) {}

  async isPossible(row: NotificationRow): Promise<boolean> {
    return row.status === 'rejected' && (await this.jobFor(row)) !== undefined;
  }

  async recover(row: NotificationRow): Promise<void> {
    if (row.status !== 'rejected') throw new ConflictException('It was not refused. Replay it instead.');
    if (!(await this.isPossible(row))) throw new ConflictException('It names nothing that a fetch can confirm');
    await this.queue([row]);
  }

  /** Skips the notifications that are recovered, or are being fetched. */
  async recoverAll(filter: Omit<NotificationFilter, 'status'>): Promise<Recovering> {
    const where = { ...matching({ ...filter, status: 'rejected' }), recovery: Or(IsNull(), In(UNFINISHED)) };
    const options = { select: SUMMARY_COLUMNS, where, order: { id: 'DESC' }, take: MAX_AT_ONCE } as const;
    return this.queue(await this.database.find(NotificationRow, options));
  }

  private async queue(rows: readonly NotificationRow[]): Promise<Recovering> {
    const jobs: NewJob<SyncPayload>[] = [];
    const refused: { id: string; key?: string }[] = [];
    for (const row of rows) {
      const job = await this.jobFor(row);
      if (job) jobs.push(job);
      refused.push({ id: row.id, key: job?.key });
    }
    await this.database.query(QUEUE, [JSON.stringify(jobs), JSON.stringify(refused)]);
    await this.syncs.afterEnqueue(jobs);
    return { queued: jobs.length, unrecoverable: rows.length - jobs.length };
  }

  private async jobFor({
    app,
    topic,
    resourceId,
    sellerId,
  }: NotificationRow): Promise<NewJob<SyncPayload> | undefined> {
    if (!app || !topic || !resourceId) return undefined;
    const seller = sellerId && NUMERIC_ID.test(sellerId) ? sellerId : undefined;
    // Like a sandbox id, a forged id ends its job after a few 404s, and leaves no dead job for an operator.
    return this.syncs.jobIfPossible({ app, topic, id: resourceId, sellerId: seller }, { $test: true, $refused: true });
  }
}
