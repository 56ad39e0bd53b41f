import { ReciboResources } from '../../src/index.js';
import { Database } from '../../src/platform/database/database.js';
import { JobQueue } from '../../src/platform/queue/job-queue.js';
import { sql } from '../support/database.js';
import { declare, Deployments } from '../support/deployments.js';
import { hold, sessionsOf, untilBlocked } from '../support/locks.js';
import type { TestRecibo } from '../support/recibo.js';
import { accountStatement, RELEASE, upload, WITHDRAWAL } from '../support/statements.js';
import { until } from '../support/until.js';

let shop: Deployments;
let recibo: TestRecibo;

beforeEach(async () => {
  shop = await Deployments.create();
  recibo = await shop.add();
});
afterEach(() => shop.stop());

async function shipsAnOrder(reference = 'order-1') {
  await declare(recibo, reference);
  const status = await shop.simulator.notify(shop.simulator.createPayment({ reference }));
  return status === 200 && until(() => shop.shippedOrders.includes(reference));
}

const fileOfDay = (day: number) => accountStatement('100.00', [[day, WITHDRAWAL, `90${day}`, '-1.00']]);

test('the inbox leaves nothing behind on the server while its table is locked', async () => {
  const { databaseUrl, simulator } = shop;
  await until(async () => (await sessionsOf(databaseUrl, 'recibo-inbox')).length === 2);
  const pids = async () => new Set((await sessionsOf(databaseUrl, 'recibo-inbox')).map(({ pid }) => pid));
  const before = await pids();
  const release = await hold(databaseUrl, 'LOCK TABLE recibo.notifications IN SHARE MODE');
  for (let round = 0; round < 2; round++) expect(await simulator.notify(simulator.createPayment())).toBe(503);
  expect(await pids()).toEqual(before);
  expect(await sessionsOf(databaseUrl, 'recibo-inbox')).not.toContainEqual(expect.objectContaining({ wait: 'Lock' }));
  await release();
  expect(await shipsAnOrder()).toBe(true);
});

test('the server ends a statement whose connection Recibo has given up', async () => {
  const release = await hold(shop.databaseUrl, 'LOCK TABLE recibo.erasures');
  const impatient = new Database(recibo.service.app.get(Database).source, 300);
  await expect(impatient.transaction((tx) => tx.query('TABLE recibo.erasures'))).rejects.toThrow('no response');
  await until(async () => (await sessionsOf(shop.databaseUrl, 'recibo')).every(({ wait }) => wait !== 'Lock'));
  await release();
});

test('a quiet process still receives, declares and records when the server allows no new connection', async () => {
  const { databaseUrl, simulator } = shop;
  await shipsAnOrder();
  // The handlers' pool closes its idle connection after the time that any pool would.
  await until(async () => (await sessionsOf(databaseUrl, 'recibo-handlers')).length === 0);
  const allow = (allowed: boolean) =>
    sql(
      process.env.TEST_POSTGRES_URL!,
      `ALTER DATABASE ${new URL(databaseUrl).pathname.slice(1)} ALLOW_CONNECTIONS ${allowed}`,
    );
  await allow(false);
  const references = Array.from({ length: 40 }, (_, index) => `later-${index}`);
  await Promise.all(references.map((reference) => declare(recibo, reference)));
  const statuses = await Promise.all(
    references.map((reference) => simulator.notify(simulator.createPayment({ reference }))),
  );
  expect(new Set(statuses)).toEqual(new Set([200]));
  await until(async () => (await recibo.list('receivables', { status: 'paid' })).length === 41);
  await allow(true);
  await until(() => shop.shippedOrders.length === 41);
});

test('imports that wait behind a long one hold up no checkout, order or export, and all succeed', async () => {
  await shipsAnOrder('before');
  const release = await hold(shop.databaseUrl, 'LOCK TABLE recibo.statement_lines IN SHARE MODE');
  const imports = Array.from({ length: 9 }, (_, index) => upload(recibo, fileOfDay(1 + 2 * index)));
  await untilBlocked(shop.databaseUrl, 'recibo');
  expect(await shipsAnOrder()).toBe(true);
  expect(await (await recibo.request('ledger/export')).text()).toContain('order-1');
  await release();
  expect((await Promise.all(imports)).map(({ status }) => status)).toEqual(Array(9).fill(201));
});

test("work that needs a book waits for another process's import without keeping a connection", async () => {
  await upload(recibo, fileOfDay(1));
  const release = await hold(
    shop.databaseUrl,
    `SELECT pg_advisory_xact_lock(hashtextextended('recibo:statements/1', 0))`,
  );
  const erase = () => recibo.request('erasures', { method: 'POST', body: { paymentId: '901' } });
  const waiting = [upload(recibo, fileOfDay(3)), erase(), erase(), erase()];
  await untilBlocked(shop.databaseUrl, 'recibo', 2);
  expect((await recibo.request('ledger/export')).status).toBe(200);
  await release();
  expect((await Promise.all(waiting)).map(({ status }) => status)).toEqual([201, 200, 200, 200]);
});

