import type { Contents, Summary } from './contents.js';
import { DateReader } from './dates.js';
import { tooLarge, unreadable } from './errors.js';
import { USE_CSV_OR_XLSX } from './file-kind.js';
import { type Column, type Header, recogniseHeader } from './headers.js';
import { LAST_ROW, STATEMENT_LIMITS } from './limits.js';
import type { Pacer } from './pacer.js';
import { amountCell, RowReader } from './row-reader.js';
import type { ReadOptions, StatementFormat } from './statement-file.js';
import { type Cell, isBlank, type Row, type Table } from './table.js';

const ROWS_ABOVE_HEADER = 100;
const ONE_BY_ONE = 'Import each statement as a file of its own.';

/** Finds the headers in a file's tables, and gathers what is below them. */
export class Collector {
  private contents: Contents | undefined;
  private summary: Summary | undefined;
  private summaryHeader: Header | undefined;
  private reader: RowReader | undefined;
  private rows = 0;

  constructor(
    private readonly options: ReadOptions,
    private readonly pacer: Pacer,
  ) {}

  async add(table: Table): Promise<void> {
    const rowsBefore = this.rows;
    this.reader = this.summaryHeader = undefined;
    for await (const batch of table.batches) {
      await this.pacer.each(batch, (row) => {
        if (this.reader || this.rows - rowsBefore <= ROWS_ABOVE_HEADER) this.addRow(row, table);
      });
      if (this.reader) this.options.onProgress?.(this.contents?.movements.length ?? 0);
      else if (this.rows - rowsBefore > ROWS_ABOVE_HEADER) return;
      await this.pacer.pause();
    }
  }

  finish(): Contents {
    const { contents, summary } = this;
    if (contents?.format === 'release_report') return contents;
    if (summary) return { format: 'account_statement', movements: contents?.movements ?? [], summary };
    if (contents) {
      throw unreadable('The account statement lacks its totals: INITIAL_BALANCE, CREDITS, DEBITS and FINAL_BALANCE.');
    }
    throw unreadable(
      'The file has no header of an account statement (RELEASE_DATE, TRANSACTION_TYPE, REFERENCE_ID, ' +
        'TRANSACTION_NET_AMOUNT) or of a release report (DATE, SOURCE_ID, DESCRIPTION, NET_CREDIT_AMOUNT, ' +
        'NET_DEBIT_AMOUNT), with each name in a cell of its own.',
      USE_CSV_OR_XLSX,
    );
  }

  private addRow(row: Row, table: Table): void {
    const isEmpty = row.cells.every(isBlank);
    if (row.number > LAST_ROW || (!isEmpty && ++this.rows > STATEMENT_LIMITS.rows)) {
      throw tooLarge(`The file has more than ${STATEMENT_LIMITS.rows.toLocaleString('en')} rows.`);
    }
    if (isEmpty) return;
    const header = this.reader?.hasDate(row) ? null : recogniseHeader(row.cells);
    if (header) this.addHeader(header, row.number, table);
    else if (this.summaryHeader) this.addSummary(row, this.summaryHeader);
    else this.reader?.add(row);
  }

  private addHeader(header: Header, row: number, table: Table): void {
    const { kind, missing } = header;
    if (kind === 'settlement_report') {
      throw unreadable(
        'The file is a settlement report, which has no balance and includes money that is not released yet.',
        'Download the release report or the account statement instead.',
      );
    }
    if (missing.length > 0) {
      const fix =
        kind === 'release_report' ? "Add it to the report's columns, and generate the report again." : undefined;
      throw unreadable(`The header in row ${row} lacks the column ${missing.join(', ')}.`, fix);
    }
    this.summaryHeader = kind === 'summary' ? header : undefined;
    if (kind !== 'summary') this.startMovements(kind, header, row, table);
  }

  private startMovements(format: StatementFormat, header: Header, row: number, table: Table): void {
    if (this.contents && !this.reader) throw unreadable('Several sheets of the workbook hold a statement.', ONE_BY_ONE);
    this.contents ??= { format, movements: [] };
    if (this.contents.format !== format) throw unreadable(`Row ${row} begins a second statement.`, ONE_BY_ONE);
    if (JSON.stringify(header) === JSON.stringify(this.reader?.header)) return;
    const dates = new DateReader(this.options.timeZone, table.dates1904 ?? false);
    this.reader = new RowReader(header, this.contents, dates, table.separator);
  }

  private addSummary({ number: row, cells }: Row, { columns }: Header): void {
    const cell = (column: Column): Cell => amountCell(cells[columns[column] ?? -1] ?? '', row);
    const totals = {
      opening: cell('opening'),
      credits: cell('credits'),
      debits: cell('debits'),
      closing: cell('closing'),
    };
    const summary = (this.summary ??= { row, ...totals });
    if (Object.entries(totals).some(([name, value]) => summary[name as keyof typeof totals] !== value)) {
      throw unreadable(`Row ${row} has the totals of a second statement.`, ONE_BY_ONE);
    }
    this.summaryHeader = undefined;
  }
}
