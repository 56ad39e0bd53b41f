import { Readable } from 'node:stream';
import { UnprocessableEntityException } from '@nestjs/common';
import { type CsvDialect, csvHeader, csvRow } from './csv.js';
import { writeXlsx, XLSX_CONTENT_TYPE, XLSX_MAX_ROWS, type XlsxColumn } from './xlsx-writer.js';

export const SHEET_FORMATS = ['csv', 'xlsx'] as const;
export type SheetFormat = (typeof SHEET_FORMATS)[number];

export const SHEET_TYPES: Record<SheetFormat, string> = { csv: 'text/csv; charset=utf-8', xlsx: XLSX_CONTENT_TYPE };

export interface SheetOptions {
  format: SheetFormat;
  /** For CSV. `semicolon` also has decimal commas. */
  dialect?: CsvDialect;
}

export interface Sheet<Row> {
  name: string;
  /** Each field of a row that is written, in order, under its own name. */
  columns: { [Field in keyof Row]?: XlsxColumn['type'] };
  /** Read one at a time, as the file is taken. */
  batches: AsyncIterable<readonly Row[]>;
  /** It may stop counting at `enough`. */
  countRows(enough: number): Promise<number>;
}

/** A sheet whose rows are already in memory. */
export function sheetOf<Row>(name: string, columns: Sheet<Row>['columns'], rows: readonly Row[]): Sheet<Row> {
  return { name, columns, batches: Readable.from([rows]), countRows: () => Promise.resolve(rows.length) };
}

/** Ends a text file that failed. It is invalid as CSV and for hledger, so the file cannot pass for a complete one. */
const INCOMPLETE_MARKER = '\n"INCOMPLETE: this export failed before its end\n';

/** Streams a table for a spreadsheet. One that XLSX cannot hold is refused before its first byte. */
export async function* writeSheet<Row>(sheet: Sheet<Row>, options: SheetOptions): AsyncIterable<string | Buffer> {
  const { format, dialect = 'comma' } = options;
  const columns = Object.entries(sheet.columns).map(([header, type]) => ({ header, type }) as XlsxColumn);
  const valuesOf = (row: Row): (string | null)[] =>
    columns.map(({ header }) => (row[header as keyof Row] as string | number | boolean | null)?.toString() ?? null);

  if (format === 'csv') {
    const write = (row: Row): string => csvRow(columns, valuesOf(row), dialect);
    yield* writeText(csvHeader(columns, dialect), sheet.batches, write);
    return;
  }
  if ((await sheet.countRows(XLSX_MAX_ROWS + 1)) > XLSX_MAX_ROWS) {
    throw new UnprocessableEntityException(
      `An XLSX sheet holds ${XLSX_MAX_ROWS} rows, and this export has more. Export it as CSV, or narrow the filters.`,
    );
  }
  async function* rows(): AsyncIterable<(string | null)[]> {
    for await (const batch of sheet.batches) yield* batch.map(valuesOf);
  }
  yield* writeXlsx(sheet.name, columns, rows());
}

/** On failure it yields `INCOMPLETE_MARKER` and throws. */
export async function* writeText<Item>(
  header: string,
  batches: AsyncIterable<readonly Item[]>,
  write: (item: Item) => string,
): AsyncIterable<string> {
  yield header;
  try {
    for await (const batch of batches) yield batch.map(write).join('');
  } catch (error) {
    yield INCOMPLETE_MARKER;
    throw error;
  }
}