test('admin requests on a locked table hold up no order, and the excess gets 429', async () => {
  const release = await hold(shop.databaseUrl, 'LOCK TABLE recibo.statements');
  const responses = Array.from({ length: 30 }, () => recibo.request('statements'));
  await untilBlocked(shop.databaseUrl, 'recibo', 3);
  expect(await shipsAnOrder()).toBe(true);
  expect((await recibo.service.app.get(ReciboResources).find('payment')).data).toHaveLength(1);
  expect((await sessionsOf(shop.databaseUrl, 'recibo')).length).toBeLessThanOrEqual(10);
  const refused = await Promise.race(responses);
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '1']);
  expect(await refused.text()).toContain('Too many requests to the database are waiting');
  await release();
  await Promise.all(responses);
  expect((await recibo.request('statements')).status).toBe(200);
});

test('refreshes on a locked table hold up no declaration', async () => {
  const references = Array.from({ length: 6 }, (_, index) => `polled-${index}`);
  for (const reference of references) await declare(recibo, reference);
  const release = await hold(shop.databaseUrl, 'LOCK TABLE recibo.refreshes IN SHARE MODE');
  const refreshes = references.map((reference) =>
    recibo.request(`receivables/${reference}/refresh`, { method: 'POST' }),
  );
  await untilBlocked(shop.databaseUrl, 'recibo', 3);
  expect(await shipsAnOrder()).toBe(true);
  await release();
  await Promise.all(refreshes);
});

test('calls for one locked receivable wait for it, and hold up no other', async () => {
  await declare(recibo, 'hot');
  const release = await hold(shop.databaseUrl, 'SELECT FROM recibo.receivables FOR UPDATE');
  const cancellations = Array.from({ length: 4 }, () => recibo.admin('receivables/hot', { method: 'DELETE' }));
  await untilBlocked(shop.databaseUrl, 'recibo');
  expect(await shipsAnOrder()).toBe(true);
  await release();
  expect(await Promise.all(cancellations)).toMatchObject(Array(4).fill({ status: 'cancelled' }));
});

test('an import locks no job that a worker is about to finish', async () => {
  const sale = (day: number) => accountStatement('0.00', [[day, RELEASE, '555', `${day}.00`]]);
  let respond = () => {};
  const fetched = new Promise<void>((onFetch) => {
    shop.simulator.intercept = ({ path }) =>
      path.endsWith('/555')
        ? new Promise((resolve) => ((respond = () => resolve({ status: 404 })), onFetch()))
        : undefined;
  });
  await upload(recibo, sale(1));
  await fetched;
  // The import's last step is its event, so it stops with all else done.
  const release = await hold(shop.databaseUrl, 'LOCK TABLE recibo.events IN SHARE MODE');
  const second = upload(recibo, sale(3));
  await untilBlocked(shop.databaseUrl, 'recibo');
  respond();
  await until(async () => (await recibo.sql(`SELECT FROM recibo.work WHERE queue = 'backfill-fetch'`)).length === 0);
  await release();
  expect((await second).status).toBe(201);
});

test('enqueueing and finishing lock jobs in one order, whatever order they are given in', async () => {
  const jobs = recibo.service.app.get(JobQueue, { strict: false });
  const named = (queue: string) => ({ queue, key: 'key', lane: '', priority: 1, payload: {} }) as const;
  await jobs.enqueue(['a', 'b', 'c'].map(named));
  const room = { total: 1, perLane: 1, takenByLane: new Map() };
  const claimed = (await Promise.all(['c', 'b', 'a'].map((queue) => jobs.claim(queue, room)))).flat();
  // In the order given, one would hold a and the other c by the time they meet at b.
  const release = await hold(shop.databaseUrl, `SELECT FROM recibo.work WHERE queue = 'b' FOR UPDATE`);
  const finishing = Promise.all(claimed.map((job) => jobs.finish(job, { next: 'ready', delayMs: 0 })));
  const enqueueing = jobs.enqueue(['a', 'b', 'c'].map(named));
  await untilBlocked(shop.databaseUrl, 'recibo', 2);
  expect(await recibo.sql(`SELECT queue FROM recibo.work WHERE key = 'key' FOR UPDATE SKIP LOCKED`)).toEqual([
    { queue: 'c' },
  ]);
  await release();
  await Promise.all([finishing, enqueueing]);
});
