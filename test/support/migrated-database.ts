import pg from 'pg';
import { DatabaseServer } from '../../src/platform/database/database-server.js';
import { Database } from '../../src/platform/database/database.js';
import { migrate } from '../../src/platform/database/migrate.js';
import { connect } from '../../src/platform/database/session/connect.js';
import { createDatabase } from './database.js';

const TEMPLATE = 'migrated';

/** A new database that has Recibo's schema, and returns its URL. A copy costs a fraction of the migrations. */
export async function createMigratedDatabase() {
  await ensureTemplate();
  return createDatabase(TEMPLATE);
}

/** The first spec to ask makes it. The global setup could use only the build, whose migrations may be stale. */
async function ensureTemplate() {
  const client = new pg.Client(process.env.TEST_POSTGRES_URL);
  await client.connect();
  try {
    await client.query('SELECT pg_advisory_lock(1)');
    const { rowCount } = await client.query('SELECT FROM pg_database WHERE datname = $1', [TEMPLATE]);
    if (rowCount) return;
    const draft = await createDatabase();
    await migrateAt(draft);
    await client.query(`ALTER DATABASE ${new URL(draft).pathname.slice(1)} RENAME TO ${TEMPLATE}`);
  } finally {
    await client.end();
  }
}

async function migrateAt(databaseUrl: string) {
  const server = await DatabaseServer.open({ databaseUrl, dataDir: '' });
  const database = new Database(await connect(server.poolOptions({ name: 'template', size: 2 })), 0);
  try {
    await migrate(database, console.warn);
  } finally {
    await database.close();
    await server.stop();
  }
}
