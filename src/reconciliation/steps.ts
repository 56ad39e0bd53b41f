import type { Database, Transaction } from '../platform/database/database.js';
import type { Outcome } from '../platform/queue/job.js';
import { type Lease, requireLease } from '../platform/queue/lease.js';

/** Each run of a search's job reads one page, so the search can stop at any page and resume there. */
export const NEXT_STEP: Outcome = { next: 'ready', delayMs: 0 };

/** A lane is a seller. The concurrency is high, because a call that hangs keeps its slot until the timeout. */
export const ONE_PER_SELLER = { concurrency: 128, laneConcurrency: 1 } as const;

const MAX_GAPS = 20;

/** Saves nothing once another process has taken the job over. */
export function saveStep<Result>(
  database: Database,
  lease: Lease,
  save: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  return database.transaction(async (tx) => {
    const result = await save(tx);
    await requireLease(tx, lease);
    return result;
  });
}

export function joinGaps(earlier: readonly string[], later: readonly string[]): string[] {
  return [...new Set([...earlier, ...later])].slice(-MAX_GAPS);
}
