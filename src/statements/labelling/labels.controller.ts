import { Get, Put } from '@nestjs/common';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Heavy } from '../../platform/http/heavy-requests.js';
import { Input, IsText } from '../../platform/http/input.js';
import { DEFAULT_LIMIT, IsCursor, IsLimit, type Page } from '../../platform/http/paging.js';
import { BookQuery } from '../books/book-query.js';
import { type BookLabel, BookLabels, type UnknownLabel } from './book-labels.js';

class LabelQuery extends BookQuery {
  @IsCursor() cursor?: string;
  @IsLimit() limit: number = DEFAULT_LIMIT;
}

class LabelChoice {
  @IsText() label!: string;
  @IsText() account!: string;
}

@AdminController('statement-labels')
export class LabelsController {
  constructor(private readonly labels: BookLabels) {}

  /** Lists your own labels of statement lines, each with its account. */
  @Get()
  async list(@Input('query', LabelQuery) query: LabelQuery): Promise<Page<BookLabel>> {
    return pageOf(await this.labels.list(query), query);
  }

  /** Lists the lines in `suspense:statement`, grouped by the first words that their descriptions share. */
  @Get('unknown')
  async unknown(@Input('query', LabelQuery) query: LabelQuery): Promise<Page<UnknownLabel>> {
    return pageOf(await this.labels.unknown(query), query);
  }

  /** Gives a label an account in one book, and moves its lines. Responds 409 when `statementLabels` has the label. */
  @Put()
  @Heavy()
  give(
    @Input('query', BookQuery) book: BookQuery,
    @Input('body', LabelChoice) { label, account }: LabelChoice,
  ): Promise<BookLabel> {
    return this.labels.give(book, label, account);
  }
}

/** Labels have no id, so the cursor is the number of items before the page. */
function pageOf<Item>(items: Item[], { cursor = '0', limit }: LabelQuery): Page<Item> {
  const end = Number(cursor) + limit;
  return { data: items.slice(Number(cursor), end), next: end < items.length ? String(end) : null };
}
