import type { Queryable } from '../platform/database/database.js';
import type { Amount } from '../platform/values/money.js';
import type { Book } from '../projections/ledger/index.js';
import { CLEARED, UNKNOWN } from './booking/label-table.js';
import { loadCoverage } from './books/coverage.js';
import { REPORTED } from './matching/discrepancy-queries.js';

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

/** A sale concerns a day when it has a line or an entry by then. */
const HAD_BEGUN = `(
  EXISTS (SELECT FROM recibo.statement_lines l JOIN recibo.statement_days USING (statement_id, day)
          WHERE subject_id = found.payment_id AND book_id = $1 AND counts AND day <= $2)
  OR EXISTS (SELECT FROM recibo.ledger_postings p JOIN recibo.statement_books b USING (seller_id, mode, currency)
             WHERE p.payment_id = found.payment_id AND b.id = $1 AND (occurred_at AT TIME ZONE time_zone)::date <= $2))`;

const ALARMS = `
  SELECT count(*)::int, sum(difference)::text AS amount FROM (${REPORTED}) found
  WHERE book_id = $1 AND alarm AND ${HAD_BEGUN}`;

/** Those that are being fetched, and those that matching has yet to see. After an upgrade, that is all of them. */
const UNCHECKED = `
  SELECT count(*)::int, NULL AS amount FROM (
    SELECT payment_id FROM recibo.discrepancies WHERE book_id = $1 AND fetch_key IS NOT NULL
    UNION SELECT resource_id FROM recibo.event_log
    WHERE kind = 'payment' AND position > (SELECT position FROM recibo.statement_cursor)
    UNION SELECT subject_id FROM recibo.statement_days JOIN recibo.statement_lines USING (statement_id, day)
    WHERE book_id = $1 AND account = '${CLEARED}' AND (SELECT has_old_rules FROM recibo.statement_books WHERE id = $1)) found
  WHERE ${HAD_BEGUN}`;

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
