import { Get, Res } from '@nestjs/common';
import { IsIn, Matches } from 'class-validator';
import { Database } from '../../../platform/database/database.js';
import { HeavyDatabase } from '../../../platform/database/pools.js';
import { CSV_DIALECTS, type CsvDialect } from '../../../platform/files/csv.js';
import { SHEET_FORMATS, type SheetFormat } from '../../../platform/files/sheet.js';
import { AdminController } from '../../../platform/http/admin.guard.js';
import { Heavy } from '../../../platform/http/heavy-requests.js';
import type { Reply } from '../../../platform/http/download.js';
import { Input, IsDay, IsMonth, IsText, Optional } from '../../../platform/http/input.js';
import { DEFAULT_LIMIT, IsLimit } from '../../../platform/http/paging.js';
import { sendSheet } from '../../../platform/http/send-sheet.js';
import { Settings } from '../../../platform/settings/settings.js';
import { type Figure, FIGURES } from './figures.js';
import { nameOfPeriod } from './period.js';
import { type LedgerReport, readReport, scopeOf } from './report.js';
import { ENTRY_CURSOR, readReportedEntries, type ReportedEntries, selectEntries } from './reported-entries.js';
import { sheetOfAccounts, sheetOfJournal, sheetOfPostings } from './sheets.js';

export class OneBookQuery {
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsIn(['live', 'test']) mode?: 'live' | 'test';
  @Optional() @IsText() currency?: string;
}

export class ReportQuery extends OneBookQuery {
  @Optional() @IsMonth() month?: string;
  @Optional() @IsDay() from?: string;
  @Optional() @IsDay() to?: string;
}

class ReportExportQuery extends ReportQuery {
  @IsIn(SHEET_FORMATS) format: SheetFormat = 'csv';
  @Optional() @IsIn(CSV_DIALECTS) dialect?: CsvDialect;
}

export class ReportEntriesQuery extends ReportQuery {
  @Optional() @IsText() account?: string;
  @Optional() @IsIn(FIGURES) figure?: Figure;
  @Optional() @Matches(ENTRY_CURSOR, { message: 'cursor must be the "next" of an earlier page' }) cursor?: string;
  @IsLimit() limit: number = DEFAULT_LIMIT;
}

class PostingsExportQuery extends ReportExportQuery {
  @Optional() @IsText() account?: string;
  @Optional() @IsIn(FIGURES) figure?: Figure;
}

@AdminController('ledger')
export class ReportsController {
  constructor(
    private readonly database: Database,
    private readonly heavy: HeavyDatabase,
    private readonly settings: Settings,
  ) {}

  /** Reports one book for a month or a range of the seller's days: the main figures, and each account's balances. */
  @Get('report')
  report(@Input('query', ReportQuery) query: ReportQuery): Promise<LedgerReport> {
    return readReport(this.database, query, this.settings.accounts);
  }

  /** Exports a report's accounts as CSV or XLSX. */
  @Get('report/export')
  async exportReport(@Input('query', ReportExportQuery) query: ReportExportQuery, @Res() reply: Reply): Promise<void> {
    const report = await readReport(this.database, query, this.settings.accounts);
    return sendSheet(reply, `report-${nameOfPeriod(report)}`, sheetOfAccounts(report), query, this.settings);
  }

  /** Lists the entries behind a report, or behind one of its accounts or figures. */
  @Get('report/entries')
  entries(@Input('query', ReportEntriesQuery) query: ReportEntriesQuery): Promise<ReportedEntries> {
    return readReportedEntries(this.database, query);
  }

  /** Exports the postings behind a report's account or figure as CSV or XLSX, with their running balance. */
  @Get('report/entries/export')
  @Heavy()
  async exportEntries(
    @Input('query', PostingsExportQuery) query: PostingsExportQuery,
    @Res() reply: Reply,
  ): Promise<void> {
    const selection = await selectEntries(this.heavy, query);
    const name = `${query.account ?? query.figure ?? 'postings'}-${nameOfPeriod(selection)}`;
    return sendSheet(reply, name, sheetOfPostings(selection, this.settings.accounts), query, this.settings);
  }

  /** Exports a summary journal as CSV or XLSX, with one row for each day and account of the team's chart. */
  @Get('journal')
  @Heavy()
  async journal(@Input('query', ReportExportQuery) query: ReportExportQuery, @Res() reply: Reply): Promise<void> {
    const scope = await scopeOf(this.heavy, query);
    const sheet = await sheetOfJournal(this.heavy, scope, this.settings.accounts);
    return sendSheet(reply, `journal-${nameOfPeriod(scope)}`, sheet, query, this.settings);
  }
}
