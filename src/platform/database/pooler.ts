import type { Client } from 'pg';
import { DEFAULT_PARSERS } from './session/type-parsers.js';

const BACKEND = { text: 'SELECT pg_backend_pid() AS id', types: DEFAULT_PARSERS };

const known = new WeakMap<Client, boolean>();

/**
 * A pooler may give each transaction a different session, so no state can be kept in a session. A pooler is detected by
 * the made-up process id that it gives its clients.
 */
export async function isBehindPooler(client: Client & { processID?: number }): Promise<boolean> {
  if (!known.has(client)) {
    const { rows } = await client.query<{ id: number }>(BACKEND);
    known.set(client, rows[0]?.id !== client.processID);
  }
  return known.get(client)!;
}
