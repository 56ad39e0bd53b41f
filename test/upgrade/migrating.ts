import 'reflect-metadata';
import pg from 'pg';
import { ForwardMigration } from '../../migrations/forward-migration.js';
import { MIGRATIONS } from '../../migrations/index.js';
import { DatabaseServer } from '../../src/platform/database/database-server.js';
import { Database } from '../../src/platform/database/database.js';
import { migrate } from '../../src/platform/database/migrate.js';
import { connect } from '../../src/platform/database/session/connect.js';
import { createDatabase, sql } from '../support/database.js';
import { readRelease } from './releases.js';

/** Returns the URL of a database as the release left it. */
export async function loadRelease(release: string) {
  const url = await createDatabase();
  await sql(url, readRelease(release).dump);
  return url;
}

/** What `recibo migrate` does, with short waits. `reports` fills while it runs. */
export function startMigrating(databaseUrl: string, waits: Parameters<typeof migrate>[2] = {}) {
  const reports: string[] = [];
  const run = async () => {
    const server = await DatabaseServer.open({ databaseUrl, dataDir: '' });
    const database = new Database(await connect(server.poolOptions({ name: 'migrating', size: 2 })));
    const report = (message: string) => void reports.push(message);
    return migrate(database, report, { lockMs: 60, pauseMs: 10, ...waits }).finally(() => database.close());
  };
  return { reports, applied: run() };
}

/** Call it at the top of a spec. What its functions add or open is undone after each test. */
export function useMigrating() {
  const released = MIGRATIONS.length;
  const sessions: pg.Client[] = [];
  afterEach(async () => {
    MIGRATIONS.length = released;
    await Promise.all(sessions.splice(0).map((session) => session.end()));
  });
  return {
    /** Adds a migration of a later release, and returns its name. */
    addMigration(text: string) {
      const name = `Later${9_000_000_000_000 + MIGRATIONS.length}`;
      class Later extends ForwardMigration {
        protected readonly sql = text;
      }
      (MIGRATIONS as unknown[]).push(Object.defineProperty(Later, 'name', { value: name }));
      return name;
    },
    /** A session named `backup` that has run the statements in a transaction, and keeps it open. */
    async hold(url: string, statements: string) {
      const session = new pg.Client({ connectionString: url, application_name: 'backup' });
      await session.connect();
      sessions.push(session);
      const [{ pid }] = (await session.query('SELECT pg_backend_pid() AS pid')).rows;
      await session.query(`BEGIN; ${statements}`);
      return { pid: pid as number, query: (text: string) => session.query(text) };
    },
  };
}
