import type { Queryable } from '../../platform/database/database.js';
import { inBatches } from '../../platform/database/in-batches.js';
import { daysOf } from '../../platform/values/days.js';
import type { Changes } from '../booking/assign.js';
import type { Book } from '../books/book.js';
import type { Period } from '../books/coverage.js';
import { HORIZON_DAYS, TIMING_DAYS } from './movements.js';

const NEIGHBOURS = `
  SELECT max(day) FILTER (WHERE day < $2)::text AS previous, min(day) FILTER (WHERE day > $3)::text AS next
  FROM recibo.statement_days WHERE book_id = $1 AND counts`;

/**
 * Days that are added at the end cannot change the verdict on a sale that is too old to judge, but withdrawn days can.
 * The verdict on an id with no payment depends only on its own lines.
 */
const PAYMENTS = `
  SELECT subject_id AS id FROM recibo.statements s, LATERAL (
    SELECT subject_id FROM recibo.statement_lines
    WHERE statement_id = s.id AND day BETWEEN $2 AND $3 AND subject_id IS NOT NULL OFFSET 0) lines
  WHERE book_id = $1
  UNION SELECT payment_id FROM recibo.ledger_postings
  WHERE (seller_id, mode, currency) = ($6, $7, $8) AND statement_line IS NULL AND key IS NULL
    AND occurred_at >= coalesce($4::date - ${TIMING_DAYS}, $2::date - ${HORIZON_DAYS})::timestamp AT TIME ZONE $9
    AND occurred_at < (coalesce($5::date, $3::date) + ${TIMING_DAYS + 1})::timestamp AT TIME ZONE $9
  UNION SELECT payment_id FROM recibo.awaited_instalments WHERE book_id = $1 AND day <= $3
  UNION SELECT payment_id FROM recibo.discrepancies
  WHERE book_id = $1 AND status <> 'missing_in_ledger' AND (status <> 'before_opening' OR $5::date IS NOT NULL OR $4::date IS NULL
    OR NOT EXISTS (SELECT FROM recibo.statement_days WHERE book_id = $1 AND counts AND day = $3))`;

/** Adds the days and the payments that can change when a period's statement is imported or withdrawn. */
export async function addAffectedBy(tx: Queryable, book: Book, { from, to }: Period, changes: Changes): Promise<void> {
  const { id, sellerId, mode, currency, timeZone } = book;
  const { previous, next } = (
    await tx.query<Record<'previous' | 'next', string | null>>(NEIGHBOURS, [id, from, to])
  )[0]!;
  for (const day of daysOf(from, to)) changes.days.add(day);
  // It has the opening balance, or the gap that follows the period.
  if (next) changes.days.add(next);
  const parameters = [id, from, to, previous, next, sellerId, mode, currency, timeZone];
  for await (const payments of inBatches<{ id: string }>(tx, PAYMENTS, parameters)) {
    for (const payment of payments) changes.periodPaymentIds.push(payment.id);
  }
}
