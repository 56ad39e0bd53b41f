import type { ParseResult } from 'papaparse';
import { decode } from './encoding.js';
import { unreadable } from './errors.js';
import { MAX_ROW_LENGTH } from './limits.js';
import type { IsHeader, Row, Table } from './table.js';

const SEPARATORS = [';', ',', '\t', '|'];
/** A spreadsheet obeys this first line and does not show it. */
const SEPARATOR_LINE = /^"?sep=(.)"?[;,\t]*\n/i;
/** The rows, empty or not, among which a header decides the separator. */
const ROWS_TO_TRY = 200;

type Parse = (text: string, separator: string, more: boolean) => ParseResult<string[]>;

export async function openCsv(file: Buffer, isHeader: IsHeader): Promise<Table> {
  const { default: papa } = await import('papaparse');
  const parse: Parse = (text, delimiter, more) =>
    new papa.Parser({ delimiter, newline: '\n' }).parse(text, 0, more) as ParseResult<string[]>;

  const [start = ''] = decode(file);
  const [declaration = '', declared] = SEPARATOR_LINE.exec(start) ?? [];
  const lines = start.split('\n', ROWS_TO_TRY);
  const worded = lines.filter((line) => /\p{L}{3}/u.test(line));
  const separator =
    [declared ?? [], SEPARATORS]
      .flat()
      .find((candidate) => worded.some((line) => isHeader(parse(line, candidate, false).data[0] ?? []))) ??
    declared ??
    likeliestSeparator(lines);
  return { separator, batches: readRows(file, declaration.length, separator, parse) };
}

/** For a file with no known header, so that its refusal can list its columns. Amounts have commas, and names do not. */
function likeliestSeparator(lines: readonly string[]): string {
  const names = lines.filter((line) => !/\d{3}|\d,\d/.test(line));
  const width = (separator: string): number => Math.max(0, ...names.map((line) => line.split(separator).length));
  return SEPARATORS.reduce((best, separator) => (width(separator) > width(best) ? separator : best));
}

async function* readRows(file: Buffer, skip: number, separator: string, parse: Parse): AsyncGenerator<Row[]> {
  let count = 0;
  let rest: string | undefined;
  const numbered = (rows: string[][]): Row[] => rows.map((cells) => ({ number: ++count, cells }));
  const unclosedQuote = (): Error => unreadable(`Row ${count + 1} opens a quotation mark that is never closed.`);

  for (const piece of decode(file)) {
    const text = rest === undefined ? piece.slice(skip) : rest + piece;
    const { data, meta } = parse(text, separator, true);
    rest = text.slice(meta.cursor);
    yield numbered(data);
    if (rest.length <= MAX_ROW_LENGTH) continue;
    throw rest.includes('\n') ? unclosedQuote() : unreadable(`Row ${count + 1} is too long.`);
  }
  const { data, errors } = parse(rest ?? '', separator, false);
  if (errors.some(({ code }) => code === 'MissingQuotes') && rest?.trimEnd().includes('\n')) throw unclosedQuote();
  yield numbered(data);
}
