import type { Queryable } from '../platform/database/database.js';
import type { Amount } from '../platform/values/money.js';
import type { Book } from '../projections/ledger/index.js';
import { UNKNOWN } from './booking/label-table.js';
import { loadCoverage } from './books/coverage.js';
import { REPORTED } from './matching/discrepancy-queries.js';
import { hadBegun, SALES_COUNT, uncheckedSales } from './unchecked/unchecked-sales.js';

export interface Tally {
  count: number;
  amount: Amount | null;
}

/** What a book's statements leave open up to a day. */
export interface OpenInStatements {
  alarms: Tally;
  unchecked: Tally;
  unknownLines: Tally;
  /** It counts the days. */
  gaps: Tally;
  /** The last day that a statement covers. */
  lastDay: string | null;
}

const BOOK = `
  SELECT id::text, time_zone AS "timeZone" FROM recibo.statement_books WHERE (seller_id, mode, currency) = ($1, $2, $3)`;

const ALARMS = `
  SELECT count(*)::int, sum(difference)::text AS amount
  FROM (${REPORTED}) found JOIN recibo.statement_books b ON b.id = book_id
  WHERE b.id = $1 AND alarm AND ${hadBegun('$2')}`;

const UNCHECKED = `SELECT ${SALES_COUNT} AS count, NULL AS amount FROM (${uncheckedSales('id = $1', '$2')}) sales`;

const UNKNOWN_LINES = `
  SELECT count(*)::int, sum(amount)::text AS amount FROM recibo.statement_days JOIN recibo.statement_lines USING (statement_id, day)
  WHERE book_id = $1 AND counts AND day <= $2 AND account = '${UNKNOWN}'`;

const GAPS = `
  SELECT coalesce(sum(days), 0)::int AS count, sum(amount)::text AS amount FROM (
    SELECT lag(day) OVER days AS previous, day - lag(day) OVER days - 1 AS days, opening - lag(closing) OVER days AS amount
    FROM recibo.statement_days WHERE book_id = $1 AND counts WINDOW days AS (ORDER BY day)) gaps
  WHERE days > 0 AND previous < $2`;

/** Returns nothing for a book that has no statement. */
export async function openInStatements(
  database: Queryable,
  { sellerId, mode, currency }: Book,
  day: string,
): Promise<OpenInStatements | undefined> {
  const [book] = await database.query<{ id: string; timeZone: string }>(BOOK, [sellerId, mode, currency]);
  if (!book) return undefined;
  const tally = async (sql: string): Promise<Tally> => (await database.query<Tally>(sql, [book.id, day]))[0]!;
  // A check that ends between the two reads becomes an alarm, so the checks are counted first.
  const unchecked = await tally(UNCHECKED);
  return {
    unchecked,
    alarms: await tally(ALARMS),
    unknownLines: await tally(UNKNOWN_LINES),
    gaps: await tally(GAPS),
    lastDay: (await loadCoverage(database, book))?.to ?? null,
  };
}
