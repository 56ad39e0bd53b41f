import type { Database, Queryable } from '../../../platform/database/database.js';
import { withoutJit } from '../../../platform/database/without-jit.js';
import { timeZoneOf } from '../../../platform/values/countries.js';
import type { Amount } from '../../../platform/values/money.js';
import type { Book } from '../entries.js';
import type { Period } from './period.js';

export interface ReportedDay {
  /** Null for the balance before the period. */
  day: string | null;
  account: string;
  amount: Amount;
  /** The part of `amount` that happened in an earlier, closed month. */
  adjustment: Amount;
}

const IN_BOOK = 'seller_id = $1 AND mode = $2 AND currency = $3';

/**
 * What a book reports for each day from $5 to $6, in the time zone $4, without the entries after $7. Closed days are
 * stored. Open days come from the hourly sums, since a seller's day starts on the hour. What is left of the balances
 * happened before the open days that were read: on closed days, it is the adjustment of the first open day. It is one
 * statement, so that all its parts see the same entries.
 */
const REPORTED_DAYS = `
  WITH closings AS (SELECT * FROM recibo.ledger_closings WHERE ${IN_BOOK}),
  bounds AS (SELECT max(open_from) AS open_from, greatest(max(open_from), $5::date)::timestamp AT TIME ZONE $4 AS start FROM closings),
  unfolded AS (
    SELECT hour, account, amount FROM recibo.ledger_movements WHERE ${IN_BOOK}
    UNION ALL SELECT occurred_at, account, -amount FROM recibo.ledger_postings WHERE ${IN_BOOK} AND entry_id > $7),
  known AS (
    SELECT day, account, amount, adjustment FROM recibo.closed_days WHERE closing_id IN (SELECT id FROM closings)
    UNION ALL SELECT (hour AT TIME ZONE $4)::date, account, sum(amount), 0.00 FROM (
      SELECT hour, account, amount FROM recibo.ledger_hours WHERE ${IN_BOOK} UNION ALL TABLE unfolded) hours
    WHERE hour >= (SELECT start FROM bounds) GROUP BY 1, 2),
  rest AS (
    SELECT account, sum(amount) AS amount FROM (
      SELECT account, amount FROM recibo.ledger_totals WHERE ${IN_BOOK}
      UNION ALL SELECT account, amount FROM unfolded UNION ALL SELECT account, -amount FROM known) amounts
    GROUP BY 1)
  SELECT CASE WHEN day >= $5 THEN day END AS day, account, sum(amount) AS amount, sum(adjustment) AS adjustment
  FROM (TABLE known UNION ALL SELECT coalesce(open_from, '-infinity'), account, amount, amount FROM rest, bounds) days
  WHERE day <= $6 GROUP BY 1, 2 HAVING sum(amount) <> 0 OR sum(adjustment) <> 0`;

const READ = `
  SELECT day::text, account, amount::text, adjustment::text FROM (${REPORTED_DAYS}) days
  ORDER BY days.day NULLS FIRST, account COLLATE "C"`;

const FREEZE = `
  WITH closing AS (
    INSERT INTO recibo.ledger_closings (seller_id, mode, currency, open_from, last_entry_id)
    VALUES ($1, $2, $3, $6::date + 1, $7) RETURNING id)
  INSERT INTO recibo.closed_days SELECT id, days.* FROM closing, (${REPORTED_DAYS}) days WHERE day IS NOT NULL`;

export function readReportedDays(database: Database, book: Book, period: Period): Promise<ReportedDay[]> {
  return withoutJit(database, (tx) => tx.query<ReportedDay>(READ, parametersOf(book, period, null)));
}

/** Stores a closing, with what its days report. `from` is the first open day, or `-infinity`. */
export async function freezeDays(tx: Queryable, book: Book, period: Period, lastEntryId: string): Promise<void> {
  await tx.query(FREEZE, parametersOf(book, period, lastEntryId));
}

function parametersOf({ sellerId, mode, currency }: Book, { from, to }: Period, lastEntryId: string | null): unknown[] {
  return [sellerId, mode, currency, timeZoneOf(currency), from, to, lastEntryId];
}
