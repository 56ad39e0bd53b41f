import { Delete, Get, Put } from '@nestjs/common';
import { IsIn, Matches } from 'class-validator';
import { Database } from '../../platform/database/database.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsFlag, IsText, Optional } from '../../platform/http/input.js';
import { DEFAULT_LIMIT, IsCursor, IsLimit } from '../../platform/http/paging.js';
import { BookQuery } from '../books/book-query.js';
import { linesOfPayment, type StatementLine } from '../statement-queries.js';
import { countUnchecked } from '../unchecked/unchecked-sales.js';
import { type Discrepancy, explainDiscrepancy, findDiscrepancy, listDiscrepancies } from './discrepancy-queries.js';
import { DISCREPANCY_STATUSES, type DiscrepancyStatus } from './judge.js';
import { type EarlierNote, earlierNotes } from './notes.js';

export class DiscrepancyChoice extends BookQuery {
  @Optional() @IsIn(DISCREPANCY_STATUSES) status?: DiscrepancyStatus;
  @Optional() @IsFlag() alarm?: boolean;
}

class DiscrepancyQuery extends DiscrepancyChoice {
  @IsCursor() cursor?: string;
  @IsLimit() limit: number = DEFAULT_LIMIT;
}

class DiscrepancyPath {
  @IsText() paymentId!: string;
}

class Explanation {
  // oxlint-disable-next-line no-control-regex
  @Matches(/^(?=\s*\S)[^\u0000\p{Surrogate}]{1,2000}$/u, { message: 'note must be a text of 1 to 2000 characters' })
  note!: string;

  @Optional()
  @Matches(/^-?\d{1,24}(\.\d{1,24})?$/, { message: 'difference must be a decimal in a string, such as "-12.34"' })
  difference?: string;
}

export interface DiscrepancyDetail extends Discrepancy {
  lines: StatementLine[];
}

@AdminController('discrepancies')
export class DiscrepanciesController {
  constructor(private readonly database: Database) {}

  /**
   * Lists the sales whose statement lines do not add up to what the ledger has released. `unchecked` counts the sales
   * that are not yet judged. Above 0, the list is incomplete.
   */
  @Get()
  async list(
    @Input('query', DiscrepancyQuery) query: DiscrepancyQuery,
  ): Promise<{ data: Discrepancy[]; next: string | null; unchecked: number }> {
    // Counted first, since a check that ends between the two reads becomes a discrepancy.
    const unchecked = await countUnchecked(this.database, query);
    return { ...(await listDiscrepancies(this.database, query)), unchecked };
  }

  /** Returns one discrepancy, with the statements' lines for its payment. */
  @Get(':paymentId')
  async get(
    @Input('params', DiscrepancyPath) { paymentId }: DiscrepancyPath,
    @Input('query', BookQuery) { sellerId, mode, currency }: BookQuery,
  ): Promise<DiscrepancyDetail> {
    const { bookId, discrepancy } = await findDiscrepancy(this.database, { sellerId, mode, currency, paymentId });
    return { ...discrepancy, lines: await linesOfPayment(this.database, bookId, paymentId) };
  }

  /** Lists a payment's earlier notes, newest first, also when it has no discrepancy now. */
  @Get(':paymentId/earlier-notes')
  async notes(
    @Input('params', DiscrepancyPath) { paymentId }: DiscrepancyPath,
    @Input('query', BookQuery) book: BookQuery,
  ): Promise<{ data: EarlierNote[] }> {
    return { data: await earlierNotes(this.database, paymentId, book) };
  }

  /**
   * Marks a discrepancy as explained. It becomes an alarm again if its difference changes. Send the `difference` that
   * the note is about, and it responds 409 if that has changed already.
   */
  @Put(':paymentId/explanation')
  explain(
    @Input('params', DiscrepancyPath) { paymentId }: DiscrepancyPath,
    @Input('query', BookQuery) { sellerId, mode, currency }: BookQuery,
    @Input('body', Explanation) { note, difference }: Explanation,
  ): Promise<Discrepancy> {
    return explainDiscrepancy(this.database, { sellerId, mode, currency, paymentId }, note, difference);
  }

  /** Removes the explanation. */
  @Delete(':paymentId/explanation')
  unexplain(
    @Input('params', DiscrepancyPath) { paymentId }: DiscrepancyPath,
    @Input('query', BookQuery) { sellerId, mode, currency }: BookQuery,
  ): Promise<Discrepancy> {
    return explainDiscrepancy(this.database, { sellerId, mode, currency, paymentId }, null);
  }
}
