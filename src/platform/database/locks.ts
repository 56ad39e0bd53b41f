import type { Transaction } from './database.js';
import { prepared } from './prepared.js';

const LOCK = prepared(`
  SELECT pg_advisory_xact_lock(key)
  FROM (SELECT DISTINCT hashtextextended('recibo:' || name, 0) AS key FROM unnest($1::text[]) AS name ORDER BY 1) keys`);

/**
 * Takes advisory locks until the transaction ends, in one order so that two callers cannot deadlock. What they guard
 * must be read in a later statement: this one's snapshot is older than the locks.
 */
export async function lock(tx: Transaction, names: readonly string[]): Promise<void> {
  await tx.query(LOCK, [names]);
}

export async function tryLock(tx: Transaction, name: string): Promise<boolean> {
  const [row] = await tx.query<{ taken: boolean }>(
    `SELECT pg_try_advisory_xact_lock(hashtextextended('recibo:' || $1, 0)) AS taken`,
    [name],
  );
  return row?.taken === true;
}

/** Held by whoever changes a resource's stored state, or what is derived from it. */
export function resourceLock(kind: string, sellerId: string, id: string): string {
  return `resource/${kind}/${sellerId}/${id}`;
}
