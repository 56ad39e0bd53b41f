import { Get, HttpCode, NotFoundException, Post } from '@nestjs/common';
import { IsIn } from 'class-validator';
import { type FindOptionsWhere, IsNull } from 'typeorm';
import { Database, decodeText } from '../platform/index.js';
import { NOTIFICATION_STATUSES, NotificationRow, type NotificationStatus, Replayer } from '../webhooks/index.js';
import { AdminController } from './admin.guard.js';
import { Input, IsInstant, IsSerial, IsText, Optional } from './input.js';
import { before, during, type Page, PageQuery, toPage } from './paging.js';

class NotificationQuery extends PageQuery {
  @Optional() @IsIn(NOTIFICATION_STATUSES) status?: NotificationStatus;
  @Optional() @IsText() topic?: string;
  @Optional() @IsText() resourceId?: string;
  @Optional() @IsText() app?: string;
  @Optional() @IsInstant() from?: Date;
  @Optional() @IsInstant() to?: Date;
}

class NotificationPath {
  @IsSerial() id!: string;
}

type SummaryField = 'id' | 'app' | 'topic' | 'resourceId' | 'sellerId' | 'action' | 'status' | 'reason';
export type NotificationSummary = Pick<NotificationRow, SummaryField> & { receivedAt: string };

export interface NotificationDetail extends NotificationSummary {
  /** The failed tries in a row, while its work is unfinished. */
  attempts: number;
  request: { method: string; query: string; headers: Record<string, string>; body: string };
}

/** Without the requests, whose bodies could make a page a quarter of a gigabyte. */
const LISTED: Record<keyof NotificationSummary, true> = {
  id: true,
  receivedAt: true,
  app: true,
  topic: true,
  resourceId: true,
  sellerId: true,
  action: true,
  status: true,
  reason: true,
};

/** The same as a filter on `status`, which is computed, but in terms that an index can answer. */
const HAVING_STATUS: Record<NotificationStatus, FindOptionsWhere<NotificationRow>> = {
  pending: { verdict: IsNull(), workState: 'ready' },
  waiting: { verdict: IsNull(), workState: 'waiting' },
  dead: { verdict: IsNull(), workState: 'dead' },
  processed: { status: 'processed' },
  ignored: { verdict: 'ignored' },
  rejected: { verdict: 'rejected' },
};

@AdminController('notifications')
export class NotificationsController {
  constructor(
    private readonly database: Database,
    private readonly replayer: Replayer,
  ) {}

  @Get()
  async list(@Input('query', NotificationQuery) query: NotificationQuery): Promise<Page<NotificationSummary>> {
    const { cursor, limit, status, topic, resourceId, app } = query;
    const filter = { topic, resourceId, app, receivedAt: during(query), ...(status && HAVING_STATUS[status]) };
    const rows = await this.database.find(NotificationRow, {
      select: LISTED,
      where: { ...filter, id: before(cursor) },
      order: { id: 'DESC' },
      take: limit + 1,
    });
    return toPage(rows, limit, ({ id }) => id, toSummary);
  }

  @Get(':id')
  async get(@Input('params', NotificationPath) { id }: NotificationPath): Promise<NotificationDetail> {
    const [row] = await this.database.find(NotificationRow, { where: { id } });
    const { attempts, method, query, headers, body } = row ?? notFound(id);
    return { ...toSummary(row!), attempts: attempts ?? 0, request: { method, query, headers, body: decodeText(body) } };
  }

  @Post(':id/replay')
  @HttpCode(202)
  async replay(@Input('params', NotificationPath) { id }: NotificationPath): Promise<NotificationDetail> {
    const [row] = await this.database.find(NotificationRow, { where: { id } });
    await this.replayer.replay(row ?? notFound(id));
    return this.get({ id });
  }
}

function notFound(id: string): never {
  throw new NotFoundException(`There is no notification ${id}`);
}

function toSummary(row: NotificationRow): NotificationSummary {
  const { id, app, topic, resourceId, sellerId, action, status, reason } = row;
  return { id, receivedAt: row.receivedAt.toISOString(), app, topic, resourceId, sellerId, action, status, reason };
}
