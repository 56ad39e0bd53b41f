import type { Queryable } from '../../platform/database/database.js';
import { chunks } from '../../platform/values/chunks.js';
import { BATCH } from '../booking/assign.js';
import { CLEARED } from '../booking/label-table.js';
import type { Book } from '../books/book.js';
import type { Coverage } from '../books/coverage.js';
import { type Evidence, judge, misdatedRelease } from './judge.js';

const localDay = (instant: string): string => `((${instant})::timestamptz AT TIME ZONE $6)::date`;

const movementsOf = (account: string): string => `
  coalesce(json_agg(json_build_object('day', ${localDay('occurred_at')}, 'amount', amount::text)
    ORDER BY occurred_at, entry_id) FILTER (WHERE account = '${account}'), '[]')`;

/** Most sales equal their lines and moved nothing earlier, and are left out. OFFSET 0 makes each id a lookup by its index. */
const EVIDENCE = `
  SELECT id, lines, released, pending, (
    SELECT json_build_object(
      'status', state -> 'status',
      'startDay', ${localDay("coalesce(state ->> 'approvedAt', state ->> 'createdAt')")},
      'updatedDay', ${localDay("state ->> 'updatedAt'")})
    FROM (SELECT state FROM recibo.resource_states WHERE id = wanted.id AND kind = 'payment' AND seller_id = $3 OFFSET 0) stored
    ) AS payment
  FROM unnest($2::text[]) AS wanted (id), LATERAL (
    SELECT coalesce(sum(amount), 0) AS total, coalesce(json_agg(json_build_object(
      'day', day, 'amount', amount::text, 'role', role, 'link', link) ORDER BY day, position), '[]') AS lines
    FROM (SELECT * FROM recibo.statement_lines WHERE subject_id = wanted.id OFFSET 0) l
    WHERE account = '${CLEARED}' AND (
      SELECT counts AND book_id = $1 FROM recibo.statement_days WHERE statement_id = l.statement_id AND day = l.day)
  ) statement, LATERAL (
    SELECT coalesce(sum(amount) FILTER (WHERE account = 'assets:released'), 0) AS total,
           bool_or(account = 'assets:released' AND occurred_at < $7) AS moved_earlier,
           ${movementsOf('assets:released')} AS released, ${movementsOf('assets:pending')} AS pending
    FROM (SELECT * FROM recibo.ledger_postings WHERE payment_id = wanted.id AND statement_line IS NULL OFFSET 0) p
    WHERE (seller_id, mode, currency) = ($3, $4, $5)
  ) ledger
  WHERE statement.total <> ledger.total OR moved_earlier`;

const FORGET = `
  WITH misdated AS (DELETE FROM recibo.misdated_releases WHERE book_id = $1 AND payment_id = ANY ($2))
  DELETE FROM recibo.discrepancies WHERE book_id = $1 AND payment_id = ANY ($3)`;

const FORGET_ALL = `
  WITH misdated AS (DELETE FROM recibo.misdated_releases WHERE book_id = $1)
  DELETE FROM recibo.discrepancies WHERE book_id = $1`;

const SAVE_MISDATED = `
  INSERT INTO recibo.misdated_releases (book_id, payment_id, amount)
  SELECT $1, * FROM jsonb_to_recordset($2) AS found (id text, amount numeric) WHERE amount <> 0`;

const SAVE = `
  INSERT INTO recibo.discrepancies AS kept (book_id, payment_id, status, on_statement, in_ledger)
  SELECT $1, * FROM jsonb_to_recordset($2) AS found (id text, status text, "onStatement" numeric, "inLedger" numeric)
  ON CONFLICT (payment_id, book_id) DO UPDATE
    SET (status, on_statement, in_ledger) = (excluded.status, excluded.on_statement, excluded.in_ledger)
    WHERE (kept.status, kept.on_statement, kept.in_ledger) <> (excluded.status, excluded.on_statement, excluded.in_ledger)
  RETURNING payment_id AS id, status <> 'before_opening' OR on_statement <> 0 AS "isDoubtful"`;

/** Judges these ids again. Returns those whose discrepancy is new or has changed, less old sales that no line shows. */
export async function match(
  tx: Queryable,
  { id: bookId, sellerId, mode, currency, timeZone }: Book,
  coverage: Coverage | undefined,
  paymentIds: readonly string[],
): Promise<string[]> {
  if (!coverage) return tx.query(FORGET_ALL, [bookId]);
  const doubtful: string[] = [];
  for (const ids of chunks(paymentIds, BATCH / 2)) {
    const parameters = [bookId, ids, sellerId, mode, currency, timeZone, coverage.startsAt];
    const rows = await tx.query<Evidence & { id: string }>(EVIDENCE, parameters);
    const found = rows.flatMap((evidence) => {
      const verdict = judge(evidence, coverage);
      return verdict ? { id: evidence.id, ...verdict } : [];
    });
    const differing = new Set(found.map(({ id }) => id));
    const misdated = rows
      .filter(({ id }) => !differing.has(id))
      .map((evidence) => ({ id: evidence.id, amount: misdatedRelease(evidence, coverage) }));
    await tx.query(FORGET, [bookId, ids, ids.filter((id) => !differing.has(id))]);
    await tx.query(SAVE_MISDATED, [bookId, JSON.stringify(misdated)]);
    const changed = await tx.query<{ id: string; isDoubtful: boolean }>(SAVE, [bookId, JSON.stringify(found)]);
    doubtful.push(...changed.filter(({ isDoubtful }) => isDoubtful).map(({ id }) => id));
  }
  return doubtful;
}
