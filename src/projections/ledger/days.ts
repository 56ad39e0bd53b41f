import { BadRequestException } from '@nestjs/common';
import { DatabaseError } from '../../platform/database/database-error.js';
import type { Database } from '../../platform/database/database.js';
import { withoutJit } from '../../platform/database/without-jit.js';
import type { Amount } from '../../platform/values/money.js';
import { addDays } from '../../platform/values/days.js';
import { DAY } from '../../platform/values/time.js';
import type { Book } from './entries.js';

export interface DayTotal extends Book {
  /** `YYYY-MM-DD` */
  day: string;
  account: string;
  /** Debits are positive. */
  amount: Amount;
}

export interface DaysFilter extends Partial<Book> {
  /** A `YYYY-MM-DD` is that day's first instant in the time zone. */
  from?: Date | string;
  to?: Date | string;
  timeZone?: string;
}

const INVALID_PARAMETER = '22023';

/** The hours that a midnight or an end of the period cuts in two. Only these must be read entry by entry. */
const CUT_HOURS = `
  SELECT ARRAY(
    SELECT DISTINCT date_trunc('hour', cut, 'UTC')
    FROM (SELECT min(occurred_at) AS first, max(occurred_at) AS last FROM recibo.ledger_entries) booked, LATERAL (
      VALUES ($1::timestamptz), ($2::timestamptz)
      UNION ALL SELECT day::timestamptz FROM generate_series(
        greatest($1, first)::date::timestamp, least($2, last)::date::timestamp + interval '1 day', '1 day') day
      WHERE first IS NOT NULL) cuts (cut)
    WHERE cut <> date_trunc('hour', cut, 'UTC') AND date_trunc('hour', cut, 'UTC') <= last
      AND cut > date_trunc('hour', first, 'UTC'))::text AS hours`;

const COLUMNS = 'seller_id, mode, currency, account, amount';
const WHOLE_HOURS = 'hour >= $4 AND hour < $5 AND hour <> ALL ($6::timestamptz[])';

// OFFSET 0 stops PostgreSQL from flattening the subquery into a join, which could scan all the entries. Each cut hour
// is then read by its own range of the index on occurred_at.
const DAYS = `
  SELECT to_char(day, 'YYYY-MM-DD') AS day, seller_id AS "sellerId", mode, currency, account, sum(amount)::text AS amount
  FROM (
    SELECT hour::date AS day, ${COLUMNS} FROM recibo.ledger_hours WHERE ${WHOLE_HOURS}
    UNION ALL SELECT hour::date, ${COLUMNS} FROM recibo.ledger_movements WHERE ${WHOLE_HOURS}
    UNION ALL SELECT occurred_at::date, ${COLUMNS} FROM unnest($6) cut, LATERAL (
      SELECT * FROM recibo.ledger_postings
      WHERE occurred_at >= greatest(cut, $4) AND occurred_at < least(cut + interval '1 hour', $5) OFFSET 0) postings
  ) amounts
  WHERE ($1::text IS NULL OR seller_id = $1) AND ($2::text IS NULL OR mode = $2) AND ($3::text IS NULL OR currency = $3)
  AND amounts.day >= $7::date AND amounts.day < $8::date
  GROUP BY amounts.day, 2, 3, 4, 5 HAVING sum(amount) <> 0 ORDER BY amounts.day, 2, 3, 4, account COLLATE "C" LIMIT $9`;

/** The margin is for zones whose clocks go back over midnight, where a day does not start at one instant. */
const WINDOW_PERIOD = `
  SELECT to_json(greatest($1::timestamptz, $3::date::timestamptz - interval '3 hours')) AS start,
    to_json(least($2::timestamptz, $4::date::timestamptz + interval '3 hours')) AS end`;

const MAX_ROWS = 5000;
/** A window that has grown past this takes all that is left. */
const MAX_WINDOW_DAYS = 4000;

/** Whole days, as `YYYY-MM-DD` or an infinity. `until` is not included. */
interface Window {
  since: string;
  until: string;
}

/**
 * What moved in each account on each day, in batches of whole days. Totals of zero are left out. A batch has at most
 * `MAX_ROWS` totals, or one day's. No connection is held between batches, so a slow reader costs nothing.
 */
export async function* totalsByDay(database: Database, filter: DaysFilter): AsyncIterable<DayTotal[]> {
  for (let since = '-infinity', days = Infinity; since !== 'infinity';) {
    let until = days > MAX_WINDOW_DAYS ? 'infinity' : addDays(since, days);
    let totals = await readWindow(database, filter, { since, until }, MAX_ROWS + 1);
    if (totals.length > MAX_ROWS) {
      // The limit may have cut the last day short, so the next window starts with that day.
      [since, until] = [totals[0]!.day, totals.at(-1)!.day];
      totals = totals.filter(({ day }) => day !== until);
      if (since === until) {
        until = addDays(since, 1);
        totals = await readWindow(database, filter, { since, until }, null);
      }
      days = (Date.parse(until) - Date.parse(since)) / DAY;
    } else if (totals.length < MAX_ROWS / 2) days *= 2;
    yield totals;
    since = until;
  }
}

function readWindow(
  database: Database,
  filter: DaysFilter,
  { since, until }: Window,
  limit: number | null,
): Promise<DayTotal[]> {
  const { sellerId, mode, currency, from = '-infinity', to = 'infinity', timeZone = 'UTC' } = filter;
  return withoutJit(database, async (tx) => {
    await tx.query(`SELECT set_config('TimeZone', $1, true)`, [timeZone]).catch((error: unknown) => {
      if (!(error instanceof DatabaseError) || error.code !== INVALID_PARAMETER) throw error;
      throw new BadRequestException(`PostgreSQL does not know the timeZone ${timeZone}`);
    });
    const { start, end } = (
      await tx.query<{ start: string; end: string }>(WINDOW_PERIOD, [from, to, since, until])
    )[0]!;
    const [cut] = await tx.query<{ hours: string }>(CUT_HOURS, [start, end]);
    return tx.query<DayTotal>(DAYS, [sellerId, mode, currency, start, end, cut!.hours, since, until, limit]);
  });
}
