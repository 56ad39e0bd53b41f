import { ConflictException, NotFoundException } from '@nestjs/common';
import type { Queryable } from '../../platform/database/database.js';
import { type Page, toPage } from '../../platform/http/paging.js';
import { type Amount, compare } from '../../platform/values/money.js';
import { ALARMS, type DiscrepancyStatus } from './judge.js';

export interface Discrepancy {
  paymentId: string;
  sellerId: string;
  mode: string;
  currency: string;
  status: DiscrepancyStatus;
  onStatement: Amount;
  inLedger: Amount;
  /** `onStatement` less `inLedger`. */
  difference: Amount;
  /** Whether it needs a person: its status is an alarm, and nobody has explained this difference. */
  alarm: boolean;
  explanation: { note: string; at: string } | null;
}

export interface DiscrepancyFilter {
  sellerId?: string;
  mode?: string;
  currency?: string;
  status?: DiscrepancyStatus;
  alarm?: boolean;
  paymentId?: string;
}

interface Row extends Omit<Discrepancy, 'explanation'> {
  id: string;
  bookId: string;
  note: string | null;
  notedAt: Date | null;
}

/** A note explains one amount, so it stops counting when the difference changes. */
export const REPORTED = `
  SELECT d.id, d.book_id, d.payment_id, seller_id, mode, currency, status, on_statement, in_ledger, note, noted_at,
         on_statement - in_ledger AS difference, status = ANY ('{${ALARMS.join(',')}}') AND note IS NULL AS alarm
  FROM recibo.discrepancies d JOIN recibo.statement_books b ON b.id = d.book_id
  LEFT JOIN recibo.discrepancy_notes n
    ON (n.payment_id, n.book_id, n.difference) = (d.payment_id, d.book_id, on_statement - in_ledger)
  WHERE fetch_key IS NULL`;

const LIST = `
  SELECT id::text, book_id::text AS "bookId", payment_id AS "paymentId", seller_id AS "sellerId", mode, currency, status,
         on_statement::text AS "onStatement", in_ledger::text AS "inLedger", difference::text, alarm, note,
         noted_at AS "notedAt"
  FROM (${REPORTED}) reported
  WHERE ($1::text IS NULL OR seller_id = $1) AND ($2::text IS NULL OR mode = $2) AND ($3::text IS NULL OR currency = $3)
    AND ($4::text IS NULL OR status = $4) AND ($5::boolean IS NULL OR alarm = $5)
    AND ($6::text IS NULL OR payment_id = $6) AND id > $7
  ORDER BY reported.id LIMIT $8`;

const EXPLAIN = `
  INSERT INTO recibo.discrepancy_notes (book_id, payment_id, difference, note) VALUES ($1, $2, $3, $4)
  ON CONFLICT (payment_id, book_id) DO UPDATE SET difference = $3, note = $4, noted_at = now()`;

/** A note for another amount is an earlier note, and stays. */
const UNEXPLAIN = 'DELETE FROM recibo.discrepancy_notes WHERE book_id = $1 AND payment_id = $2 AND difference = $3';

/** In the order they were found. */
export async function listDiscrepancies(
  database: Queryable,
  { cursor, limit, ...filter }: DiscrepancyFilter & { cursor?: string; limit: number },
): Promise<Page<Discrepancy>> {
  return toPage(await findRows(database, filter, cursor, limit + 1), limit, ({ id }) => id, toDiscrepancy);
}

export async function findDiscrepancy(
  database: Queryable,
  filter: DiscrepancyFilter & { paymentId: string },
): Promise<{ bookId: string; discrepancy: Discrepancy }> {
  const [row, another] = await findRows(database, filter, undefined, 2);
  if (!row) throw new NotFoundException(`The payment ${filter.paymentId} has no discrepancy`);
  if (another) throw new ConflictException('Several books have this discrepancy. Add sellerId, mode and currency.');
  return { bookId: row.bookId, discrepancy: toDiscrepancy(row) };
}

/** A null note removes the explanation. `seen` is the difference that the note was written for. */
export async function explainDiscrepancy(
  database: Queryable,
  filter: DiscrepancyFilter & { paymentId: string },
  note: string | null,
  seen?: Amount,
): Promise<Discrepancy> {
  const { bookId, discrepancy } = await findDiscrepancy(database, filter);
  if (seen !== undefined && compare(seen, discrepancy.difference) !== 0) {
    throw new ConflictException(
      `The difference is now ${discrepancy.difference}, not ${seen}. The note was not saved. Review the discrepancy again.`,
    );
  }
  if (note === null) await database.query(UNEXPLAIN, [bookId, filter.paymentId, discrepancy.difference]);
  else await database.query(EXPLAIN, [bookId, filter.paymentId, discrepancy.difference, note]);
  return (await findDiscrepancy(database, filter)).discrepancy;
}

function findRows(database: Queryable, filter: DiscrepancyFilter, after = '0', limit: number): Promise<Row[]> {
  const { sellerId, mode, currency, status, alarm, paymentId } = filter;
  return database.query<Row>(LIST, [sellerId, mode, currency, status, alarm, paymentId, after, limit]);
}

function toDiscrepancy({ id: _id, bookId: _bookId, note, notedAt, ...discrepancy }: Row): Discrepancy {
  return { ...discrepancy, explanation: note !== null && notedAt ? { note, at: notedAt.toISOString() } : null };
}
