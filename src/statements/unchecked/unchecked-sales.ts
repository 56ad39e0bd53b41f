import type { Database } from '../../platform/database/database.js';
import { withoutJit } from '../../platform/database/without-jit.js';
import { BACKFILL_FETCH_QUEUE } from '../../sync/index.js';
import { CLEARED } from '../booking/label-table.js';

/** Why a sale is unchecked. The most serious is first. */
export const CAUSES = ['seller_not_connected', 'fetch_dead', 'fetch_failing', 'not_matched', 'fetch_waiting'] as const;
export type Cause = (typeof CAUSES)[number];

/** How many sales of each source a page or an attention item examines, so that a long backlog cannot slow it. */
export const MAX_EXAMINED = 1000;

export const MAX_NAMED = 20;

const COUNTED_LINES = `
  SELECT FROM (SELECT statement_id, day FROM recibo.statement_lines WHERE subject_id = found.payment_id OFFSET 0) l
  WHERE (SELECT counts AND book_id = b.id FROM recibo.statement_days WHERE statement_id = l.statement_id AND day = l.day)`;

/** Whether `found.payment_id` has a line or an entry in the book `b` by a day. OFFSET 0 makes each a lookup by its index. */
export const hadBegun = (day: string): string => `(
  EXISTS (${COUNTED_LINES} AND day <= ${day})
  OR EXISTS (SELECT FROM (SELECT * FROM recibo.ledger_postings WHERE payment_id = found.payment_id AND key IS NULL OFFSET 0) p
             WHERE (p.seller_id, p.mode, p.currency) = (b.seller_id, b.mode, b.currency)
               AND (occurred_at AT TIME ZONE b.time_zone)::date <= ${day}))`;

/** A rate limit only slows a fetch. */
const CAUSE_OF_JOB = `
  CASE WHEN state IS NULL THEN 'not_matched'
       WHEN state = 'waiting' THEN 'seller_not_connected'
       WHEN state = 'dead' THEN 'fetch_dead'
       WHEN attempts > 0 AND reason !~ 'Mercado Pago (responded 429|asked for a pause)' THEN 'fetch_failing'
       ELSE 'fetch_waiting' END`;

/** A check no longer matters once its sale matches or its statement is withdrawn, although its job may go on. */
const STILL_IN_DOUBT = `
  coalesce((SELECT true FROM recibo.discrepancies WHERE payment_id = found.payment_id AND book_id = b.id),
    (SELECT true FROM recibo.resource_states WHERE id = found.payment_id AND kind = 'payment' AND seller_id = b.seller_id) IS NULL
    AND EXISTS (${COUNTED_LINES}))`;

const LAST_DAY = '(SELECT max(day) FROM recibo.statement_days WHERE book_id = b.id AND counts)';

const CURSOR = '(SELECT position FROM recibo.statement_cursor)';

/**
 * The one definition of the sales that are not yet judged: those that are being fetched, those whose change matching has
 * yet to see, and all of a book that an earlier release matched. A sale can have several rows.
 *
 * It takes a condition on the book `b`, and a day by which the sales must have begun. With no day, it covers the days of
 * the statements and examines at most `MAX_EXAMINED` of each source. A row with no `payment_id` then stands for the
 * changes that were not examined.
 */
export function uncheckedSales(books: string, day?: string): string {
  const limit = day ? 'ALL' : MAX_EXAMINED;
  const shareOfLimit = `greatest(${MAX_NAMED}, ${MAX_EXAMINED} / (SELECT count(*) + 1 FROM books WHERE has_old_rules))`;
  const begun = day ? `AND ${hadBegun(day)}` : '';
  return `
    WITH books AS NOT MATERIALIZED (SELECT * FROM recibo.statement_books b WHERE ${books}), unseen AS (
      SELECT position, kind, seller_id, resource_id AS payment_id, recorded_at FROM recibo.event_log
      WHERE position > ${CURSOR} ORDER BY position LIMIT ${limit})
    SELECT b.id AS book_id, payment_id, started_at AS since, ${CAUSE_OF_JOB} AS cause, reason, false AS is_sample
    FROM books b, LATERAL (
      SELECT * FROM (SELECT * FROM recibo.statement_checks WHERE book_id = b.id ORDER BY started_at OFFSET 0) found
      WHERE ${STILL_IN_DOUBT} ${begun} LIMIT ${limit}) checks
    LEFT JOIN LATERAL (
      SELECT state, attempts, reason FROM recibo.jobs WHERE queue = '${BACKFILL_FETCH_QUEUE}' AND key = fetch_key OFFSET 0) job ON true
    UNION ALL
    SELECT b.id, payment_id, since, 'not_matched', NULL, false
    FROM (SELECT seller_id, payment_id, min(recorded_at) AS since FROM unseen WHERE kind = 'payment' GROUP BY 1, 2) found
    JOIN books b USING (seller_id) WHERE ${hadBegun(day ?? LAST_DAY)}
    UNION ALL
    SELECT b.id, NULL, recorded_at, 'not_matched', NULL, true FROM books b, LATERAL (
      SELECT recorded_at FROM recibo.event_log
      WHERE seller_id = b.seller_id AND kind = 'payment' AND position > (SELECT max(position) FROM unseen)
      ORDER BY position LIMIT 1) later
    WHERE ${day ? 'false' : `(SELECT count(*) FROM unseen) = ${MAX_EXAMINED}`} AND ${LAST_DAY} IS NOT NULL
    UNION ALL
    SELECT b.id, payment_id, known_since, 'not_matched', NULL, true FROM books b, LATERAL (
      SELECT payment_id FROM recibo.statement_days d, LATERAL (
        SELECT subject_id AS payment_id FROM recibo.statement_lines
        WHERE statement_id = d.statement_id AND day = d.day AND account = '${CLEARED}' AND subject_id IS NOT NULL OFFSET 0) found
      WHERE book_id = b.id AND counts ${begun} LIMIT ${day ? limit : shareOfLimit}) sales
    WHERE has_old_rules`;
}

/** The aggregate that counts the sales of one book. */
export const SALES_COUNT = 'greatest(count(DISTINCT payment_id), least(count(*), 1))::int';

const OF_BOOKS = `($1::text IS NULL OR seller_id = $1) AND ($2::text IS NULL OR mode = $2) AND ($3::text IS NULL OR currency = $3)`;

const COUNT = `
  SELECT coalesce(sum(count), 0)::int AS count
  FROM (SELECT ${SALES_COUNT} AS count FROM (${uncheckedSales(OF_BOOKS)}) sales GROUP BY book_id) books`;

/** In a long backlog it returns a lower bound, which is never 0. */
export async function countUnchecked(
  database: Database,
  { sellerId, mode, currency }: { sellerId?: string; mode?: string; currency?: string },
): Promise<number> {
  const [row] = await withoutJit(database, (tx) => tx.query<{ count: number }>(COUNT, [sellerId, mode, currency]));
  return row!.count;
}
