import type { Client } from 'pg';
import { QueryFailedError } from 'typeorm';
import { DatabaseError, isDatabaseUnavailable } from '../../platform/database/database-error.js';
import {
  type Database,
  discardConnection,
  type Queryable,
  type Transaction,
} from '../../platform/database/database.js';
import { codeOf } from '../../platform/values/errors.js';
import { withinTimeout } from '../../platform/values/within-timeout.js';
import type { EventEnvelope } from '../index.js';
import { type DatabaseAccess, lend } from './client/lend.js';
import { IN_FAILED_TRANSACTION } from './client/savepoints.js';
import type { HandlerContext } from './durable-handler.js';
import type { Handler } from './handler.js';

export interface Attempt {
  handler: Handler;
  envelope: EventEnvelope;
  number: number;
  superseded: boolean;
  abandoned: AbortSignal;
  markDelivered: (tx?: Queryable) => Promise<void>;
}

/** Less than what remains of a lease, so that a frozen process loses its locks before another takes over. */
const IDLE_SHARE_OF_LEASE = 0.7;
const HEARTBEAT_SHARE_OF_LEASE = 0.2;
const IDLE_TOO_LONG = '25P03';
const STATEMENT_TIMED_OUT = '57014';
/** The SQLSTATEs of a server that is stopping, starting or read-only. */
const SERVER_UNAVAILABLE = /^(57P0|25006)/;

/** Whether an attempt failed because the database is unavailable. Exceeding a time limit is the handler's fault. */
export function isOutage(error: unknown): boolean {
  if (error instanceof QueryFailedError) return SERVER_UNAVAILABLE.test(codeOf(error));
  return isDatabaseUnavailable(error) && ![IDLE_TOO_LONG, STATEMENT_TIMED_OUT].includes(codeOf(error));
}

/** Runs the handler and marks the delivery in one transaction, so that both happen or neither. */
export function attemptInTransaction(database: Database, attempt: Attempt, leaseMs: number): Promise<void> {
  // The server does not notice a dropped connection during a statement. Without a limit, each attempt could leave a
  // statement running.
  const limits = { idleMs: leaseMs * IDLE_SHARE_OF_LEASE, statementMs: attempt.handler.timeoutMs };
  return database
    .transaction((tx) => callAndMark(tx, attempt, leaseMs * HEARTBEAT_SHARE_OF_LEASE), limits)
    .catch(explainSwallowedError);
}

async function callAndMark(tx: Transaction, attempt: Attempt, heartbeatMs: number): Promise<void> {
  const client = (await tx.manager.queryRunner!.connect()) as Client;
  let disconnection: Error | undefined;
  const onDisconnection = (error: Error): void => void (disconnection ??= error);
  // A running statement gets the server's error. The connection only reports that it was closed.
  const noteIdleLimit = (error: Error): void => {
    if (codeOf(error) === IDLE_TOO_LONG) onDisconnection(error);
  };
  // The error is noted here because the handler's library may wrap it. Also, the same error from another database is
  // not an outage of Recibo's.
  const noteOutage = (error: Error): void => {
    if (SERVER_UNAVAILABLE.test(codeOf(error))) onDisconnection(error);
  };
  client.on('error', onDisconnection);
  // Keeps the transaction from the idle limit: a handler that waits for another system is not frozen.
  const heartbeat = setInterval(() => void tx.query('SELECT 1').catch(noteIdleLimit), heartbeatMs);
  try {
    // The time-out also covers `markDelivered`, which would wait forever behind a cursor that the handler left open.
    await withinTimeout(attempt.handler.timeoutMs, attempt.abandoned, async (signal) => {
      await lend(tx.manager.queryRunner!, noteOutage, signal, (access) => callHandler(attempt, signal, access));
      if (disconnection) throw disconnection;
      await attempt.markDelivered(tx);
    });
  } catch (error) {
    // A lost connection is the real cause, whichever error the handler threw.
    const cause = disconnection ? asDatabaseError(disconnection) : error;
    // A handler that failed or timed out may still be writing. After a ROLLBACK alone, those writes would commit.
    await discardConnection(tx.manager.queryRunner!);
    throw cause;
  } finally {
    clearInterval(heartbeat);
    client.off('error', onDisconnection);
  }
}

export async function attemptWithoutTransaction(attempt: Attempt): Promise<void> {
  await withinTimeout(attempt.handler.timeoutMs, attempt.abandoned, (signal) => callHandler(attempt, signal));
  await attempt.markDelivered();
}

/** Only Recibo's own handlers run without `access`, and they use no database. */
async function callHandler(attempt: Attempt, signal: AbortSignal, access?: DatabaseAccess): Promise<void> {
  const { handler, envelope, number, superseded } = attempt;
  await handler.instance.handle(handler.toEvent(envelope), {
    ...access,
    attempt: number,
    signal,
    superseded,
  } as HandlerContext);
}

function asDatabaseError(error: Error): DatabaseError {
  return error instanceof DatabaseError ? error : new DatabaseError(error);
}

function explainSwallowedError(error: unknown): never {
  if (!(error instanceof DatabaseError) || error.code !== IN_FAILED_TRANSACTION) throw error;
  throw new Error(
    'The handler caught an SQL error, which had already aborted its transaction. ' +
      'Run a statement that may fail inside manager.transaction(), or between BEGIN and ROLLBACK on client.',
  );
}
