import { type Contents, noContents, type Summary } from './contents.js';
import { DateReader } from './dates.js';
import { tooLarge, unreadable, UnreadableStatementError } from './errors.js';
import { type Column, type Header, recogniseHeader } from './headers.js';
import { LAST_ROW, STATEMENT_LIMITS } from './limits.js';
import type { Pacer } from './pacer.js';
import { amountCell, RowReader } from './row-reader.js';
import type { ReadOptions, StatementFormat } from './statement-file.js';
import { type Cell, isBlank, type Row, type Table } from './table.js';
import { shortened, UnknownHeaders, unknownLayout } from './unknown-layout.js';

const ROWS_ABOVE_HEADER = 100;
const ONE_BY_ONE = 'Import each statement as a file of its own.';

/** Finds the headers in a file's tables, and gathers what is below them. */
export class Collector {
  private contents: Contents | undefined;
  private summary: Summary | undefined;
  private summaryHeader: { header: Header; row: Row } | undefined;
  private reader: RowReader | undefined;
  private rows = 0;
  private readonly unknownHeaders = new UnknownHeaders();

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
    const { found } = this.unknownHeaders;
    if (contents?.format === 'release_report') {
      return { ...contents, totalRow: contents.totalRow ?? contents.lastBalanceRow };
    }
    if (summary) return { ...(contents ?? noContents('account_statement')), summary };
    if (contents) {
      const cause = 'The account statement lacks its totals: INITIAL_BALANCE, CREDITS, DEBITS and FINAL_BALANCE.';
      throw found ? unknownLayout(cause, found) : unreadable(cause);
    }
    throw unknownLayout(
      'It has no header of an account statement (RELEASE_DATE, TRANSACTION_TYPE, REFERENCE_ID, ' +
        'TRANSACTION_NET_AMOUNT) or of a release report (DATE, SOURCE_ID, DESCRIPTION, NET_CREDIT_AMOUNT, ' +
        'NET_DEBIT_AMOUNT), with each name in a cell of its own.',
      found,
    );
  }

  /** What was not understood explains a refusal better than the sums that it spoiled. */
  explain(error: unknown): unknown {
    if (!(error instanceof UnreadableStatementError)) return error;
    const { found } = this.unknownHeaders;
    if (this.summary && !this.contents && found) {
      return unknownLayout("It has an account statement's totals, but no known header above its lines.", found);
    }
    const unknown = this.contents?.unknownType;
    if (!unknown) return error;
    const cause = `Row ${unknown.row} has the unknown record type "${shortened(unknown.value)}".`;
    if (unknown.hasId) return unreadable(`${cause} It was read as a movement.`, error.message);
    return unreadable(
      `${cause} The file's balances do not confirm it as a movement, an opening balance or a total.`,
      'Generate the report in English, or import the account statement for these days.',
    );
  }

  private addRow(row: Row, table: Table): void {
    const isEmpty = row.cells.every(isBlank);
    if (row.number > LAST_ROW || (!isEmpty && ++this.rows > STATEMENT_LIMITS.rows)) {
      throw tooLarge(`The file has more than ${STATEMENT_LIMITS.rows.toLocaleString('en')} rows.`);
    }
    if (isEmpty) return;
    const header = this.reader?.hasDate(row) ? null : recogniseHeader(row.cells);
    if (header) this.addHeader(header, row, table);
    else if (this.summaryHeader) this.addSummary(row, this.summaryHeader);
    else if (this.reader) this.reader.add(row);
    else this.unknownHeaders.add(row);
  }

  private addHeader(header: Header, row: Row, table: Table): void {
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
      throw unknownLayout(`The header in row ${row.number} lacks the column ${missing.join(', ')}.`, row, fix);
    }
    this.summaryHeader = kind === 'summary' ? { header, row } : undefined;
    if (kind !== 'summary') this.startMovements(kind, header, row.number, table);
  }

  private startMovements(format: StatementFormat, header: Header, row: number, table: Table): void {
    if (this.contents && !this.reader) throw unreadable('Several sheets of the workbook hold a statement.', ONE_BY_ONE);
    this.contents ??= noContents(format);
    if (this.contents.format !== format) throw unreadable(`Row ${row} begins a second statement.`, ONE_BY_ONE);
    if (JSON.stringify(header) === JSON.stringify(this.reader?.header)) return;
    const dates = new DateReader(this.options.timeZone, table.dates1904 ?? false);
    this.reader = new RowReader(header, this.contents, dates, table.separator);
  }

  private addSummary({ number: row, cells }: Row, above: { header: Header; row: Row }): void {
    const { columns, hasOthers } = above.header;
    const cell = (column: Column): Cell => amountCell(cells[columns[column] ?? -1] ?? '', row);
    const totals = {
      opening: cell('opening'),
      credits: cell('credits'),
      debits: cell('debits'),
      closing: cell('closing'),
      fees: cell('fees'),
      withholdings: cell('withholdings'),
    };
    const summary = (this.summary ??= { row, ...totals });
    if (Object.entries(totals).some(([name, value]) => summary[name as keyof typeof totals] !== value)) {
      throw unreadable(`Row ${row} has the totals of a second statement.`, ONE_BY_ONE);
    }
    if (hasOthers)
      summary.unknownLayout = unknownLayout('Its known totals do not lead to its final balance.', above.row);
    this.summaryHeader = undefined;
  }
}
