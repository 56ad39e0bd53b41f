import type { Client, QueryResultRow } from 'pg';

/** Far longer than planning takes, so a statement that was this slow loses little by being planned again. */
const SLOW_MS = 50;

const names = new Map<string, string>();
const directness = new WeakMap<Client, boolean>();

/** Marks a statement that every payment needs. For a few rows, planning one takes several times as long as running it. */
export function prepared(sql: string): string {
  names.set(sql, names.get(sql) ?? `recibo-${names.size}`);
  return sql;
}

export function isPrepared(sql: string): boolean {
  return names.has(sql);
}

export async function runPrepared<Row>(client: Client, text: string, values?: unknown[]): Promise<Row[]> {
  const name = (directness.get(client) ?? (await learnDirectness(client))) ? names.get(text) : undefined;
  const start = performance.now();
  const { rows } = await client.query<Row & QueryResultRow>({ name, text, values });
  // A plan that was made for an empty table reads the whole of it, and would last until the table's next analysis.
  if (name && performance.now() - start > SLOW_MS) await client.query('DISCARD PLANS');
  return rows;
}

/** A pooler may give each transaction another session, which lacks what was prepared. It gives clients made-up ids. */
async function learnDirectness(client: Client & { processID?: number }): Promise<boolean> {
  const { rows } = await client.query<{ id: number }>('SELECT pg_backend_pid() AS id');
  const isDirect = rows[0]?.id === client.processID;
  directness.set(client, isDirect);
  return isDirect;
}
