import pg from 'pg';
import { sql } from './database.js';
import { until } from './until.js';

/** Runs a statement in a transaction that stays open until the returned function is called. */
export async function hold(url: string, statement: string) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(`BEGIN; ${statement}`);
  return () => client.end();
}

/** A pool's sessions, as the server sees them. */
export function sessionsOf(url: string, pool: string) {
  const text = `SELECT pid, wait_event_type AS wait FROM pg_stat_activity WHERE datname = current_database() AND application_name = $1`;
  return sql(url, text, [pool]);
}

export function untilBlocked(url: string, pool: string, count = 1) {
  return until(async () => (await sessionsOf(url, pool)).filter(({ wait }) => wait === 'Lock').length >= count);
}
