import { once } from 'node:events';
import { Injectable } from '@nestjs/common';
import { PeriodicTasks } from '../queue/periodic-tasks.js';
import { Attention, type Concern } from '../telemetry/attention.js';
import { MINUTE } from '../values/time.js';
import { Database, discardConnection } from './database.js';
import { tryLock } from './locks.js';
import { isBehindPooler } from './pooler.js';
import { HeavyDatabase } from './pools.js';

interface PendingIndex {
  name: string;
  statement: string;
  /** False for what an interrupted build left behind. Null when there is no such index. */
  isValid: boolean | null;
}

const PENDING = `
  SELECT name, format('CREATE INDEX CONCURRENTLY %I ON recibo.%I %s', name, on_table, definition) AS statement,
    (SELECT indisvalid FROM pg_index WHERE indexrelid = to_regclass('recibo.' || name)) AS "isValid"
  FROM recibo.pending_indexes ORDER BY name`;

/** Builds the indexes that a migration left out because their table is large. It blocks no writes. */
@Injectable()
export class PendingIndexes {
  constructor(
    private readonly database: Database,
    private readonly heavy: HeavyDatabase,
    tasks: PeriodicTasks,
    attention: Attention,
  ) {
    tasks.add({ name: 'build indexes', intervalMs: 10 * MINUTE, run: (stopping) => this.buildAll(stopping) });
    attention.add(() => this.concerns());
  }

  private async buildAll(stopping: AbortSignal): Promise<void> {
    if ((await this.database.query(PENDING)).length === 0) return;
    // This transaction only holds the lock.
    await this.heavy.transaction(
      async (tx) => {
        if (!(await tryLock(tx, 'pending indexes'))) return;
        // A query with parameters keeps its snapshot until the next query, and the build waits for every older snapshot.
        await tx.query('SELECT 1');
        for (const index of await this.heavy.query<PendingIndex>(PENDING)) {
          if (!index.isValid) await this.build(index, stopping);
          if (stopping.aborted) return;
          await this.heavy.query('DELETE FROM recibo.pending_indexes WHERE name = $1', [index.name]);
        }
      },
      { idleMs: 0 },
    );
  }

  private build({ name, statement }: PendingIndex, stopping: AbortSignal): Promise<void> {
    return this.heavy.withRunner(async (runner, client) => {
      const ended = new AbortController();
      const run = async (): Promise<void> => {
        // Behind a pooler the setting would stay on a session that others get.
        if (!(await isBehindPooler(client))) await runner.query('SET statement_timeout = 0; SET lock_timeout = 0');
        await runner.query(`DROP INDEX CONCURRENTLY IF EXISTS recibo.${name}`);
        await runner.query(statement);
      };
      try {
        if (!stopping.aborted) await Promise.race([run(), once(stopping, 'abort', { signal: ended.signal })]);
      } finally {
        ended.abort();
        await discardConnection(runner);
      }
    });
  }

  private async concerns(): Promise<Concern[]> {
    const missing = (await this.database.query<PendingIndex>(PENDING)).filter(({ isValid }) => !isValid);
    return missing.map(({ name, statement }) => ({
      kind: 'pending_index',
      severity: 'warning',
      subject: name,
      count: 1,
      message:
        "Some reads are slow until a worker has built this index. If the worker's log says that the build failed, run this as the " +
        `table's owner: ${statement.replace(/\s+/g, ' ')}`,
    }));
  }
}
