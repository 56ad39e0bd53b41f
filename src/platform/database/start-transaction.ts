import type { Client, ClientBase } from 'pg';
import type { QueryRunner } from 'typeorm';
import { isBehindPooler } from './pooler.js';
import { localSettingsOf } from './session/session-settings.js';

/** How long a transaction may sit idle, and how long one of its statements may take. 0 is no limit. */
export interface TimeLimits {
  idleMs: number;
  statementMs?: number;
}

/** Our locks rely on each statement seeing what was committed before it, whatever the server's default is. */
const ISOLATION = 'READ COMMITTED';

/**
 * Without it, the server does not notice during a statement that its client has disconnected. Not every operating
 * system supports it.
 */
const NOTICE_DISCONNECTION = `
  DO $$ BEGIN SET SESSION client_connection_check_interval = 250; EXCEPTION WHEN invalid_parameter_value THEN NULL; END $$`;

const limitsOfSession = new WeakMap<ClientBase, string>();

/**
 * A direct connection keeps its limits, so most transactions start in one round trip. Behind a pooler, each transaction
 * sets them.
 */
export async function startTransaction(runner: QueryRunner, limits: TimeLimits): Promise<void> {
  if (await limitSession(runner, limits)) return runner.startTransaction();
  const client = (await runner.connect()) as Client;
  await runner.startTransaction(ISOLATION);
  await runner.query(`${localSettingsOf(client)?.sql ?? ''} ${setLimits('LOCAL', limits)}`);
}

/** Returns false behind a pooler, where it sets nothing. */
export async function limitSession(runner: QueryRunner, limits: TimeLimits): Promise<boolean> {
  const client = (await runner.connect()) as Client;
  if (await isBehindPooler(client)) return false;
  const wanted = setLimits('SESSION', limits);
  if (limitsOfSession.get(client) !== wanted) {
    await runner.query(
      `SET SESSION default_transaction_isolation = '${ISOLATION}'; ${wanted}; ${NOTICE_DISCONNECTION}`,
    );
    limitsOfSession.set(client, wanted);
  }
  return true;
}

/** For a connection on which someone else's SQL may have changed the settings. */
export function forgetLimits(client: ClientBase): void {
  limitsOfSession.delete(client);
}

function setLimits(scope: 'SESSION' | 'LOCAL', { idleMs, statementMs = 0 }: TimeLimits): string {
  return `SET ${scope} idle_in_transaction_session_timeout = ${Math.round(idleMs)}; SET ${scope} statement_timeout = ${statementMs}`;
}
