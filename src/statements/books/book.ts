import { setTimeout as sleep } from 'node:timers/promises';
import type { Mode } from '../../mercadopago/index.js';
import { DatabaseError } from '../../platform/database/database-error.js';
import type { Database, Queryable, Transaction } from '../../platform/database/database.js';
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

const LOCK_WAIT_MS = 200;
const RETRY_MS = 500;
const LOCK_TIMED_OUT = '55P03';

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
 * gives up soon. Call it inside `changeBooks` or `retryWhileBookIsBusy`.
 */
export async function lockBooks(tx: Transaction, ids: readonly string[]): Promise<Book[]> {
  await tx.query(`SET LOCAL lock_timeout = ${LOCK_WAIT_MS}`);
  await lock(
    tx,
    ids.map((id) => `statements/${id}`),
  );
  // Compiling takes longer than any of these queries, whose estimates are far too high right after an import.
  await tx.query(`SELECT set_config('lock_timeout', '0', true), set_config('jit', 'off', true)`);
  return tx.query<Book>(`${BOOKS} WHERE id = ANY ($1)`, [ids]);
}

/** Waits for the book without a connection. */
export async function retryWhileBookIsBusy<Result>(
  transaction: () => Promise<Result>,
  stopping?: AbortSignal,
): Promise<Result> {
  for (; ; await sleep(RETRY_MS, undefined, { signal: stopping })) {
    try {
      return await transaction();
    } catch (error) {
      if (!(error instanceof DatabaseError && error.code === LOCK_TIMED_OUT)) throw error;
    }
  }
}

/** A transaction that locks books. */
export function changeBooks<Result>(
  database: Database,
  work: (tx: Transaction) => Promise<Result>,
  stopping?: AbortSignal,
): Promise<Result> {
  return retryWhileBookIsBusy(() => database.transaction(work), stopping);
}

export async function lockBook(tx: Transaction, id: string): Promise<Book> {
  return (await lockBooks(tx, [id]))[0]!;
}

export function allBooks(database: Queryable): Promise<Book[]> {
  return database.query<Book>(`${BOOKS} ORDER BY id`);
}
