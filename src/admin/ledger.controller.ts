import { Get } from '@nestjs/common';
import { IsIn } from 'class-validator';
import { type Balance, BalanceSheet, type Entry, EntryRow, toEntry } from '../ledger/index.js';
import { Database } from '../platform/index.js';
import { AdminController } from './admin.guard.js';
import { Input, IsInstant, IsText, Optional } from './input.js';
import { after, during, type Page, PageQuery, toPage } from './paging.js';

class BookQuery extends PageQuery {
  @Optional() @IsText() paymentId?: string;
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsIn(['live', 'test']) mode?: string;
}

class BalanceQuery extends BookQuery {
  @Optional() @IsInstant() at?: Date;
}

class EntryQuery extends BookQuery {
  @Optional() @IsInstant() from?: Date;
  @Optional() @IsInstant() to?: Date;
}

@AdminController('ledger')
export class LedgerController {
  constructor(
    private readonly database: Database,
    private readonly sheet: BalanceSheet,
  ) {}

  @Get('balances')
  async balances(@Input('query', BalanceQuery) query: BalanceQuery): Promise<{ data: Balance[] }> {
    return { data: await this.sheet.balances(query) };
  }

  /** In the order they were booked. */
  @Get('entries')
  async entries(@Input('query', EntryQuery) query: EntryQuery): Promise<Page<Entry>> {
    const { cursor, limit, paymentId, sellerId, mode } = query;
    const rows = await this.database.find(EntryRow, {
      where: { id: after(cursor), paymentId, sellerId, mode, occurredAt: during(query) },
      order: { id: 'ASC' },
      take: limit + 1,
    });
    return toPage(rows, limit, ({ id }) => id, toEntry);
  }
}
