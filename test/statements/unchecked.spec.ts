import { Database } from '../../src/platform/database/database.js';
import { lock } from '../../src/platform/database/locks.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { handOver, oauthOptions } from '../support/marketplace.js';
import { type TestOptions, TestRecibo, URL_KEY } from '../support/recibo.js';
import {
  accountStatement,
  discrepanciesOf,
  importFile,
  type Line,
  REFUND,
  RELEASE,
  timeOf,
  upload,
} from '../support/statements.js';
import { until } from '../support/until.js';

let simulator: Simulator;
let recibo: TestRecibo;
const running = new Set<TestRecibo>();

beforeEach(async () => (simulator = await Simulator.start({ urlKey: URL_KEY })));
afterEach(async () => {
  for (const one of running) await one.stop();
  running.clear();
  await simulator.stop();
});

async function start(options: TestOptions = {}) {
  running.add((recibo = await TestRecibo.start({ simulator, retryBaseMs: 1, ...options })));
}

async function restart(options: TestOptions) {
  running.delete(recibo);
  await recibo.stop();
  await start({ databaseUrl: recibo.databaseUrl, ...options });
}

const MARCH = 'from=2026-03-01&to=2026-03-31';
const sell = (reference: string, sellerId?: string) =>
  simulator
    .createPayment({ reference, sellerId, at: timeOf(13) })
    .at(timeOf(13))
    .release();
const send = async (lines: Line[], query = MARCH) =>
  (await upload(recibo, accountStatement('0.00', lines), query)).body;
const itemsOf = async (kind = 'unchecked_sales') => (await recibo.list('attention')).filter((one) => one.kind === kind);
const itemFor = (cause: string) => until(async () => (await itemsOf()).find(({ details }) => details.cause === cause));
const failFetches = (status: number, headers = {}) =>
  (simulator.intercept = ({ path }) => (path.startsWith('/v1/payments/') ? { status, headers } : undefined));
const waitLonger = () => recibo.sql("UPDATE recibo.statement_checks SET started_at = now() - interval '601 s'");

async function sendShortSale() {
  const sale = sell('order-1');
  await recibo.deliver(sale);
  return { sale, send: () => send([[13, RELEASE, sale.id, '50.00']]) };
}

test.each([500, 401])('a sale whose fetch gets %i is unchecked until it is judged', async (status) => {
  await start();
  const short = await sendShortSale();
  failFetches(status);
  const { id } = await short.send();
  const { sellerId } = simulator;
  expect(await itemFor('fetch_failing')).toMatchObject({
    severity: 'error',
    subject: `${sellerId}/live/BRL`,
    count: 1,
    message: expect.stringContaining('1 (order-1)'),
    details: {
      orders: ['order-1'],
      reason: expect.stringContaining(`responded ${status}`),
      link: `#/statements?sellerId=${sellerId}&mode=live&currency=BRL`,
    },
  });
  expect(await recibo.admin(`statements/${id}`)).toMatchObject({ unchecked: 1 });
  expect(await recibo.admin('discrepancies')).toMatchObject({ data: [], unchecked: 1 });
  expect(await recibo.admin('discrepancies?currency=ARS')).toMatchObject({ unchecked: 0 });

  simulator.intercept = undefined;
  await recibo.settle();
  expect(await itemsOf()).toEqual([]);
  expect(await recibo.admin('discrepancies')).toMatchObject({ data: [{ difference: '-45.01' }], unchecked: 0 });
});

test('a sale that has no discrepancy yet is named by its id, until its statement is withdrawn', async () => {
  await start();
  const [hidden, cancelling] = [sell('hidden'), sell('cancelling')];
  failFetches(500);
  const { id } = await send([
    [13, 'Pix recebido Ana Teste', hidden.id, '95.01'],
    [13, RELEASE, cancelling.id, '95.01'],
    [14, REFUND, cancelling.id, '-95.01'],
  ]);
  expect((await itemFor('fetch_failing')).details.orders.sort()).toEqual([hidden.id, cancelling.id].sort());
  await recibo.admin(`statements/${id}`, { method: 'DELETE' });
  expect(await itemsOf()).toEqual([]);
});

test('many sales make one item, which names twenty', async () => {
  await start();
  failFetches(500);
  await send(Array.from({ length: 25 }, (_, index): Line => [13, RELEASE, `9000000000${10 + index}`, '1.00']));
  const { count, details, message } = await itemFor('fetch_failing');
  expect([count, details.orders.length, (await itemsOf()).length]).toEqual([25, 20, 1]);
  expect(message.slice(0, 400)).toContain('responded 500');
});

test('a sale whose fetch is dead stays unchecked until that job is discarded', async () => {
  await start();
  const short = await sendShortSale();
  failFetches(400);
  await short.send();
  await recibo.settle();
  expect(await itemsOf()).toMatchObject([{ details: { cause: 'fetch_dead', orders: ['order-1'] } }]);
  expect(await discrepanciesOf(recibo)).toEqual({ [short.sale.id]: 'amount_differs -45.01' });

  const [job] = await recibo.list('work', { state: 'dead' });
  await recibo.request(`work/${job.id}`, { method: 'DELETE' });
  await recibo.settle();
  expect(await itemsOf()).toEqual([]);
});

