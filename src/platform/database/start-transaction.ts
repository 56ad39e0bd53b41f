import type { DataSource, QueryRunner } from 'typeorm';

/** How long a transaction may sit idle, and how long one of its statements may take. 0 is no limit. */
export interface TimeLimits {
  idleMs: number;
  statementMs?: number;
}

/** Our locks rely on each statement seeing what was committed before it, whatever the server's default is. */
const ISOLATION = 'READ COMMITTED';

/** Whether a host's TypeORM subscribers are told of this pool's transactions. */
export function hasSubscribers({ subscribers }: DataSource): boolean {
  return subscribers.length > 0;
}

/** `settings` are the `SET LOCAL` statements that the connection needs. */
export async function startTransaction(
  source: DataSource,
  runner: QueryRunner,
  settings: string,
  limits: TimeLimits,
): Promise<void> {
  const setUp = `${settings} SET LOCAL idle_in_transaction_session_timeout = ${Math.round(limits.idleMs)};
    ${limits.statementMs === undefined ? '' : `SET LOCAL statement_timeout = ${limits.statementMs}`}`;
  if (hasSubscribers(source)) {
    await runner.startTransaction(ISOLATION);
    await runner.query(setUp);
    return;
  }
  // This leaves the runner as TypeORM would, in one round trip where TypeORM takes three.
  Object.assign(runner, { isTransactionActive: true, transactionDepth: 1 });
  await runner.query(`START TRANSACTION ISOLATION LEVEL ${ISOLATION}; ${setUp}`);
}
