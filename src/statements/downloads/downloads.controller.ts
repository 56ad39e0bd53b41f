import { Get, Res } from '@nestjs/common';
import { IsIn } from 'class-validator';
import { HeavyDatabase } from '../../platform/database/pools.js';
import { CSV_DIALECTS, type CsvDialect } from '../../platform/files/csv.js';
import { SHEET_FORMATS, type SheetFormat } from '../../platform/files/sheet.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Heavy } from '../../platform/http/heavy-requests.js';
import type { Reply } from '../../platform/http/download.js';
import { Input, IsText, Optional } from '../../platform/http/input.js';
import { sendSheet } from '../../platform/http/send-sheet.js';
import { Settings } from '../../platform/settings/settings.js';
import { LineChoice } from '../lines/lines.controller.js';
import { DiscrepancyChoice } from '../matching/discrepancies.controller.js';
import { findStatement } from '../statement-queries.js';
import { StatementPath } from '../statements.controller.js';
import { nameOfDiscrepancies, nameOfLines, nameOfStatement } from './names.js';
import { sheetOfDiscrepancies, sheetOfLines, sheetOfSearch } from './sheets.js';

class LineExportQuery {
  @IsIn(SHEET_FORMATS) format: SheetFormat = 'csv';
  @Optional() @IsIn(CSV_DIALECTS) dialect?: CsvDialect;
  @Optional() @IsText() account?: string;
  @Optional() @IsText() paymentId?: string;
}

class SearchExportQuery extends LineChoice {
  @IsIn(SHEET_FORMATS) format: SheetFormat = 'csv';
  @Optional() @IsIn(CSV_DIALECTS) dialect?: CsvDialect;
}

class DiscrepancyExportQuery extends DiscrepancyChoice {
  @IsIn(SHEET_FORMATS) format: SheetFormat = 'csv';
  @Optional() @IsIn(CSV_DIALECTS) dialect?: CsvDialect;
}

@AdminController('statements')
@Heavy()
export class LineDownloadsController {
  constructor(
    private readonly database: HeavyDatabase,
    private readonly settings: Settings,
  ) {}

  /** Exports a statement's lines as CSV or XLSX, in the file's order. */
  @Get(':id/export')
  async export(
    @Input('params', StatementPath) { id }: StatementPath,
    @Input('query', LineExportQuery) { account, paymentId, ...options }: LineExportQuery,
    @Res() reply: Reply,
  ): Promise<void> {
    const statement = await findStatement(this.database, id);
    const sheet = sheetOfLines(this.database, statement, { account, paymentId });
    return sendSheet(reply, nameOfStatement(statement, { account, paymentId }), sheet, options, this.settings);
  }
}

@AdminController('statement-lines')
@Heavy()
export class SearchDownloadsController {
  constructor(
    private readonly database: HeavyDatabase,
    private readonly settings: Settings,
  ) {}

  /** Exports the lines of all statements as CSV or XLSX, with the filters of their list. */
  @Get('export')
  export(@Input('query', SearchExportQuery) query: SearchExportQuery, @Res() reply: Reply): Promise<void> {
    return sendSheet(reply, nameOfLines(query), sheetOfSearch(this.database, query), query, this.settings);
  }
}

@AdminController('discrepancies')
@Heavy()
export class DiscrepancyDownloadsController {
  constructor(
    private readonly database: HeavyDatabase,
    private readonly settings: Settings,
  ) {}

  /** Exports the discrepancies as CSV or XLSX, with their explanations. */
  @Get('export')
  export(@Input('query', DiscrepancyExportQuery) query: DiscrepancyExportQuery, @Res() reply: Reply): Promise<void> {
    return sendSheet(
      reply,
      nameOfDiscrepancies(query),
      sheetOfDiscrepancies(this.database, query),
      query,
      this.settings,
    );
  }
}
