import { ConflictException, Delete, Get, NotFoundException, Post } from '@nestjs/common';
import { IsBoolean } from 'class-validator';
import { Database } from '../platform/database/database.js';
import { HeavyDatabase } from '../platform/database/pools.js';
import { AdminController } from '../platform/http/admin.guard.js';
import { Heavy } from '../platform/http/heavy-requests.js';
import { Input, IsMonth, Optional } from '../platform/http/input.js';
import {
  type Book,
  chooseBook,
  closeMonth,
  loadClosings,
  OneBookQuery,
  reopenMonth,
} from '../projections/ledger/index.js';
import { type OpenItem, openItemsOf } from './open-items.js';

export interface MonthStatus extends Book {
  month: string;
  closed: boolean;
  closedAt: string | null;
  /** Only the latest closing can be undone. */
  canReopen: boolean;
  /** What is open now, in this month or an earlier one. */
  open: OpenItem[];
}

class MonthPath {
  @IsMonth() month!: string;
}

class ClosingRequest extends OneBookQuery {
  @IsMonth() month!: string;
  @Optional() @IsBoolean() force?: boolean;
}

@AdminController('ledger/closings')
export class ClosingsController {
  constructor(
    private readonly database: Database,
    private readonly heavy: HeavyDatabase,
  ) {}

  /** Says whether a month is closed, and what is still open in it. */
  @Get(':month')
  async get(
    @Input('params', MonthPath) { month }: MonthPath,
    @Input('query', OneBookQuery) query: OneBookQuery,
  ): Promise<MonthStatus> {
    return this.statusOf(await this.bookOf(query), month);
  }

  /** Closes a month and all months before it, so that their reports and exports never change. */
  @Post()
  @Heavy()
  async close(@Input('body', ClosingRequest) { month, force, ...choice }: ClosingRequest): Promise<MonthStatus> {
    const book = await this.bookOf(choice);
    const { closed, open } = await this.statusOf(book, month);
    const reasons = open.filter(({ kind, blocks }) => blocks && (!force || kind === 'not_ended'));
    if (!closed && reasons.length > 0) {
      const advice = reasons[0]!.kind === 'not_ended' ? [] : ['Resolve them, or send "force": true.'];
      throw new ConflictException(
        [`${month} cannot be closed.`, ...reasons.map(({ message }) => message), ...advice].join(' '),
      );
    }
    await closeMonth(this.heavy, book, month);
    return this.statusOf(book, month);
  }

  /** Undoes the latest closing. The adjustments that followed it return to their own days. */
  @Delete(':month')
  async reopen(
    @Input('params', MonthPath) { month }: MonthPath,
    @Input('query', OneBookQuery) query: OneBookQuery,
  ): Promise<MonthStatus> {
    const book = await this.bookOf(query);
    await reopenMonth(this.database, book, month);
    return this.statusOf(book, month);
  }

  private async bookOf(choice: OneBookQuery): Promise<Book> {
    const book = await chooseBook(this.database, choice);
    if (!book) throw new NotFoundException('No book with an entry fits this seller, mode and currency');
    return book;
  }

  private async statusOf(book: Book, month: string): Promise<MonthStatus> {
    const closings = await loadClosings(this.database, book);
    const closedAt = closings.find((closing) => closing.month >= month)?.closedAt.toISOString() ?? null;
    const canReopen = closings.at(-1)?.month === month;
    const open = await openItemsOf(this.database, book, month);
    return { ...book, month, closed: closedAt !== null, closedAt, canReopen, open };
  }
}
