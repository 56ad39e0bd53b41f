import type { Queryable } from '../../../platform/database/database.js';
import type { Book } from '../entries.js';

/** Closes every day of a book before `openFrom`. Those days hold the entries up to `lastEntryId`, and no later one. */
export interface Closing extends Book {
  month: string;
  openFrom: string;
  lastEntryId: string;
  closedAt: Date;
}

const CLOSINGS = `
  SELECT seller_id AS "sellerId", mode, currency, to_char(open_from - 1, 'YYYY-MM') AS month,
         open_from::text AS "openFrom", last_entry_id::text AS "lastEntryId", closed_at AS "closedAt"
  FROM recibo.ledger_closings
  WHERE ($1::text IS NULL OR seller_id = $1) AND ($2::text IS NULL OR mode = $2) AND ($3::text IS NULL OR currency = $3)
  ORDER BY open_from`;

/** Oldest first. */
export function loadClosings(database: Queryable, { sellerId, mode, currency }: Partial<Book>): Promise<Closing[]> {
  return database.query<Closing>(CLOSINGS, [sellerId, mode, currency]);
}

/** An entry that was booked after its day was closed is reported on the first day that was open. */
export function reportedDay(entryId: string, day: string, ofBook: readonly Closing[]): string {
  const openFrom = ofBook.findLast(({ lastEntryId }) => BigInt(lastEntryId) < BigInt(entryId))?.openFrom ?? day;
  return openFrom > day ? openFrom : day;
}
