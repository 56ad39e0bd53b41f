import { Get, HttpCode, NotFoundException, Post } from '@nestjs/common';
import { IsIn } from 'class-validator';
import { type FindManyOptions, Raw } from 'typeorm';
import { Database } from '../../platform/database/database.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsInstant, IsSerial, IsText, Optional } from '../../platform/http/input.js';
import { before, DEFAULT_LIMIT, IsCursor, IsLimit, type Page, pageById } from '../../platform/http/paging.js';
import { decodeText } from '../../platform/values/json.js';
import { selectWork, type WorkItem } from '../../sync/index.js';
import { matching } from './notification-filter.js';
import { type NotificationSummary, SUMMARY_COLUMNS, toSummary } from './notification-items.js';
import { NOTIFICATION_STATUSES, NotificationRow, type NotificationStatus } from './notification.entity.js';
import { Recoveries, type Recovering } from './recoveries.js';
import { Replayer } from './replayer.js';

class RefusalChoice {
  @Optional() @IsText() topic?: string;
  @Optional() @IsText() resourceId?: string;
  @Optional() @IsText() app?: string;
  @Optional() @IsInstant() from?: Date;
  @Optional() @IsInstant() to?: Date;
}

class NotificationChoice extends RefusalChoice {
  @Optional() @IsIn(NOTIFICATION_STATUSES) status?: NotificationStatus;
}

class NotificationQuery extends NotificationChoice {
  @IsCursor() cursor?: string;
  @IsLimit() limit: number = DEFAULT_LIMIT;
}

class NotificationPath {
  @IsSerial() id!: string;
}

export interface NotificationDetail extends NotificationSummary {
  /** The number of consecutive failed attempts, while the notification's job is unfinished. */
  attempts: number;
  /** The notification's job, while it is unfinished: when it began to fail, and the time of its next attempt. */
  work: WorkItem | null;
  /** The number of earlier attempts to send this notification, if Mercado Pago reported it. */
  senderRetries: number | null;
  /** The action that it accepts, if any. */
  remedy: 'replay' | 'recover' | null;
  request: { method: string; query: string; headers: Record<string, string>; body: string };
}

@AdminController('notifications')
export class NotificationsController {
  constructor(
    private readonly database: Database,
    private readonly replayer: Replayer,
    private readonly recoveries: Recoveries,
  ) {}

  /** Lists notifications, newest first. */
  @Get()
  async list(@Input('query', NotificationQuery) query: NotificationQuery): Promise<Page<NotificationSummary>> {
    const options = { select: SUMMARY_COLUMNS, ...newestFirst(query), take: query.limit + 1 };
    return pageById((await this.database.find(NotificationRow, options)).map(toSummary), query.limit);
  }

  /** Returns one notification, with its attempts and the original request without secrets. */
  @Get(':id')
  async get(@Input('params', NotificationPath) { id }: NotificationPath): Promise<NotificationDetail> {
    const row = await this.find(id);
    const { attempts, method, query, headers, body } = row;
    const [work = null] = row.verdict ? [] : await selectWork(this.database, 'id = $1', [row.workId]);
    const senderRetries = /^\d{1,9}$/.test(headers['x-retry'] ?? '') ? Number(headers['x-retry']) : null;
    const request = { method, query, headers, body: decodeText(body) };
    return {
      ...toSummary(row),
      attempts: attempts ?? 0,
      work,
      senderRetries,
      remedy: await this.remedyOf(row),
      request,
    };
  }

  /** Replays every matching notification that names a resource to fetch. */
  @Post('replay')
  @HttpCode(202)
  async replayAll(@Input('body', NotificationChoice) filter: NotificationChoice): Promise<{ replayed: number }> {
    return { replayed: await this.replayer.replayAll(filter) };
  }

  /** Replays one notification. */
  @Post(':id/replay')
  @HttpCode(202)
  async replay(@Input('params', NotificationPath) { id }: NotificationPath): Promise<NotificationDetail> {
    await this.replayer.replay(await this.find(id));
    return this.get({ id });
  }

  /** Fetches the resources that matching refused notifications name. Nothing else in those requests is used. */
  @Post('recover')
  @HttpCode(202)
  recoverAll(@Input('body', RefusalChoice) filter: RefusalChoice): Promise<Recovering> {
    return this.recoveries.recoverAll(filter);
  }

  /** Fetches the resource that one refused notification names. */
  @Post(':id/recover')
  @HttpCode(202)
  async recover(@Input('params', NotificationPath) { id }: NotificationPath): Promise<NotificationDetail> {
    await this.recoveries.recover(await this.find(id));
    return this.get({ id });
  }

  private async remedyOf(row: NotificationRow): Promise<NotificationDetail['remedy']> {
    if (this.replayer.isPossible(row)) return 'replay';
    return (await this.recoveries.isPossible(row)) ? 'recover' : null;
  }

  private async find(id: string): Promise<NotificationRow> {
    const [row] = await this.database.find(NotificationRow, { where: { id } });
    if (!row) throw new NotFoundException(`There is no notification ${id}`);
    return row;
  }
}

/** A period uses the index on the time. Ordering by id would first scan all the rows after the period. */
function newestFirst(query: NotificationQuery): FindManyOptions<NotificationRow> {
  const { cursor, from, to } = query;
  if (!from && !to) return { where: { ...matching(query), id: before(cursor) }, order: { id: 'DESC' } };
  const place = '(SELECT received_at, id FROM recibo.notifications WHERE id = :cursor)';
  const id = cursor === undefined ? undefined : Raw((column) => `(received_at, ${column}) < ${place}`, { cursor });
  return { where: { ...matching(query), id }, order: { receivedAt: 'DESC', id: 'DESC' } };
}