test('a sale that a notification settles is checked, although its fetch is dead', async () => {
  await start();
  const sale = sell('order-1');
  failFetches(400);
  await send([[13, RELEASE, sale.id, '95.01']]);
  await itemFor('fetch_dead');
  simulator.intercept = undefined;
  await recibo.deliver(sale);
  expect(await itemsOf()).toEqual([]);
});

test("a disconnected seller's sales are unchecked until the seller is back", async () => {
  await start(oauthOptions(simulator));
  const seller = simulator.addSeller();
  const { sellerId } = seller;
  await handOver(recibo, seller);
  const sale = sell('order-1', sellerId);
  await recibo.deliver(sale);
  simulator.revoke(sellerId);
  await send([[13, RELEASE, sale.id, '50.00']], `${MARCH}&sellerId=${sellerId}`);
  expect(await itemFor('seller_not_connected')).toMatchObject({ details: { sellerId, orders: ['order-1'] } });
  await handOver(recibo, simulator.addSeller({ sellerId }));
  await recibo.settle();
  expect(await itemsOf()).toEqual([]);
});

test('with no worker, sales are counted at once, and need attention only after the time limit', async () => {
  await start();
  const short = await sendShortSale();
  await restart({ role: 'web' });
  const { id } = await short.send();
  expect([await itemsOf(), (await recibo.admin(`statements/${id}`)).unchecked]).toEqual([[], 1]);
  await waitLonger();
  expect(await itemsOf()).toMatchObject([
    { severity: 'warning', details: { cause: 'fetch_waiting', orders: ['order-1'] } },
  ]);
});

test('a rate limit is no failure', async () => {
  await start();
  const short = await sendShortSale();
  failFetches(429, { 'retry-after': '60' });
  await short.send();
  await until(async () => (await recibo.list('work')).some(({ reason }) => reason?.includes('responded 429')));
  expect(await itemsOf()).toEqual([]);
  await waitLonger();
  expect(await itemsOf()).toMatchObject([{ details: { reason: expect.stringContaining('429') } }]);
});

test('while matching is stuck, only the sales of the covered days are unchecked', async () => {
  await start({ stuckSeconds: 0 });
  await importFile(recibo, accountStatement('0.00', [[3, 'Pix enviado Loja', '1', '-1.00']]), MARCH);
  await recibo.service.app.get(Database).transaction(async (tx) => {
    await lock(tx, ['projection/recibo.statements']);
    for (const sale of [simulator.createPayment({ reference: 'today' }), sell('march')]) {
      await simulator.notify(sale);
      await until(async () => (await recibo.events(sale.id)).length);
    }
    expect(await itemsOf()).toMatchObject([{ count: 1, details: { cause: 'not_matched', orders: ['march'] } }]);
  });
  await recibo.settle();
  expect(await itemsOf()).toEqual([]);
});

test('a book that an earlier release matched needs attention only when no worker renews it in time', async () => {
  await start();
  const sale = sell('order-1');
  await importFile(recibo, accountStatement('0.00', [[13, RELEASE, sale.id, '95.01']]), MARCH);
  await restart({ role: 'web' });
  await recibo.sql('UPDATE recibo.statement_books SET has_old_rules = true');
  expect(await itemsOf()).toEqual([]);
  await recibo.sql("UPDATE recibo.statement_books SET known_since = now() - interval '601 s'");
  expect(await itemsOf()).toMatchObject([{ details: { cause: 'not_matched', orders: ['order-1'] } }]);
  await restart({});
  await recibo.settle();
  expect(await itemsOf()).toEqual([]);
});

test('a discrepancy that an earlier release withholds is unchecked', async () => {
  await start();
  await (await sendShortSale()).send();
  await recibo.settle();
  await restart({ role: 'web' });
  await recibo.sql("UPDATE recibo.discrepancies SET fetch_key = 'ended'");
  expect(await recibo.admin('discrepancies')).toMatchObject({ data: [], unchecked: 1 });
});

test('a known alarm stays while its payment is fetched again, and a new one waits for its fetch', async () => {
  await start();
  const [known, late] = [
    sell('known'),
    simulator
      .createPayment({ at: timeOf(30) })
      .at(timeOf(30))
      .release(),
  ];
  for (const sale of [known, late]) await recibo.deliver(sale);
  const unknownId = '900000000001';
  await send([
    [13, RELEASE, known.id, '50.00'],
    [14, RELEASE, unknownId, '12.00'],
  ]);
  await recibo.settle();
  expect(await discrepanciesOf(recibo)).toMatchObject({ [late.id]: 'timing -95.01' });

  failFetches(500);
  const april = accountStatement('62.00', [
    ['2026-04-02', RELEASE, known.id, '1.00'],
    ['2026-04-02', RELEASE, unknownId, '1.00'],
  ]);
  const { body } = await upload(recibo, april, 'from=2026-04-01&to=2026-04-30');
  expect(await discrepanciesOf(recibo)).toEqual({
    [known.id]: 'amount_differs -44.01',
    [unknownId]: 'missing_in_ledger 13.00',
  });
  expect(await itemsOf('discrepancies')).toMatchObject([{ count: 2 }]);
  expect(await recibo.admin(`statements/${body.id}`)).toMatchObject({ checking: 3, unchecked: 3 });
});
