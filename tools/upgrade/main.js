// Upgrades a release under traffic, after `npm run build`: node tools/upgrade/main.js <folder of the built release>
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { adminClient, until } from '../release/host.js';
import { Release } from '../release/release.js';
import { copyOrder } from './history.js';
import { Stage } from './stage.js';
import { Traffic } from './traffic.js';

/** Longer than the five seconds after which a notification that waits for the database gets 503. */
const BACKUP_MS = 8000;
const STEP_MS = 2000;

const options = { sales: { type: 'string', default: '200000' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const sales = Number(values.sales);
if (positionals.length !== 1 || !Number.isInteger(sales) || sales < 1) {
  console.error('Usage: npm run upgrade-check -- <folder of the built release> [--sales N]');
  process.exit(2);
}
const [old, today] = [positionals[0], join(import.meta.dirname, '../..')].map((folder) => new Release(folder));
const { TestKit } = await today.import('recibo/testing');
const stage = new Stage(await TestKit.start());
const traffic = new Traffic(stage.kit, []);
const shipments = async () => (await stage.sql('SELECT reference FROM shipments')).map(({ reference }) => reference);

async function serveOldRelease() {
  await stage.sql('CREATE TABLE shipments (reference text NOT NULL)');
  const host = await stage.startHost(old);
  traffic.urls = [host.url];
  await traffic.order();
  await until(async () => (await shipments()).length === 1);
  await settle(host);
  await copyOrder(stage, sales - 1);
  await until(async () => (await stage.sql('SELECT FROM recibo.ledger_movements LIMIT 1')).length === 0);
  return host;
}

/** Locks every table until it ends, as pg_dump does. */
async function beginBackup() {
  const backup = await stage.connect('backup');
  const { rows } = await backup.query(
    `SELECT 'recibo.' || tablename AS name FROM pg_tables WHERE schemaname = 'recibo'`,
  );
  await backup.query(`BEGIN; LOCK TABLE ${rows.map(({ name }) => name).join()} IN ACCESS SHARE MODE`);
  return backup;
}

async function migrateBesideBackup() {
  const backup = await beginBackup();
  let ended = false;
  const migrating = stage.run(today, 'migrate').finally(() => (ended = true));
  try {
    await until(() => ended || stage.log.includes('application backup'));
    await sleep(BACKUP_MS);
  } finally {
    await backup.end();
  }
  const start = performance.now();
  if (!(await migrating)) throw new Error('recibo migrate failed');
  console.log(`The migrations ended ${((performance.now() - start) / 1000).toFixed(1)} s after the backup.`);
}

async function replace(oldHost) {
  const host = await stage.startHost(today);
  traffic.urls = [oldHost.url, host.url];
  await sleep(STEP_MS);
  traffic.urls = [host.url];
  await traffic.drain();
  await oldHost.stop();
  return host;
}

function settle({ url }) {
  return until(async () => (await adminClient(url, stage.kit.options.adminToken)('status')).pending === 0);
}

async function check(mayRefuseDeclarations) {
  const { notifications, declarations, paid } = traffic;
  for (const [name, { sent, refused, slowestMs }] of Object.entries({ notifications, declarations })) {
    console.log(`${sent} ${name}: ${refused} refused, the slowest response took ${slowestMs} ms.`);
  }
  const checks = {
    'No notification was refused': notifications.refused === 0,
    ...(!mayRefuseDeclarations && { 'No declaration was refused': declarations.refused === 0 }),
    [`Each of ${paid.length} paid orders shipped once`]: shippedOnce(paid, await shipments()),
    'The ledger verifies': await stage.run(today, 'ledger', 'verify'),
  };
  for (const [name, passed] of Object.entries(checks)) console.log(`${passed ? 'ok    ' : 'FAILED'} ${name}`);
  if (Object.values(checks).includes(false)) throw new Error('A check failed');
}

function shippedOnce(paid, shipped) {
  const distinct = new Set(shipped);
  return distinct.size === shipped.length && paid.every((reference) => distinct.has(reference));
}

try {
  const oldHost = await serveOldRelease();
  // This released migration locks the receivables while it rewrites every sale.
  const rewrites = (await stage.sql(`SELECT FROM recibo.migrations WHERE name LIKE 'OrderLife%'`)).length === 0;
  console.log(`Upgrading ${old.folder}, with ${sales} sales.`);
  traffic.start();
  await sleep(STEP_MS);
  await migrateBesideBackup();
  await sleep(STEP_MS);
  const host = await replace(oldHost);
  await sleep(STEP_MS);
  await traffic.stop();
  await settle(host);
  await check(rewrites);
} catch (error) {
  console.error(`The processes' last output:\n${stage.log.slice(-5000)}\n`, error);
  process.exitCode = 1;
} finally {
  await traffic.stop();
  await stage.stop();
}
