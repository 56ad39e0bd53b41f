import { Database } from '../../src/platform/database/database.js';
import { sql } from '../support/database.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { TestRecibo } from '../support/recibo.js';
import { TcpProxy } from '../support/tcp-proxy.js';
import { until } from '../support/until.js';

let databaseUrl: string;
let proxy: TcpProxy;
let recibo: TestRecibo;

beforeEach(async () => {
  databaseUrl = await createMigratedDatabase();
  proxy = await TcpProxy.start(databaseUrl);
});
afterEach(async () => {
  await recibo.stop();
  await proxy.stop();
});

const health = async (probe: string) => (await fetch(`${recibo.url}/health/${probe}`)).status;

test('with the database away the answer is 503, and the service recovers by itself', async () => {
  recibo = await TestRecibo.start({ standalone: true, databaseUrl: proxy.url });
  const payment = recibo.simulator.createPayment();
  expect([await health('live'), await health('ready')]).toEqual([200, 200]);

  proxy.cut();
  expect(await recibo.simulator.notify(payment)).toBe(503);
  expect((await recibo.request('notifications')).status).toBe(503);
  expect([await health('live'), await health('ready')]).toEqual([200, 503]);
  expect(await sql(databaseUrl, 'SELECT FROM recibo.notifications')).toEqual([]);

  proxy.restore();
  await until(async () => (await health('ready')) === 200);
  await recibo.deliver(payment);
  expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
});

test.each<[string, (database: Database) => Promise<unknown>]>([
  ['a statement', (database) => database.query('SELECT 1 AS one')],
  ['a transaction', (database) => database.transaction((tx) => tx.query('SELECT 1 AS one'))],
])('%s gives up a connection that went silent, and a later one works', async (_name, ask) => {
  recibo = await TestRecibo.start({ standalone: true, databaseUrl: proxy.url, role: 'web' });
  const database = new Database(recibo.service.app.get(Database).source, 500);
  await recibo.admin('status');
  proxy.silence();
  await expect(ask(database)).rejects.toThrow('no response in 0.5 seconds');
  expect(await until(() => ask(database).catch(() => undefined))).toEqual([{ one: 1 }]);
  proxy.cut();
});
