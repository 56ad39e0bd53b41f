// Jest loads this file outside its module mapping, so it uses the build that `pretest` makes.
import pg from 'pg';
import { startEmbeddedPostgres } from '../../dist/src/platform/database/embedded/start-embedded-postgres.js';
import { loadEnvironment } from '../../dist/src/platform/settings/environment.js';

/** The server is thrown away after the run, and with hundreds of small databases its upkeep would never rest. */
const NO_UPKEEP = ['fsync = off', 'full_page_writes = off', 'autovacuum = off'];

export default async function globalSetup() {
  hideOwnSettings();
  globalThis.testPostgres = await startEmbeddedPostgres();
  const { url } = globalThis.testPostgres;
  process.env.TEST_POSTGRES_URL = url;
  const client = new pg.Client(url);
  await client.connect();
  for (const setting of NO_UPKEEP) await client.query(`ALTER SYSTEM SET ${setting}`);
  await client.query('SELECT pg_reload_conf()');
  await client.end();
}

/** A host reads the shell and `.env`, which may hold a developer's real account. An empty variable hides both. */
function hideOwnSettings() {
  for (const name of Object.keys(loadEnvironment())) {
    if (/^(MP_|RECIBO_(?!POSTGRES_BIN$)|DATABASE_URL$)/.test(name)) process.env[name] = '';
  }
}
