import { ConflictException, Get } from '@nestjs/common';
import { IsIn } from 'class-validator';
import { Database } from '../platform/database/database.js';
import { AdminController } from '../platform/http/admin.guard.js';
import { Input, IsText, Optional } from '../platform/http/input.js';
import { after, before, type Page, PageQuery, toPage } from '../platform/http/paging.js';
import { EventRow, toEnvelope } from './event.entity.js';
import { END_OF_LOG } from './following/cursors.sql.js';
import type { EventEnvelope, Origin } from './recibo-event.js';

class EventQuery extends PageQuery {
  @Optional() @IsText() type?: string;
  @Optional() @IsText() resourceId?: string;
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsIn(['notification', 'sweep', 'backfill', 'admin']) origin?: Origin;
  @Optional() @IsIn(['oldest', 'newest']) order?: 'oldest' | 'newest';
}

@AdminController('events')
export class EventsController {
  constructor(private readonly database: Database) {}

  /** Lists events. In the default order, oldest first, even the last page has a `next`: poll with it for newer events. */
  @Get()
  async list(@Input('query', EventQuery) query: EventQuery): Promise<Page<EventEnvelope>> {
    const { cursor, limit, type, resourceId, sellerId, origin, order } = query;
    const filter = { type, resourceId, sellerId, origin };
    if (order === 'newest') {
      const where = { ...filter, position: before(cursor) };
      const rows = await this.database.find(EventRow, { where, order: { position: 'DESC' }, take: limit + 1 });
      return toPage(rows, limit, ({ position }) => position, toEnvelope);
    }
    const rows = await this.database.find(EventRow, {
      where: { ...filter, position: after(cursor) },
      order: { position: 'ASC' },
      take: limit,
    });
    if (rows.length === 0 && cursor !== undefined) await this.requireWithinLog(cursor);
    return { data: rows.map(toEnvelope), next: rows.at(-1)?.position ?? cursor ?? '0' };
  }

  /** After a restore, the positions up to the cursor are used again. The reader would never see those events. */
  private async requireWithinLog(cursor: string): Promise<void> {
    const [end] = await this.database.query<{ position: string }>(END_OF_LOG);
    if (BigInt(cursor) <= BigInt(end!.position)) return;
    throw new ConflictException(
      `The cursor ${cursor} is past the end of the event log (${end!.position}): the database was restored, or is a different database. ` +
        'Read again from a cursor that is older than the backup, or with no cursor. Skip the events whose id you already have.',
    );
  }
}
