import { MIGRATIONS } from '../../migrations/index.js';
import { startEmbeddedPostgres } from '../../src/platform/database/embedded/start-embedded-postgres.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createDatabase, sql } from '../support/database.js';
import { Cli } from '../support/recibo-process.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';
import { loadRelease, startMigrating, useMigrating } from './migrating.js';
import { RELEASES } from './releases.js';

const stage = useMigrating();

const LOCK_AS_PG_DUMP = `
  DO $$ BEGIN
    EXECUTE (SELECT 'LOCK TABLE ' || string_agg('recibo.' || tablename, ', ') || ' IN ACCESS SHARE MODE'
             FROM pg_tables WHERE schemaname = 'recibo');
  END $$`;

/** Writes what every release's inbox writes, and fails after as long as that inbox would wait. */
const RECEIVE = `
  SET statement_timeout = '5s';
  WITH queued AS (
    INSERT INTO recibo.work (queue, key, lane, priority, payload, due_at)
    VALUES ('test', gen_random_uuid(), '', 1, '{}', now()) RETURNING id)
  INSERT INTO recibo.notifications (received_at, work_id, topic, method, query, headers, body)
  SELECT now(), id, 'during-upgrade', 'POST', '', '{}', '' FROM queued`;

const IS_WAITING = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'`;

const waitsForLock = (url: string) => until(async () => (await sql(url, IS_WAITING)).length > 0);
const recorded = async (url: string) =>
  (await sql(url, 'SELECT name FROM recibo.migrations ORDER BY id')).map(({ name }) => name);
const everyName = () => MIGRATIONS.map(({ name }) => name);

async function install() {
  const url = await createDatabase();
  await startMigrating(url).applied;
  return url;
}

describe.each(RELEASES)('a database of %s', (release) => {
  test('keeps receiving while a backup blocks its upgrade, which names the backup once and ends after it', async () => {
    const url = await loadRelease(release);
    const backup = await stage.hold(url, LOCK_AS_PG_DUMP);
    const { reports, applied } = startMigrating(url);
    await until(() => reports.length);
    for (let received = 0; received < 5; received++) {
      await waitsForLock(url);
      await sql(url, RECEIVE);
    }
    const blocker = `pid ${backup.pid} \\(application backup, user \\w+, in a transaction for \\d+ s\\)`;
    expect(reports).toEqual([expect.stringMatching(`^The migration \\w+ is blocked by ${blocker}`)]);

    await backup.query('COMMIT');
    await applied;
    expect(await recorded(url)).toEqual(everyName());
    expect(await sql(url, `SELECT FROM recibo.notifications WHERE topic = 'during-upgrade'`)).toHaveLength(5);
  });

  test('gets each migration once when several processes start together', async () => {
    const url = await loadRelease(release);
    const missing = everyName().slice((await recorded(url)).length);
    const applied = await Promise.all([1, 2, 3].map(() => startMigrating(url).applied));
    expect(applied.flat().sort()).toEqual(missing.sort());
    expect(await recorded(url)).toEqual(everyName());
  });
});

test('an empty database is installed once when several processes start together', async () => {
  const url = await createDatabase();
  const applied = await Promise.all([1, 2, 3].map(() => startMigrating(url).applied));
  expect(applied.flat()).toEqual(everyName());
});

test("recibo migrate names the blocker on stderr, without the blocker's query", async () => {
  const DATABASE_URL = await loadRelease('c1391ef');
  const reader = await stage.hold(DATABASE_URL, `SELECT 'buyer@example.com' FROM recibo.resources`);
  const simulator = await Simulator.start();
  const cli = new Cli(['migrate', '--json'], { DATABASE_URL, MP_API_URL: simulator.url });
  await until(() => cli.stderr || !cli.running);
  await reader.query('COMMIT');
  expect(await cli.exited.finally(() => simulator.stop())).toBe(0);
  expect(cli.stderr).toContain(`is blocked by pid ${reader.pid} (application backup`);
  expect(cli.stderr).not.toContain('buyer@example.com');
  expect(JSON.parse(cli.stdout).applied).toContain(everyName().at(-1));
});

