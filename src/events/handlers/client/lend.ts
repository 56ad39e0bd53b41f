import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ClientBase } from 'pg';
import type { QueryRunner } from 'typeorm';
import type { HandlerContext } from '../durable-handler.js';
import { LentConnection } from './lent-connection.js';

export type DatabaseAccess = Pick<HandlerContext, 'manager' | 'client'>;

/**
 * Passes the runner's transaction to `use`. `manager` goes through `client`, so neither of them can commit it. Access
 * ends when `use` ends, or when `givenUp` fires.
 */
export async function lend(
  runner: QueryRunner,
  onQueryError: (error: Error) => void,
  givenUp: AbortSignal,
  use: (access: DatabaseAccess) => Promise<void>,
): Promise<void> {
  const connect = runner.connect.bind(runner);
  const lent = new LentConnection((await connect()) as ClientBase, onQueryError);
  runner.connect = () => Promise.resolve(lent.client);
  const takeBack = (): Promise<unknown> => {
    runner.connect = connect;
    return lent.takeBack();
  };
  givenUp.addEventListener('abort', () => void takeBack());
  let sent: Promise<unknown>;
  try {
    await use({ manager: runner.manager, client: lent.client });
    // A last query that was not awaited is still on its way through TypeORM.
    await nextTurn();
  } finally {
    sent = takeBack();
  }
  await sent;
  givenUp.throwIfAborted();
  if (!runner.isTransactionActive || runner.isReleased) {
    throw new Error("The handler ended or released the delivery's QueryRunner. Use manager.transaction() instead.");
  }
}
