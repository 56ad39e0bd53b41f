import type { Client, QueryResultRow } from 'pg';
import { isBehindPooler } from './pooler.js';

/** Far longer than planning takes, so a statement that was this slow loses little by being planned again. */
const SLOW_MS = 50;

const names = new Map<string, string>();

/** Marks a statement that every payment needs. For a few rows, planning one takes several times as long as running it. */
export function prepared(sql: string): string {
  names.set(sql, names.get(sql) ?? `recibo-${names.size}`);
  return sql;
}

export function isPrepared(sql: string): boolean {
  return names.has(sql);
}

export async function runPrepared<Row>(client: Client, text: string, values?: unknown[]): Promise<Row[]> {
  const name = (await isBehindPooler(client)) ? undefined : names.get(text);
  const start = performance.now();
  const { rows } = await client.query<Row & QueryResultRow>({ name, text, values });
  // A plan that was made for an empty table reads the whole of it, and would last until the table's next analysis.
  if (name && performance.now() - start > SLOW_MS) await client.query('DISCARD PLANS');
  return rows;
}
