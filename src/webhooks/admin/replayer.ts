import { ConflictException, Injectable } from '@nestjs/common';
import { And, LessThanOrEqual, MoreThan } from 'typeorm';
import type { Origin } from '../../events/index.js';
import { Database } from '../../platform/database/database.js';
import type { NewJob } from '../../platform/queue/job.js';
import { enqueueJobs } from '../../platform/queue/jobs.sql.js';
import { Settings } from '../../platform/settings/settings.js';
import { ManualSyncs, syncJob, type SyncPayload, TopicRegistry } from '../../sync/index.js';
import { readNotice, toWire } from '../read/notice.js';
import { matching, type NotificationFilter } from './notification-filter.js';
import { NotificationRow } from './notification.entity.js';

interface Replay {
  job: NewJob<SyncPayload>;
  notification: Pick<NotificationRow, 'id' | 'topic' | 'resourceId'>;
}

/** Their bodies are read too, and each may be a quarter of a megabyte. */
const BATCH = 200;
const FORGED = 'A refused notification is not replayed: it may be forged';

const REQUEUE = `
  WITH queued AS (${enqueueJobs('$1')})
  UPDATE recibo.notifications n
  SET work_id = queued.id, verdict = NULL, reason = NULL, topic = replay.topic, resource_id = "resourceId"
  FROM jsonb_to_recordset($2) AS replay (id bigint, key text, topic text, "resourceId" text)
  JOIN queued USING (key) WHERE n.id = replay.id`;

/** Replays stored notifications for an operator. */
@Injectable()
export class Replayer {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly topics: TopicRegistry,
    private readonly manualSyncs: ManualSyncs,
  ) {}

  isPossible(row: NotificationRow): boolean {
    return typeof this.read(row, 'admin') !== 'string';
  }

  /** The notification is read again, so it is processed if a module for its topic was added later. */
  async replay(row: NotificationRow): Promise<void> {
    const replay = this.read(row, 'admin');
    if (typeof replay === 'string') throw new ConflictException(replay);
    await this.requeue([replay]);
  }

  /** Skips the notifications that were refused or name nothing to fetch. Returns how many it replayed. */
  async replayAll(filter: NotificationFilter): Promise<number> {
    if (filter.status === 'rejected') throw new ConflictException(FORGED);
    const [newest] = await this.database.query<{ id: string }>(
      'SELECT coalesce(max(id), 0) AS id FROM recibo.notifications',
    );
    for (let after = '0', replayed = 0; ;) {
      const where = { ...matching(filter), id: And(MoreThan(after), LessThanOrEqual(newest!.id)) };
      const rows = await this.database.find(NotificationRow, { where, order: { id: 'ASC' }, take: BATCH });
      replayed += (await this.replayEach(rows, 'admin')).length;
      if (rows.length < BATCH) return replayed;
      after = rows.at(-1)!.id;
    }
  }

  /** Returns the ids of those that could be replayed. */
  async replayEach(rows: readonly NotificationRow[], origin: Origin): Promise<string[]> {
    const replays = rows.map((row) => this.read(row, origin)).filter((replay) => typeof replay !== 'string');
    if (replays.length > 0) await this.requeue(replays);
    return replays.map(({ notification }) => notification.id);
  }

  /** Returns the reason when it cannot be replayed. */
  private read(row: NotificationRow, origin: Origin): Replay | string {
    if (row.status === 'rejected') return FORGED;
    const app = this.settings.applications.get(row.app ?? '');
    if (!app) return `The application ${row.app} is no longer in the settings`;
    const notice = readNotice(toWire(row.query, row.body), (name) => this.topics.find(name));
    if (!notice.sync) return `There is nothing to replay. ${notice.ignoredBecause}`;
    const job = syncJob({ app, seller: notice.sellerId, origin, ...notice.sync });
    return { job, notification: { id: row.id, topic: notice.topic, resourceId: notice.resourceId } };
  }

  private async requeue(replays: Replay[]): Promise<void> {
    const jobs = replays.map(({ job }) => job);
    const notifications = replays.map(({ job, notification }) => ({ ...notification, key: job.key }));
    await this.database.query(REQUEUE, [JSON.stringify(jobs), JSON.stringify(notifications)]);
    await this.manualSyncs.afterEnqueue(jobs);
  }
}
