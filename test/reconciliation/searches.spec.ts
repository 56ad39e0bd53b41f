import { DAY, HOUR, MINUTE } from '../../src/platform/values/time.js';
import { type Reply, Simulator } from '../../src/testing/simulator/index.js';
import { variablesFor } from '../support/recibo-process.js';
import { TestRecibo } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';
import { until } from '../support/until.js';

const ago = (ms: number) => new Date(Date.now() - ms);
const SEARCHES = [
  ['order', '/v1/orders'],
  ['merchant_order', '/merchant_orders/search'],
  ['claim', '/post-purchase/v1/claims/search'],
  ['preapproval', '/preapproval/search'],
  ['preapproval_plan', '/preapproval_plan/search'],
];

let recibo: TestRecibo;
let mp: Simulator;

const respond = (path: string, reply: Reply) => (mp.intercept = (call) => (call.path === path ? reply : undefined));
const callsTo = (path: string) => mp.calls.filter((call) => call.path === path).length;
const concerns = async (kind: string) => (await recibo.list('attention')).filter((concern) => concern.kind === kind);

async function sweep() {
  await recibo.admin('sweeps', { method: 'POST' });
  await recibo.settle();
  return (await recibo.list('sweeps'))[0];
}

async function backfill(from: Date, to: Date) {
  const { id } = await recibo.admin('backfills', { method: 'POST', body: { from, to } });
  await recibo.settle();
  return recibo.admin(`backfills/${id}`);
}

beforeAll(async () => {
  recibo = await TestRecibo.start({ cutover: ago(3 * DAY), retryBaseMs: 1 });
  mp = recibo.simulator;
});
beforeEach(() => {
  mp.intercept = undefined;
  mp.calls.length = 0;
});
afterAll(() => recibo.stop());

test("a sweep finds open and closed claims, and none on the account's own purchases", async () => {
  const claims = [mp.createClaim(), mp.createClaim({ resolution: 'payment_refunded' }), mp.createClaim()];
  claims[2]!.patch({ players: [{ role: 'complainant', type: 'buyer', user_id: mp.sellerId }] });
  expect(await sweep()).toMatchObject({ status: 'idle', lastError: null });
  expect(await Promise.all(claims.map(({ id }) => recibo.eventTypes(id)))).toEqual([
    ['claim.opened'],
    ['claim.opened', 'claim.closed'],
    [],
  ]);
});

test('a backfill of more than 30 days, and into the future, finds every order', async () => {
  const orders = [70, 41, 12, 0].map((days) => mp.createOrder({ status: 'expired', at: ago(days * DAY) }));
  expect(await backfill(ago(71 * DAY), ago(-40 * DAY))).toMatchObject({ status: 'complete', problems: [] });
  for (const { id } of orders) expect(await recibo.eventTypes(id)).toEqual(['order.expired']);
});

describe.each(SEARCHES)('when the search for %s', (topic, path) => {
  it.each([
    ['returns 500', { status: 500, body: {} }],
    ['returns 400', { status: 400, body: {} }],
    ['returns 401', { status: 401, body: {} }],
    ['returns no list', { status: 200, body: { message: 'ok' } }],
  ])('%s, the sweep is incomplete by name, until the search works', async (_how, reply) => {
    const { lastSuccessAt } = await sweep();
    respond(path, reply);
    const failed = await sweep();
    expect(failed).toMatchObject({ status: 'incomplete', lastError: expect.stringContaining(path) });
    expect(failed.searches).toContainEqual({ topic, status: 'incomplete', reason: expect.stringContaining(path) });
    expect(Date.parse(failed.lastSuccessAt)).toBeLessThan(Date.parse(failed.cursor));
    expect(Date.parse(failed.lastSuccessAt)).toBeGreaterThanOrEqual(Date.parse(lastSuccessAt) - MINUTE);
    expect(await concerns('incomplete_sweep')).toMatchObject([{ message: expect.stringContaining(path) }]);

    mp.intercept = undefined;
    expect(await sweep()).toMatchObject({ status: 'idle', lastError: null });
    expect(await concerns('incomplete_sweep')).toEqual([]);
  });

  it('fails, the backfill is incomplete by name', async () => {
    respond(path, { status: 500, body: {} });
    expect(await backfill(ago(81 * DAY), ago(80 * DAY))).toMatchObject({
      status: 'incomplete',
      problems: [expect.stringContaining(path)],
    });
  });

  it.each([403, 404])('returns %d, the account lacks the product, and nothing is wrong', async (status) => {
    respond(path, { status, body: {} });
    const swept = await sweep();
    expect(swept).toMatchObject({ status: 'idle', lastError: null });
    expect(swept.searches).toContainEqual(expect.objectContaining({ topic, status: 'unavailable' }));
    expect(await concerns('incomplete_sweep')).toEqual([]);
    expect(await backfill(ago(81 * DAY), ago(80 * DAY))).toMatchObject({ status: 'complete' });
  });
});

