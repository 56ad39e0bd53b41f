import { Simulator } from '../../src/testing/simulator/index.js';
import { createDatabase, sql } from '../support/database.js';
import { variablesFor } from '../support/recibo-process.js';
import { TestRecibo } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';
import { until } from '../support/until.js';
import { loadRelease, startMigrating } from './migrating.js';
import { readRelease, RELEASES } from './releases.js';

describe('logical replication', () => {
  const PUBLISH = 'CREATE PUBLICATION everything FOR ALL TABLES';
  const isEmpty = async (url: string, table: string) => (await sql(url, `SELECT FROM recibo.${table}`)).length === 0;

  test('every table has a replica identity', async () => {
    const url = await createDatabase();
    await startMigrating(url).applied;
    const without = `
      SELECT relname FROM pg_class
      WHERE relnamespace = 'recibo'::regnamespace AND relkind = 'r' AND relreplident <> 'f'
        AND pg_get_replica_identity_index(oid) IS NULL`;
    expect(await sql(url, without)).toEqual([]);
  });

  test.each(RELEASES)('a published database of %s upgrades, folds a sale and removes secrets', async (release) => {
    const databaseUrl = await loadRelease(release);
    await sql(databaseUrl, PUBLISH);
    await startMigrating(databaseUrl).applied;
    await sql(databaseUrl, `INSERT INTO recibo.scrub_progress SELECT '' EXCEPT SELECT '' FROM recibo.scrub_progress`);
    const whileServing = async (steps: (recibo: TestRecibo) => Promise<unknown>) => {
      const recibo = await TestRecibo.start({ ...readRelease(release).fixture.settings, databaseUrl });
      await steps(recibo).finally(() => recibo.stop());
    };
    await whileServing(async (recibo) => {
      const payment = recibo.simulator.createPayment();
      await recibo.simulator.notify(payment);
      await until(async () => (await recibo.events(payment.id)).length);
      expect(await recibo.balances(payment.id)).toMatchObject({ 'income:sales': '-100.00' });
      await until(() => isEmpty(databaseUrl, 'scrub_progress'));
    });
    // A process folds when it starts, so nothing waits for the next round.
    await whileServing(() => until(() => isEmpty(databaseUrl, 'ledger_movements')));
  });
});

describe('PostgreSQL 13', () => {
  /** Recibo leaves the search path alone, so this function is found before PostgreSQL's. */
  async function posingAs13(url: string) {
    await sql(
      url,
      `CREATE FUNCTION public.current_setting(name text) RETURNS text LANGUAGE sql
         AS $$ SELECT CASE name WHEN 'server_version_num' THEN '130016' ELSE pg_catalog.current_setting(name) END $$;
       ALTER DATABASE ${new URL(url).pathname.slice(1)} SET search_path = public, pg_catalog`,
    );
    return url;
  }

  test('fails startup before anything is installed', async () => {
    const databaseUrl = await posingAs13(await createDatabase());
    await expect(TestRecibo.start({ databaseUrl })).rejects.toThrow('Recibo needs PostgreSQL 14 or later');
    expect(await sql(databaseUrl, `SELECT FROM pg_namespace WHERE nspname = 'recibo'`)).toEqual([]);
  });

  test('gets no migration on an existing installation, and the commands name the oldest version', async () => {
    const DATABASE_URL = await posingAs13(await loadRelease('c1391ef'));
    const before = await sql(DATABASE_URL, 'SELECT name FROM recibo.migrations');
    const simulator = await Simulator.start();
    try {
      const run = (line: string) => runCli(line, { ...variablesFor(simulator), DATABASE_URL });
      expect(await run('migrate')).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('PostgreSQL 14 or later'),
      });
      expect(await run('doctor')).toMatchObject({
        code: 1,
        stdout: expect.stringMatching(/failed .*needs 14 or later/),
      });
    } finally {
      await simulator.stop();
    }
    expect(await sql(DATABASE_URL, 'SELECT name FROM recibo.migrations')).toEqual(before);
  });
});
