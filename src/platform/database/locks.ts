import type { Transaction } from './database.js';
import { prepared } from './prepared.js';

/** Takes an SQL expression for a lock's name. The migrations and earlier releases compute the same keys. */
const keyOf = (name: string): string => `hashtextextended('recibo:' || ${name}, 0)`;

const LOCK = prepared(`
  SELECT pg_advisory_xact_lock(key)
  FROM (SELECT DISTINCT ${keyOf('name')} AS key FROM unnest($1::text[]) AS name ORDER BY 1) keys`);

/**
 * Takes advisory locks until the transaction ends. It takes them in a fixed order, so that two callers cannot deadlock.
 * Read the guarded data in a later statement, because this statement's snapshot is older than the locks.
 */
export async function lock(tx: Transaction, names: readonly string[]): Promise<void> {
  await tx.query(LOCK, [names]);
}

// A caller's transaction can last any length of time. So it also takes a second lock, exclusively. Recibo's own
// transactions try that lock in shared mode, and do not wait when the caller holds it.

const CALLER_KEY = keyOf(`'caller/' || name`);

const LOCK_UNLESS_HELD = prepared(`
  WITH tried AS MATERIALIZED (
    SELECT name, ${keyOf('name')} AS key, pg_try_advisory_xact_lock_shared(${CALLER_KEY}) AS is_free
    FROM unnest($1::text[]) AS name ORDER BY 2)
  SELECT name FROM tried WHERE CASE WHEN is_free THEN pg_advisory_xact_lock(key) IS NULL ELSE true END`);

const WAIT_FOR_CALLERS = prepared(`SELECT pg_advisory_xact_lock_shared(${CALLER_KEY}) FROM unnest($1::text[]) AS name`);

export async function lockForCaller(tx: Transaction, name: string): Promise<void> {
  await tx.query(`SELECT pg_advisory_xact_lock(${CALLER_KEY}) FROM (SELECT $1::text AS name) given`, [name]);
}

/** Like `lock`, but it skips the names that a caller's transaction holds, and returns them. */
export async function lockUnlessHeldByCaller(tx: Transaction, names: readonly string[]): Promise<Set<string>> {
  return new Set((await tx.query<{ name: string }>(LOCK_UNLESS_HELD, [names])).map(({ name }) => name));
}

/** After this, `lockUnlessHeldByCaller` skips none of these names. Call `limitLockWaits` first. */
export async function waitForCallers(tx: Transaction, names: readonly string[]): Promise<void> {
  await tx.query(WAIT_FOR_CALLERS, [names]);
}

/** It reads no column, so it also works on a connection that has the host's type parsers. */
export async function tryLock(tx: Transaction, name: string): Promise<boolean> {
  return (await tx.query(`SELECT WHERE pg_try_advisory_xact_lock(${keyOf('$1')})`, [name])).length > 0;
}

/** Held by whoever changes a resource's stored state, or what is derived from it. */
export function resourceLock(kind: string, sellerId: string, id: string): string {
  return `resource/${kind}/${sellerId}/${id}`;
}
