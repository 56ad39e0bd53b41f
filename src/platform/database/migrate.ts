import { setTimeout as sleep } from 'node:timers/promises';
import { MigrationExecutor } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index.js';
import { codeOf } from '../values/errors.js';
import { MINUTE, SECOND } from '../values/time.js';
import { Database, type Queryable, type Transaction } from './database.js';
import { lock } from './locks.js';
import { Blockers } from './migrating/blockers.js';
import { keepingGrants } from './migrating/grants.js';
import { requireUsableServer } from './session/server-faults.js';

const WAITS = {
  /** Writers queue behind a migration that waits for a lock. Well under `deadlock_timeout`, so the migration yields. */
  lockMs: 200,
  /** The average pause between two attempts. */
  pauseMs: SECOND,
  reportEveryMs: 30 * SECOND,
  giveUpMs: 15 * MINUTE,
};
type Waits = typeof WAITS;

/** A lock time-out, and a deadlock. */
const BLOCKED = ['55P03', '40P01'];

/** Applies the pending migrations, and returns their names. Several processes may call it at once. */
export async function migrate(
  database: Database,
  report: (message: string) => void,
  waits: Partial<Waits> = {},
): Promise<string[]> {
  const applied: string[] = [];
  let pending = await pendingMigrations(database);
  if (pending.length > 0) await requireUsableServer(database, { installing: pending.length === MIGRATIONS.length });
  while (pending.length > 0) {
    applied.push(...(await retryWhileBlocked(database, pending[0]!, report, { ...WAITS, ...waits })));
    pending = await pendingMigrations(database);
  }
  return applied;
}

export async function pendingMigrations(database: Queryable): Promise<string[]> {
  // Not to_regclass, whose cache can miss a table that was created while this transaction waited for a lock.
  const tables = await database.query(`SELECT FROM pg_tables WHERE schemaname = 'recibo' AND tablename = 'migrations'`);
  const applied = tables.length > 0 ? await database.query<{ name: string }>('SELECT name FROM recibo.migrations') : [];
  return MIGRATIONS.map(({ name }) => name).filter((name) => !applied.some((row) => row.name === name));
}

async function retryWhileBlocked(
  database: Database,
  name: string,
  report: (message: string) => void,
  { lockMs, pauseMs, reportEveryMs, giveUpMs }: Waits,
): Promise<string[]> {
  // No limit on a response, since a migration may rewrite a table.
  const withoutTimeout = new Database(database.source, 0);
  const blockers = new Blockers(database, lockMs);
  const giveUpAt = Date.now() + giveUpMs;
  for (let reportAt = 0; ; await sleep(pauseMs * (0.5 + Math.random()))) {
    try {
      return await withoutTimeout.transaction(async (tx) => {
        await lock(tx, ['migrations']);
        if (!(await pendingMigrations(tx)).includes(name)) return [];
        return blockers.limitWaits(tx, () => applyNext(database, tx));
      });
    } catch (error) {
      if (!BLOCKED.includes(codeOf(error))) throw error;
    }
    const blocked = `The migration ${name} is blocked by ${blockers.latest ?? 'another session'}.`;
    if (Date.now() >= giveUpAt) {
      throw new Error(`${blocked} Recibo stopped retrying. Run "recibo migrate" or restart to continue from there.`);
    }
    if (blockers.latest && Date.now() >= reportAt) {
      report(`${blocked} Recibo keeps retrying.`);
      reportAt = Date.now() + reportEveryMs;
    }
  }
}

async function applyNext({ source }: Database, tx: Transaction): Promise<string[]> {
  const executor = new MigrationExecutor(source, tx.manager.queryRunner);
  // CREATE SCHEMA IF NOT EXISTS needs a right that a role given a ready-made schema may not have.
  const schemas = await tx.query(`SELECT FROM pg_namespace WHERE nspname = 'recibo'`);
  if (schemas.length === 0) await tx.query('CREATE SCHEMA recibo');
  const pending = await executor.getPendingMigrations();
  // A new installation has no traffic to block and no grants to keep.
  if (pending.length === MIGRATIONS.length) return (await executor.executePendingMigrations()).map(({ name }) => name);
  return [(await keepingGrants(tx, () => executor.executeMigration(pending[0]!))).name];
}
