import { Get } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsDay, IsFlag, IsSerial, IsText, Optional } from '../../platform/http/input.js';
import { DEFAULT_LIMIT, IsLimit, type Page } from '../../platform/http/paging.js';
import { BookQuery } from '../books/book-query.js';
import { type BookLine, searchLines } from './search-lines.js';

export class LineChoice extends BookQuery {
  @Optional() @IsDay() from?: string;
  @Optional() @IsDay() to?: string;
  @Optional() @IsSerial() position?: string;
  @Optional() @IsText() account?: string;
  @Optional() @IsText() label?: string;
  @Optional() @IsText() q?: string;
  @Optional() @IsFlag() uncounted?: boolean;
}

class LineSearch extends LineChoice {
  @Optional() @IsText() cursor?: string;
  @IsLimit() limit: number = DEFAULT_LIMIT;
}

@AdminController('statement-lines')
export class LinesController {
  constructor(private readonly database: Database) {}

  /**
   * Lists the booked lines of all statements, oldest first. `q` is part of a description, an id or an amount. `label` is
   * the first words of a description. `uncounted=true` adds withdrawn lines, and other statements' copies.
   */
  @Get()
  list(@Input('query', LineSearch) query: LineSearch): Promise<Page<BookLine>> {
    return searchLines(this.database, query);
  }
}
