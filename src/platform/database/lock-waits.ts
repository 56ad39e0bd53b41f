import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseError } from './database-error.js';
import type { Transaction } from './database.js';

const WAIT_MS = 200;
const RETRY_MS = 500;
const LOCK_TIMED_OUT = '55P03';

/**
 * After this call, the transaction fails if a lock is not free soon. So it does not keep a connection during a long
 * wait.
 */
export async function limitLockWaits(tx: Transaction): Promise<void> {
  await tx.query(`SET LOCAL lock_timeout = ${WAIT_MS}`);
}

export function isLocked(error: unknown): boolean {
  return error instanceof DatabaseError && error.code === LOCK_TIMED_OUT;
}

/** Repeats a transaction that uses `limitLockWaits`. Once `until` is aborted, it throws the last failure. */
export async function retryWhileLocked<Result>(
  transaction: () => Promise<Result>,
  until?: AbortSignal,
): Promise<Result> {
  for (; ; await sleep(RETRY_MS)) {
    try {
      return await transaction();
    } catch (error) {
      if (!isLocked(error) || until?.aborted) throw error;
    }
  }
}
