import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { Database } from '../../platform/database/database.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { HOUR } from '../../platform/values/time.js';
import { TopicRegistry } from '../../sync/index.js';
import { UNKNOWN_TOPIC } from '../read/notice.js';
import { NotificationRow } from '../admin/notification.entity.js';
import { Replayer } from '../admin/replayer.js';

/** A deploy's first new process may start this long before its last. */
const DEPLOY_MS = HOUR;

/** Skips a notification that a topic's module has read: that one has a job, or another reason. */
const OF_UNKNOWN_TOPIC = `
  SELECT id::text FROM recibo.notifications
  WHERE verdict = 'ignored' AND received_at > now() - $1 * interval '1 ms' AND topic = ANY ($2)
    AND starts_with(reason, $3) AND id <> ALL ($4) LIMIT 500`;

/** During a deploy, an older process ignores the notifications of a topic that only this one has. This one queues them. */
@Injectable()
export class NewTopics {
  /** Those that still name nothing to fetch. */
  private readonly unusable: string[] = [];

  constructor(
    private readonly database: Database,
    private readonly topics: TopicRegistry,
    private readonly replayer: Replayer,
    settings: Settings,
    tasks: PeriodicTasks,
  ) {
    tasks.add({
      name: 'queue the notifications of new topics',
      intervalMs: settings.timings.upkeepMs,
      run: () => this.queueIgnored(),
    });
  }

  private async queueIgnored(): Promise<void> {
    const names = this.topics.all().flatMap(({ name, aliases = [] }) => [name, ...aliases]);
    const found = await this.database.query<{ id: string }>(OF_UNKNOWN_TOPIC, [
      DEPLOY_MS,
      names,
      UNKNOWN_TOPIC,
      this.unusable,
    ]);
    if (found.length === 0) return;
    const rows = await this.database.find(NotificationRow, { where: { id: In(found.map(({ id }) => id)) } });
    const replayed = await this.replayer.replayEach(rows, 'notification');
    this.unusable.push(...rows.filter((row) => !replayed.includes(row.id)).map(({ id }) => id));
  }
}
