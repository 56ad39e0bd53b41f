import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from 'pg';
import type { DataSource, QueryRunner } from 'typeorm';
import { DatabaseError } from './database-error.js';

/** Too many connections, and a database that allows none. */
const NO_NEW_CONNECTION = ['53300', '55000'];
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800];

/** If the server allows no new connection, one of the pool's open connections is usually free a moment later. */
export async function takeConnection(source: DataSource): Promise<{ runner: QueryRunner; client: Client }> {
  for (let attempt = 0; ; await sleep(PAUSES_MS[attempt++])) {
    const runner = source.createQueryRunner();
    try {
      return { runner, client: (await runner.connect()) as Client };
    } catch (cause) {
      await runner.release();
      const error = new DatabaseError(cause, true);
      if (!NO_NEW_CONNECTION.includes(error.code ?? '') || attempt === PAUSES_MS.length) throw error;
    }
  }
}
