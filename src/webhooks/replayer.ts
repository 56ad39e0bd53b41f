import { ConflictException, Injectable } from '@nestjs/common';
import { Database, Settings } from '../platform/index.js';
import { ENQUEUE, toEnqueueParameter, Wakeups } from '../queue/index.js';
import { SYNC_QUEUE, syncJob, TopicRegistry } from '../sync/index.js';
import { readNotice, toWire } from './notice.js';
import type { NotificationRow } from './notification.entity.js';

const REQUEUE = `
  WITH queued AS (${ENQUEUE})
  UPDATE recibo.notifications SET work_id = queued.id, verdict = NULL, reason = NULL, topic = $3, resource_id = $4
  FROM queued WHERE notifications.id = $2`;

/** Gives a stored notification another try. It is read afresh, so one whose topic has since been added now counts. */
@Injectable()
export class Replayer {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly topics: TopicRegistry,
    private readonly wakeups: Wakeups,
  ) {}

  async replay(row: NotificationRow): Promise<void> {
    if (row.status === 'rejected')
      throw new ConflictException('A refused notification is not replayed: it may be forged');
    const app = this.settings.applications.get(row.app ?? '');
    if (!app) throw new ConflictException(`The application ${row.app} is no longer in the settings`);
    const notice = readNotice(toWire(row.query, row.body), (name) => this.topics.find(name));
    if (!notice.sync) throw new ConflictException(`There is nothing to replay. ${notice.ignoredBecause}`);

    const job = syncJob({ app, seller: notice.sellerId, origin: 'admin', ...notice.sync });
    await this.database.query(REQUEUE, [toEnqueueParameter([job]), row.id, notice.topic, notice.resourceId]);
    this.wakeups.announce(SYNC_QUEUE);
  }
}