test('a 403 after the first page is a failure, and no missing product', async () => {
  for (let made = 0; made < 101; made++) mp.createOrder({ status: 'expired', at: ago(500 * DAY + made) });
  mp.intercept = ({ path, query }) => {
    if (path === '/v1/orders' && query.page === '2') return { status: 403, body: {} };
    return undefined;
  };
  expect(await backfill(ago(501 * DAY), ago(499 * DAY))).toMatchObject({ status: 'incomplete' });
});

test('doctor names the search that fails, and the product that the account lacks', async () => {
  const doctor = async () => {
    const { json } = await runCli('doctor --json', { ...variablesFor(mp), DATABASE_URL: recibo.databaseUrl });
    return json().checks.filter(({ check }: { check: string }) => check === 'sweeps');
  };
  respond('/preapproval/search', { status: 500, body: {} });
  await sweep();
  expect(await doctor()).toMatchObject([{ status: 'warning', detail: expect.stringContaining('/preapproval/search') }]);
  respond('/preapproval/search', { status: 403, body: {} });
  await sweep();
  expect(await doctor()).toMatchObject([{ status: 'ok', detail: expect.stringContaining('preapproval') }]);
});

test('a search that failed for longer than a week leaves no hole', async () => {
  const claim = mp.createClaim({ at: ago(20 * DAY) });
  await recibo.sql(`UPDATE recibo.searches SET cursor = $1 WHERE topic = 'claim'`, [ago(21 * DAY)]);
  await sweep();
  expect(await recibo.eventTypes(claim.id)).toEqual(['claim.opened']);
});

test('a backfill says that merchant orders are searched only for 89 days', async () => {
  const { status, sellers } = await backfill(ago(200 * DAY), ago(199 * DAY));
  expect(status).toBe('complete');
  expect(sellers[0].searches).toContainEqual({
    topic: 'merchant_order',
    status: 'limited',
    reason: expect.stringContaining('89 days'),
  });
});

test("a failing search for a payment's chargeback makes the backfill incomplete, and needs attention", async () => {
  const payment = mp.createPayment({ at: ago(150 * DAY) }).chargeBack();
  const chargeback = mp.createChargeback({ payments: [payment] });
  respond('/v1/chargebacks/search', { status: 500, body: {} });
  expect(await backfill(ago(151 * DAY), ago(149 * DAY))).toMatchObject({
    status: 'incomplete',
    problems: [expect.stringContaining('/v1/chargebacks/search')],
  });
  expect(await concerns('failing_lookups')).toMatchObject([{ subject: 'chargeback', count: 1 }]);

  mp.intercept = undefined;
  await until(async () => (await recibo.events(chargeback.id)).length);
  await until(async () => (await concerns('failing_lookups')).length === 0);
});

test('a backfill finds the oldest of 10,050 subscriptions with few calls, though it changed since', async () => {
  const oldest = mp.createSubscription({ at: ago(300 * DAY), status: 'cancelled' }).at(ago(250 * DAY));
  oldest.patch({});
  for (let count = 1; count < 10_050; count++) mp.createSubscription({ at: ago(100 * DAY + count * MINUTE) });
  expect(await backfill(ago(300 * DAY + HOUR), ago(299 * DAY))).toMatchObject({ status: 'complete' });
  expect(await recibo.eventTypes(oldest.id)).toEqual(['subscription.cancelled']);
  expect(callsTo('/preapproval/search')).toBe(2);
});

test('a TEST- token, which the Orders API refuses, raises no alarm', async () => {
  const simulator = await Simulator.start({ accessToken: 'TEST-token-of-the-sandbox' });
  const body = { errors: [{ code: 'invalid_credentials' }] };
  simulator.intercept = ({ path }) => (path === '/v1/orders' ? { status: 401, body } : undefined);
  const sandbox = await TestRecibo.start({ simulator });
  try {
    await sandbox.admin('sweeps', { method: 'POST' });
    await sandbox.settle();
    const [{ status, searches }] = await sandbox.list('sweeps');
    expect(status).toBe('idle');
    expect(searches).toContainEqual(expect.objectContaining({ topic: 'order', status: 'unavailable' }));
  } finally {
    await sandbox.stop();
    await simulator.stop();
  }
});

test('a result that cannot be fetched makes the backfill incomplete', async () => {
  const order = mp.createOrder({ status: 'expired', at: ago(600 * DAY) });
  mp.intercept = ({ path }) => (path.endsWith(order.id) ? { status: 403, body: {} } : undefined);
  expect(JSON.stringify((await backfill(ago(601 * DAY), ago(599 * DAY))).problems)).toContain(
    'Failed lookups of order: 1',
  );
});
