import { DataSource } from 'typeorm';
import { ConnectionRecycler } from '../../src/platform/database/connection-recycler.js';
import { Database } from '../../src/platform/database/database.js';
import { sql } from '../support/database.js';
import { declare, Deployments } from '../support/deployments.js';
import { gate } from '../support/handlers.js';
import { until } from '../support/until.js';

let shop: Deployments;

beforeEach(async () => {
  shop = await Deployments.create();
});
afterEach(() => shop.stop());

const onServer = (text: string) => sql(process.env.TEST_POSTGRES_URL!, text);
const name = () => new URL(shop.databaseUrl).pathname.slice(1);

/** It holds for the connections that are opened from now on, as when a name points at another server. */
const setReadOnly = (readOnly: boolean) =>
  onServer(`ALTER DATABASE ${name()} SET default_transaction_read_only = ${readOnly}`);

const connections = async (): Promise<{ pid: number; query: string }[]> =>
  onServer(`SELECT pid, query FROM pg_stat_activity WHERE datname = '${name()}' AND application_name LIKE 'recibo%'`);

test('a read-only database is not ready, and once it takes writes no connection or job is left behind', async () => {
  const { simulator } = shop;
  const recibo = await shop.add({ standalone: true });
  const ready = async () => (await fetch(`${recibo.url}/health/ready`, { method: 'HEAD' })).status;
  for (const reference of ['running', 'later']) await declare(recibo, reference);
  const [running, later] = ['running', 'later'].map((reference) => simulator.createPayment({ reference }));
  const [fetching, response] = [gate(), gate()];
  simulator.intercept = async ({ path }) => {
    if (!path.endsWith(running!.id)) return undefined;
    fetching.open();
    return response.wait().then(() => undefined);
  };
  await simulator.notify(running!);
  await fetching.wait();

  await setReadOnly(true);
  await onServer(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '${name()}'`);
  response.open();
  await until(async () => (await connections()).length > 0);
  expect([await ready(), await simulator.notify(later!), await ready()]).toEqual([503, 503, 503]);
  expect((await recibo.list('notifications')).length).toBe(1);
  const [{ due_at: leaseEnd }] = await recibo.sql('SELECT due_at FROM recibo.work WHERE token IS NOT NULL');

  await setReadOnly(false);
  await until(async () => (await ready()) === 200 && (await simulator.notify(later!)) === 200);
  await recibo.settle();
  expect(shop.shippedOrders.toSorted()).toEqual(['later', 'running']);
  const [approved] = await recibo.events(running!.id);
  expect(Date.parse(approved.recordedAt)).toBeLessThan(leaseEnd.getTime());
});

test("one read-only connection gets every pool's replaced, the listener's too", async () => {
  const recibo = await shop.add();
  await declare(recibo, 'a');
  await recibo.deliver(shop.simulator.createPayment({ reference: 'a' }));
  const isListener = ({ query }: { query: string }) => query.startsWith('LISTEN');
  await until(async () => (await connections()).some(isListener));
  const before = (await connections()).map(({ pid }) => pid);

  const write = recibo.service.app.get(Database).transaction(async (tx) => {
    await tx.query('SET TRANSACTION READ ONLY');
    await tx.manager.query('CREATE TABLE never ()');
  });
  await expect(write).rejects.toThrow('read-only');
  // Under the ten seconds after which a pool closes an idle connection anyway.
  await until(async () => !(await connections()).some(({ pid }) => before.includes(pid)), 8);
  await until(async () => (await connections()).some(isListener));
});

test("a host's idle connections are replaced, and a busy one finishes first", async () => {
  const host = await new DataSource({ type: 'postgres', url: shop.databaseUrl }).initialize();
  const pidOf = async (from: Pick<DataSource, 'query'>) => (await from.query('SELECT pg_backend_pid() AS pid'))[0].pid;
  const recycler = new ConnectionRecycler();
  recycler.add(host);
  const busy = host.createQueryRunner();
  const before = [await pidOf(busy), await pidOf(host)];
  recycler.recycle();
  expect(await pidOf(busy)).toBe(before[0]);
  await busy.release();
  const after = await Promise.all([pidOf(host), pidOf(host)]);
  await host.destroy();
  expect(after.filter((pid) => before.includes(pid))).toEqual([]);
});
