import { Get } from '@nestjs/common';
import { type EventEnvelope, EventRow, toEnvelope } from '../events/index.js';
import { Database } from '../platform/index.js';
import { AdminController } from './admin.guard.js';
import { Input, IsText, Optional } from './input.js';
import { after, type Page, PageQuery } from './paging.js';

class EventQuery extends PageQuery {
  @Optional() @IsText() type?: string;
  @Optional() @IsText() resourceId?: string;
  @Optional() @IsText() sellerId?: string;
}

@AdminController('events')
export class EventsController {
  constructor(private readonly database: Database) {}

  /** A feed: `next` is always the place to go on from, also on the last page. */
  @Get()
  async list(@Input('query', EventQuery) query: EventQuery): Promise<Page<EventEnvelope>> {
    const { cursor = '0', limit, type, resourceId, sellerId } = query;
    const rows = await this.database.find(EventRow, {
      where: { position: after(cursor), type, resourceId, sellerId },
      order: { position: 'ASC' },
      take: limit,
    });
    return { data: rows.map(toEnvelope), next: rows.at(-1)?.position ?? cursor };
  }
}
