import type { Mode } from '../../mercadopago/index.js';
import type { Database, Queryable, Transaction } from '../../platform/database/database.js';
import { limitLockWaits, retryWhileLocked } from '../../platform/database/lock-waits.js';
import { lock } from '../../platform/database/locks.js';

/** One seller's statements in one mode and currency. */
export interface BookKey {
  /** The application whose credentials fetch the payments. */
  app: string;
  sellerId: string;
  mode: Mode;
  currency: string;
  timeZone: string;
}

export interface Book extends BookKey {
  id: string;
  /** The team's own labels. */
  labels: Record<string, string>;
}

const BOOKS = `
  SELECT id::text, app, seller_id AS "sellerId", mode, currency, time_zone AS "timeZone", labels
  FROM recibo.statement_books`;

const OPEN = `
  WITH started AS (
    INSERT INTO recibo.statement_cursor (position) SELECT coalesce(max(position), 0) FROM recibo.event_log
    ON CONFLICT DO NOTHING)
  INSERT INTO recibo.statement_books (seller_id, mode, currency, app, time_zone, has_old_rules)
  VALUES ($1, $2, $3, $4, $5, false)
  ON CONFLICT (seller_id, mode, currency) DO UPDATE SET app = excluded.app RETURNING id::text`;

/**
 * Creates the book if it is new, and returns its id. Call it before the import's transaction: the follower must see the
 * book, and wait for its lock, or it would pass over a payment that is recorded during the import.
 */
export async function openBook(database: Queryable, key: BookKey): Promise<string> {
  const { sellerId, mode, currency, app, timeZone } = key;
  return (await database.query<{ id: string }>(OPEN, [sellerId, mode, currency, app, timeZone]))[0]!.id;
}

/**
 * Whoever changes a book's lines, entries or discrepancies holds its lock. An import can hold it for minutes, so this
 * gives up soon. Call it inside `changeBooks` or `retryWhileLocked`.
 */
export async function lockBooks(tx: Transaction, ids: readonly string[]): Promise<Book[]> {
  await limitLockWaits(tx);
  await lock(
    tx,
    ids.map((id) => `statements/${id}`),
  );
  // Compiling takes longer than any of these queries, whose estimates are far too high right after an import.
  await tx.query(`SELECT set_config('lock_timeout', '0', true), set_config('jit', 'off', true)`);
  return tx.query<Book>(`${BOOKS} WHERE id = ANY ($1)`, [ids]);
}

/** A transaction that locks books. */
export function changeBooks<Result>(
  database: Database,
  work: (tx: Transaction) => Promise<Result>,
  stopping?: AbortSignal,
): Promise<Result> {
  return retryWhileLocked(() => database.transaction(work), stopping);
}

export async function lockBook(tx: Transaction, id: string): Promise<Book> {
  return (await lockBooks(tx, [id]))[0]!;
}

export function allBooks(database: Queryable): Promise<Book[]> {
  return database.query<Book>(`${BOOKS} ORDER BY id`);
}
