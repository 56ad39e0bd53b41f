import type { Client, QueryResultRow } from 'pg';
import { sha256 } from '../values/secrets.js';
import { isBehindPooler } from './pooler.js';

/** Far longer than planning takes, so a statement that was this slow loses little by being planned again. */
const SLOW_MS = 50;

/** A plan that was made for an empty table scans the whole table, and would last until the table's next ANALYZE. */
const withDoubtfulPlans = new WeakSet<Client>();

export interface PreparedStatement {
  readonly name: string;
  readonly text: string;
}

/** For a statement that every payment needs. For a few rows, planning one takes several times as long as running it. */
export function prepared(text: string): PreparedStatement {
  return { name: `recibo-${sha256(text).toString('hex', 0, 12)}`, text };
}

/** Hides an array's placeholder from the planner. When it sees the length, it plans the statement again at every run. */
export function unseen(array: string): string {
  return `ARRAY(SELECT unnest(${array}))`;
}

export async function runPrepared<Row>(
  client: Client,
  statement: PreparedStatement,
  values?: unknown[],
): Promise<Row[]> {
  if (withDoubtfulPlans.delete(client)) await client.query('DISCARD PLANS');
  const name = (await isBehindPooler(client)) ? undefined : statement.name;
  const start = performance.now();
  const { rows } = await client.query<Row & QueryResultRow>({ name, text: statement.text, values });
  if (name && performance.now() - start > SLOW_MS) withDoubtfulPlans.add(client);
  return rows;
}
