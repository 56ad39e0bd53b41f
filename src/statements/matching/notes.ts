import type { Queryable } from '../../platform/database/database.js';
import type { Amount } from '../../platform/values/money.js';

/** A note that explains nothing now: a later note replaced it, or the difference has changed. */
export interface EarlierNote {
  note: string;
  /** The difference that it was written for. */
  difference: Amount;
  currency: string;
  at: string;
}

const EARLIER = `
  SELECT note, difference::text, currency, noted_at AS at FROM (
    SELECT book_id, difference, note, noted_at FROM recibo.replaced_notes WHERE payment_id = $1
    UNION ALL
    SELECT book_id, difference, note, noted_at FROM recibo.discrepancy_notes n WHERE payment_id = $1 AND NOT EXISTS (
      SELECT FROM recibo.discrepancies d
      WHERE (d.payment_id, d.book_id, on_statement - in_ledger) = (n.payment_id, n.book_id, n.difference))
  ) notes JOIN recibo.statement_books b ON b.id = book_id
  WHERE ($2::text IS NULL OR seller_id = $2) AND ($3::text IS NULL OR mode = $3) AND ($4::text IS NULL OR currency = $4)
  ORDER BY noted_at DESC`;

const ERASED_NOTE = "This note's text was erased with the buyer's details";

const ERASE = `
  WITH replaced AS (UPDATE recibo.replaced_notes SET note = $2 WHERE payment_id = ANY ($1) AND note <> $2 RETURNING 1),
       latest AS (UPDATE recibo.discrepancy_notes SET note = $2 WHERE payment_id = ANY ($1) AND note <> $2 RETURNING 1)
  SELECT FROM replaced UNION ALL SELECT FROM latest`;

/** Newest first. They outlast the discrepancy. */
export async function earlierNotes(
  database: Queryable,
  paymentId: string,
  { sellerId, mode, currency }: { sellerId?: string; mode?: string; currency?: string },
): Promise<EarlierNote[]> {
  const parameters = [paymentId, sellerId, mode, currency];
  const rows = await database.query<Omit<EarlierNote, 'at'> & { at: Date }>(EARLIER, parameters);
  return rows.map(({ at, ...row }) => ({ ...row, at: at.toISOString() }));
}

/** A note can name the buyer. Its amount and time stay, so what was explained stays explained. Returns the count. */
export async function eraseNotes(database: Queryable, paymentIds: readonly string[]): Promise<number> {
  return (await database.query(ERASE, [paymentIds, ERASED_NOTE])).length;
}
