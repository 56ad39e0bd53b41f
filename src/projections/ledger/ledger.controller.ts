import { Get, Logger, Res } from '@nestjs/common';
import { IsIn, IsTimeZone, Matches } from 'class-validator';
import { Database } from '../../platform/database/database.js';
import { HeavyDatabase } from '../../platform/database/pools.js';
import { CSV_DIALECTS } from '../../platform/files/csv.js';
import { SHEET_TYPES } from '../../platform/files/sheet.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Heavy } from '../../platform/http/heavy-requests.js';
import { type Reply, sendDownload } from '../../platform/http/download.js';
import { Input, IsDay, IsDayOrInstant, IsInstant, IsMonth, IsText, Optional } from '../../platform/http/input.js';
import { DEFAULT_LIMIT, IsCursor, IsLimit, type Page, pageById } from '../../platform/http/paging.js';
import { sendList, type Streamed } from '../../platform/http/streamed-list.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { type AccountPostings, readAccountPostings } from './account-postings.js';
import { type Balance, BalanceSheet } from './balance-sheet.js';
import { type DayTotal, totalsByDay } from './days.js';
import type { Entry } from './entry.js';
import { EXPORT_FORMATS, type ExportFormat, exportLedger } from './export.js';
import { findEntries } from './find-entries.js';

class BookChoice {
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsIn(['live', 'test']) mode?: 'live' | 'test';
}

class BookPage extends BookChoice {
  @IsCursor() cursor?: string;
  @IsLimit() limit: number = DEFAULT_LIMIT;
}

class BalanceQuery extends BookPage {
  @Optional() @IsText() paymentId?: string;
  @Optional() @IsInstant() at?: Date;
}

class PeriodPage extends BookPage {
  @Optional() @IsInstant() from?: Date;
  @Optional() @IsInstant() to?: Date;
}

class EntryQuery extends PeriodPage {
  @Optional() @IsText() currency?: string;
  @Optional() @IsText() paymentId?: string;
}

class AccountPostingsQuery extends PeriodPage {
  @IsText() account!: string;
  @Optional() @IsText() currency?: string;
}

const ZONE = { message: 'timeZone must be a name such as America/Sao_Paulo' };

class DaysQuery extends BookChoice {
  @Optional() @IsText() currency?: string;
  @Optional() @IsDayOrInstant() from?: Date | string;
  @Optional() @IsDayOrInstant() to?: Date | string;
  // PostgreSQL would read an offset with the opposite sign.
  @Optional() @IsTimeZone(ZONE) @Matches(/^[a-z]/i, ZONE) timeZone?: string;
}

class ExportQuery extends BookChoice {
  @IsIn(EXPORT_FORMATS) format: ExportFormat = 'csv';
  @Optional() @IsIn(CSV_DIALECTS) dialect?: 'comma' | 'semicolon';
  @Optional() @IsText() currency?: string;
  @Optional() @IsText() account?: string;
  @Optional() @IsInstant() from?: Date;
  @Optional() @IsInstant() to?: Date;
  @Optional() @IsMonth() month?: string;
  @Optional() @IsDay() fromDay?: string;
  @Optional() @IsDay() toDay?: string;
}

const FILES = {
  csv: { extension: 'csv', type: SHEET_TYPES.csv },
  xlsx: { extension: 'xlsx', type: SHEET_TYPES.xlsx },
  hledger: { extension: 'journal', type: 'text/plain; charset=utf-8' },
};

@AdminController('ledger')
export class LedgerController {
  private readonly logger = new Logger('Recibo');

  constructor(
    private readonly database: Database,
    private readonly heavy: HeavyDatabase,
    private readonly settings: Settings,
    private readonly sheet: BalanceSheet,
  ) {}

  /** Returns balances by book and account, now or at a given time. Not paginated. */
  @Get('balances')
  async balances(@Input('query', BalanceQuery) query: BalanceQuery): Promise<{ data: Balance[] }> {
    return { data: await this.sheet.balances(query) };
  }

  /** Lists entries with their postings, oldest first. */
  @Get('entries')
  async entries(@Input('query', EntryQuery) query: EntryQuery): Promise<Page<Entry>> {
    return pageById(await findEntries(this.database, query, query.cursor, query.limit + 1), query.limit);
  }

  /** Returns each account's movements by day. Not paginated. */
  @Get('days')
  days(@Input('query', DaysQuery) query: DaysQuery, @Res() reply: Reply): Promise<Streamed<{ data: DayTotal[] }>> {
    return sendList(reply, totalsByDay(this.database, query), (error) =>
      this.logger.error(this.settings.mask(`The totals by day were interrupted: ${describeError(error)}`)),
    );
  }

  /** Lists one account's postings, with its running balance. */
  @Get('statement')
  statement(@Input('query', AccountPostingsQuery) query: AccountPostingsQuery): Promise<AccountPostings> {
    return readAccountPostings(this.database, query);
  }

  /** Exports the ledger as CSV, XLSX or an hledger journal. */
  @Get('export')
  @Heavy()
  export(@Input('query', ExportQuery) query: ExportQuery, @Res() reply: Reply): Promise<void> {
    const { extension, type } = FILES[query.format];
    const name = ['ledger', query.month ?? query.fromDay, query.toDay && `to-${query.toDay}`].filter(Boolean).join('-');
    return sendDownload(reply, {
      name: `${name}.${extension}`,
      type,
      chunks: exportLedger(this.heavy, query, this.settings.accounts),
      onBreak: (error) => this.logger.error(this.settings.mask(`An export was interrupted: ${describeError(error)}`)),
    });
  }
}
