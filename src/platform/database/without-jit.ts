import type { Database, Transaction } from './database.js';

/**
 * Runs statements with PostgreSQL's JIT compiler off. On large tables the planner's estimate can turn JIT on for a read of a
 * few rows, and compiling the query then takes longer than running it.
 */
export function withoutJit<Result>(database: Database, run: (tx: Transaction) => Promise<Result>): Promise<Result> {
  return database.transaction(async (tx) => {
    await tx.query('SET LOCAL jit = off');
    return run(tx);
  });
}
