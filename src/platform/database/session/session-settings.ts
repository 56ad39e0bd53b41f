import type { Client, QueryResult } from 'pg';
import { describeError } from '../../values/errors.js';
import { MINUTE, SECOND } from '../../values/time.js';
import { isBehindPooler } from '../pooler.js';

/**
 * What Recibo's SQL and pg's parsers assume. `search_path` is not here: Recibo names its schema, and a projection's SQL
 * may rely on the path. Neither is `default_transaction_read_only`, by which an operator stops writes on purpose.
 */
const NEEDED: Readonly<Record<string, string>> = {
  statement_timeout: '0',
  lock_timeout: '0',
  transaction_timeout: '0',
  idle_in_transaction_session_timeout: '0',
  idle_session_timeout: '0',
  DateStyle: 'ISO, MDY',
  TimeZone: 'UTC',
  IntervalStyle: 'postgres',
  bytea_output: 'hex',
  extra_float_digits: '1',
  client_encoding: 'UTF8',
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  transform_null_equals: 'off',
  default_transaction_isolation: 'read committed',
  default_transaction_deferrable: 'off',
};

// Statements that are sent together share a transaction, so the SET LOCAL lasts for this query alone.
const CURRENT = `
  SET LOCAL statement_timeout = 0;
  SELECT name, CASE name WHEN 'statement_timeout' THEN reset_val ELSE setting END AS value
  FROM pg_catalog.pg_settings WHERE name IN ('${Object.keys(NEEDED).join("', '")}')`;

const SETUP_TIMEOUT_MS = 5 * SECOND;

interface Setting {
  name: string;
  value: string;
}

/** For a connection behind a pooler. There Recibo would lose a session's settings, and other clients would get them. */
export interface LocalSettings {
  /** What each transaction must begin with. */
  sql: string;
  /** The settings for which a single statement needs a transaction too. */
  harmful: string[];
}

const localSettings = new WeakMap<Client, LocalSettings>();

export function localSettingsOf(client: Client): LocalSettings | undefined {
  return localSettings.get(client);
}

/** A pool's `verify` hook: it runs once for each new connection, before anything else uses it. */
export function prepareSession(client: Client, done: (error?: Error) => void): void {
  // The pool has no listener on the connection yet, and an unhandled error event would end the process.
  const fail = (error: unknown): void => finish(new SessionNotPrepared(describeError(error)));
  const timer = setTimeout(() => fail(`no response in ${SETUP_TIMEOUT_MS / SECOND} seconds`), SETUP_TIMEOUT_MS);
  let finished = false;
  function finish(error?: Error): void {
    if (finished) return;
    finished = true;
    clearTimeout(timer);
    if (!error) client.off('error', fail);
    done(error);
  }
  client.on('error', fail);
  applySettings(client).then(() => finish(), fail);
}

export class SessionNotPrepared extends Error {
  constructor(reason: string) {
    super(`the session's settings could not be set: ${reason}`);
  }
}

async function applySettings(client: Client): Promise<void> {
  const [, { rows }] = (await client.query(CURRENT)) as unknown as [QueryResult, QueryResult<Setting>];
  if (!(await isBehindPooler(client))) {
    await client.query(setAll('SESSION', rows));
    return;
  }
  const differing = rows.filter(({ name, value }) => value !== NEEDED[name]);
  if (differing.length === 0) return;
  const sql = setAll('LOCAL', differing);
  // Runs the settings once, so that a setting that cannot be applied is found at startup.
  await client.query(`${sql} SELECT`);
  localSettings.set(client, { sql, harmful: differing.filter(harmsOneStatement).map(({ name }) => name) });
}

function setAll(scope: 'SESSION' | 'LOCAL', settings: readonly Setting[]): string {
  return settings.map(({ name }) => `SET ${scope} ${name} = '${NEEDED[name]}';`).join(' ');
}

function harmsOneStatement({ name, value }: Setting): boolean {
  if (name.startsWith('idle_')) return false;
  if (name.endsWith('_timeout')) return Number(value) < MINUTE;
  if (name === 'extra_float_digits') return Number(value) < 0;
  if (name === 'DateStyle') return !value.startsWith('ISO');
  return name !== 'TimeZone' || !/^(Etc\/)?(UTC|GMT)$/.test(value);
}