test('a running process acknowledges notifications while a migration waits for their table', async () => {
  const recibo = await TestRecibo.start();
  try {
    const { databaseUrl: url, simulator } = recibo;
    const backup = await stage.hold(url, LOCK_AS_PG_DUMP);
    const name = stage.addMigration('ALTER TABLE recibo.notifications ADD COLUMN later text');
    const { applied } = startMigrating(url);
    for (let sent = 0; sent < 5; sent++) {
      await waitsForLock(url);
      expect(await simulator.notify(simulator.createPayment())).toBe(200);
    }
    await backup.query('COMMIT');
    expect(await applied).toEqual([name]);
  } finally {
    await recibo.stop();
  }
});

test("a migration's locks are released before the next one begins", async () => {
  const url = await install();
  stage.addMigration('ALTER TABLE recibo.work ADD COLUMN later text');
  stage.addMigration('ALTER TABLE recibo.sales ADD COLUMN later text');
  const reader = await stage.hold(url, 'SELECT FROM recibo.sales');
  const { applied } = startMigrating(url, { lockMs: 50_000 });
  await waitsForLock(url);
  await sql(url, RECEIVE);
  await reader.query('COMMIT');
  expect(await applied).toHaveLength(2);
});

test('a migration that stays blocked fails with the name of the blocker, and the next run continues there', async () => {
  const url = await install();
  const first = stage.addMigration('CREATE TABLE recibo.later ()');
  const second = stage.addMigration('ALTER TABLE recibo.sales ADD COLUMN later text');
  const reader = await stage.hold(url, 'SELECT FROM recibo.sales');
  // The blocker is seen only during a wait, so the waits must outlast a stall.
  await expect(startMigrating(url, { lockMs: 2000, giveUpMs: 3500 }).applied).rejects.toThrow(
    new RegExp(`${second} is blocked by pid ${reader.pid} .*Run "recibo migrate" or restart to continue`),
  );
  expect((await recorded(url)).at(-1)).toBe(first);
  await reader.query('COMMIT');
  expect(await startMigrating(url).applied).toEqual([second]);
});

test('a migration that fails for another reason is not retried, and leaves nothing behind', async () => {
  const url = await install();
  stage.addMigration('CREATE TABLE recibo.later (); SELECT 1 / 0');
  await expect(startMigrating(url).applied).rejects.toThrow('division by zero');
  expect(await sql(url, `SELECT to_regclass('recibo.later') AS later`)).toEqual([{ later: null }]);
});

test('a migration runs under an idle limit, so that a frozen process loses its locks', async () => {
  const url = await install();
  stage.addMigration(`CREATE TABLE seen AS SELECT current_setting('idle_in_transaction_session_timeout') AS idle`);
  await startMigrating(url).applied;
  expect(await sql(url, 'SELECT idle FROM seen')).toEqual([{ idle: expect.stringMatching(/^[1-9]\d*m?s$/) }]);
});

test('autovacuum yields to a migration, although deadlock_timeout is longer than its wait for a lock', async () => {
  const postgres = await startEmbeddedPostgres();
  try {
    const { url } = postgres;
    await startMigrating(url).applied;
    // At this pace the table takes many minutes.
    await sql(
      url,
      `CREATE TABLE recibo.slow WITH (autovacuum_vacuum_cost_delay = 100, autovacuum_vacuum_cost_limit = 1, fillfactor = 10)
       AS SELECT generate_series(1, 100000) AS n`,
    );
    await sql(url, 'ALTER SYSTEM SET autovacuum_naptime = 1');
    await sql(url, `ALTER SYSTEM SET deadlock_timeout = '3s'`);
    await sql(url, 'SELECT pg_reload_conf()');
    const isVacuuming = `SELECT FROM pg_stat_progress_vacuum WHERE relid = 'recibo.slow'::regclass`;
    await until(async () => (await sql(url, isVacuuming)).length > 0);

    const name = stage.addMigration('ALTER TABLE recibo.slow ADD COLUMN later text');
    // A blocker is reported only if the answer of the check arrives before the wait ends.
    const { reports, applied } = startMigrating(url, { lockMs: 2000, giveUpMs: 20_000 });
    expect(await applied).toEqual([name]);
    expect(reports).toEqual([expect.stringContaining('(autovacuum')]);
  } finally {
    await postgres.stop();
  }
});
