import type { HandlerOptions } from '../../src/index.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { fetchesOf } from '../support/api-calls.js';
import { createMigratedForEffects, effects, gate, probe } from '../support/handlers.js';
import { type TestOptions, TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const [APPROVED, REFUNDED] = ['payment.approved', 'payment.refunded'];
const started: TestRecibo[] = [];
let mp: Simulator;
let databaseUrl: string;

beforeAll(async () => {
  mp = await Simulator.start();
});
beforeEach(async () => {
  databaseUrl = await createMigratedForEffects();
});
afterEach(() => Promise.all(started.splice(0).map((recibo) => recibo.stop())));
afterAll(() => mp.stop());

async function start(options: TestOptions = {}) {
  const recibo = await TestRecibo.start({ simulator: mp, databaseUrl, cutover: '2020-01-01', ...options });
  started.push(recibo);
  return recibo;
}
const withProbe = (name: string, options?: HandlerOptions) => ({ providers: [probe(name, options).provider] });
const saleOn = (day: string) => mp.createPayment({ at: new Date(day) });

test('a new handler starts from now, and a replay from a date gives it each earlier event once', async () => {
  const before = await start();
  const sales = [saleOn('2019-06-01'), saleOn('2021-06-01'), saleOn('2022-06-01'), saleOn('2023-06-01')];
  for (const sale of sales.slice(0, 3)) await before.deliver(sale);
  const recibo = await start(withProbe('late'));
  await recibo.deliver(sales[3]!);
  const counts = () => Promise.all(sales.map(async ({ id }) => (await effects(databaseUrl, 'late', id)).length));
  const replay = async (from: string) => {
    const { replayed } = await recibo.admin('handlers/late/replay', { method: 'POST', body: { from } });
    await recibo.settle();
    return replayed;
  };
  expect(await counts()).toEqual([0, 0, 0, 1]);
  expect([await replay('2022-01-01'), await replay('2022-01-01'), await counts()]).toEqual([1, 0, [0, 0, 1, 1]]);
  expect([await replay('2018-01-01'), await counts()]).toEqual([1, [0, 1, 1, 1]]);
});

test('`from` gives the earlier events once however often it starts, and ahead of newer ones', async () => {
  const plain = await start();
  const payment = saleOn('2022-06-01');
  await plain.deliver(payment);
  const options = () => withProbe('late', { from: '2022-01-01' });
  await start({ ...options(), role: 'web' });
  await mp.notify(payment.refund());
  await until(async () => (await plain.list('handlers/late/deliveries')).length === 1);

  await Promise.all([start(options()), start(options())]);
  await plain.settle();
  expect(await effects(databaseUrl, 'late', payment.id)).toEqual([APPROVED, REFUNDED]);
});

test('a process that lacks a handler writes its deliveries, until the handler is removed', async () => {
  await start({ providers: [probe('kept').provider, probe('retired').provider], role: 'web' });
  const lacking = await start();
  const [first, second] = [mp.createPayment(), mp.createPayment()];
  await mp.notify(first);
  await until(async () => (await lacking.list('handlers')).every(({ backlog }) => backlog === 1));

  await lacking.admin('handlers/retired', { method: 'DELETE' });
  await (await start(withProbe('kept'))).deliver(second);
  expect(await effects(databaseUrl, 'kept', first.id)).toEqual([APPROVED]);
  expect(await lacking.list('handlers')).toMatchObject([{ name: 'kept', backlog: 0 }]);
  const left = await lacking.sql(`SELECT status FROM recibo.deliveries WHERE handler = 'retired'`);
  expect(left).toEqual([{ status: 'skipped' }]);
});

test('a fraud alert is fetched ahead of a backlog of notifications', async () => {
  const web = await start({ role: 'web' });
  const suspect = mp.createPayment();
  await Promise.all(Array.from({ length: 100 }, () => mp.notify(mp.createPayment())));
  await mp.notify(mp.fraudAlert(suspect));
  const hold = gate();
  mp.intercept = ({ path }) => (path.startsWith('/v1/payments/') ? hold.wait().then(() => undefined) : undefined);
  mp.calls.length = 0;
  await start({ role: 'worker', apiRps: 20 });
  await until(() => fetchesOf(mp, suspect.id) === 1);
  expect(mp.calls.length).toBeLessThan(100);
  expect(await web.list('events')).toEqual([]);
  hold.open();
  mp.intercept = undefined;
});

test.each([
  [[probe('twin').provider, probe('twin').provider], 'Two durable handlers are named "twin": Probe and Probe'],
  [[probe('no spaces').provider], 'needs a name'],
  [[probe('eager', { timeoutMs: 0 }).provider], 'as its timeoutMs'],
  [[probe('vague', { from: 'last week' }).provider], 'not an ISO 8601 date'],
])('a faulty handler stops the start, and the error says why (%#)', async (providers, words) => {
  await expect(start({ providers })).rejects.toThrow(words);
});
