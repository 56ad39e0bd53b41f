import { Cutovers1798156800002 } from '../../migrations/1798156800002-cutovers.js';
import { DAY, HOUR } from '../../src/platform/values/time.js';
import { sql } from '../support/database.js';
import { concernKinds, declare, Deployments, TEST_TOKEN } from '../support/deployments.js';
import { handOver, oauthOptions } from '../support/marketplace.js';
import type { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let shop: Deployments;

beforeEach(async () => {
  shop = await Deployments.create();
});
afterEach(() => shop.stop());

const ago = (ms: number) => new Date(Date.now() - ms);

/** As if all that is stored about the credentials had happened 30 days earlier. */
async function letAMonthPass() {
  await shop.stopProcesses();
  await sql(
    shop.databaseUrl,
    `UPDATE recibo.installation SET started_at = started_at - interval '30 days';
     UPDATE recibo.access_tokens SET first_seen_at = first_seen_at - interval '30 days', in_use_until = NULL;
     UPDATE recibo.cutovers SET since = since - interval '30 days'`,
  );
}

async function runForAMonth(accessToken: string) {
  const recibo = await shop.add({ accessToken });
  await until(async () => (await recibo.sql('SELECT FROM recibo.cutovers')).length);
  await letAMonthPass();
}

async function isHistorical(recibo: TestRecibo, ageMs: number, sellerId = shop.simulator.sellerId) {
  const payment = shop.simulator.createPayment({ at: ago(ageMs), sellerId });
  await recibo.deliver(payment);
  return (await recibo.events(payment.id))[0].historical;
}

function failUsersMe() {
  shop.simulator.intercept = ({ path }) => (path === '/users/me' ? { status: 500 } : undefined);
}

describe('the cut-over', () => {
  test('the steps for going live ship a new order, and not one that was paid before', async () => {
    await runForAMonth(TEST_TOKEN);
    const recibo = await shop.add();
    expect(await recibo.admin('installation')).toMatchObject({ mode: expect.not.stringMatching('test') });
    for (const reference of ['old', 'new']) await declare(recibo, reference);
    shop.simulator.createPayment({ reference: 'old', at: ago(5 * DAY) });
    await recibo.admin('backfills', { method: 'POST', body: { from: ago(10 * DAY), to: new Date() } });
    await recibo.deliver(shop.simulator.createPayment({ reference: 'new' }));
    expect(await recibo.admin('receivables/old')).toMatchObject({ status: 'paid' });
    expect(shop.shippedOrders).toEqual(['new']);
    expect(await concernKinds(recibo)).toEqual([]);
  });

  test('a rotated token keeps it, and another account gets its own', async () => {
    await runForAMonth(shop.liveToken);
    const { accessToken } = shop.simulator.addSeller({ sellerId: shop.simulator.sellerId });
    expect(await isHistorical(await shop.add({ accessToken }), 5 * DAY)).toBe(false);
    const other = shop.simulator.addSeller();
    expect(await isHistorical(await shop.replace({ accessToken: other.accessToken }), HOUR, other.sellerId)).toBe(true);
  });

  test('it counts from when Recibo had the token, though /users/me failed then', async () => {
    failUsersMe();
    await shop.add();
    await letAMonthPass();
    shop.simulator.intercept = undefined;
    expect(await isHistorical(await shop.add(), 5 * DAY)).toBe(false);
  });

  test('RECIBO_CUTOVER replaces that of imported tokens, and not that of a seller who links later', async () => {
    const recibo = await shop.add({ ...oauthOptions(shop.simulator), cutover: ago(60 * DAY) });
    const [linked, imported] = [shop.simulator.addSeller(), shop.simulator.addSeller()];
    const { url } = await recibo.admin('sellers/links', { method: 'POST', body: {} });
    const callback = new URL(shop.simulator.authorize(url, linked));
    await (await fetch(recibo.url + callback.pathname + callback.search)).text();
    await handOver(recibo, imported);
    expect(await isHistorical(recibo, 45 * DAY, linked.sellerId)).toBe(true);
    expect(await isHistorical(recibo, 0, linked.sellerId)).toBe(false);
    expect(await isHistorical(recibo, 45 * DAY, imported.sellerId)).toBe(false);
  });

  test("a connected seller's production token does not inherit that of their TEST- token", async () => {
    const { simulator } = shop;
    const options = { ...oauthOptions(simulator), accessToken: simulator.addSeller().accessToken };
    const seller = simulator.addSeller({ sellerId: simulator.sellerId });
    await handOver(await shop.add(options), { ...seller, accessToken: TEST_TOKEN, refreshToken: 'TG-of-the-test' });
    await letAMonthPass();
    const recibo = await shop.add(options);
    await handOver(recibo, seller);
    expect(await isHistorical(recibo, 5 * DAY)).toBe(true);
  });

  test.each([
    ['the same token', 'live', true, 'same', false],
    ['a token that it never asked about', null, false, 'same', false],
    ['a rotated token', 'live', true, 'rotated', false],
    ['a production token after a TEST- one', 'test', true, 'same', true],
    ['a production token after a TEST- one that it never asked about', 'test', false, 'same', true],
  ])("the first release's cut-over, on an upgrade with %s", async (_name, mode, knewOwner, token, historical) => {
    await runForAMonth(mode === 'test' ? TEST_TOKEN : shop.liveToken);
    await sql(shop.databaseUrl, 'UPDATE recibo.installation SET mode = $1', [mode]);
    await sql(
      shop.databaseUrl,
      `DELETE FROM recibo.token_owners WHERE NOT ${knewOwner};
       DROP TABLE recibo.access_tokens, recibo.cutovers;
       ALTER TABLE recibo.installation DROP has_unrecorded_tokens;
       ALTER TABLE recibo.sweeps DROP credentials, DROP other_cursors;
       DELETE FROM recibo.migrations WHERE name = '${Cutovers1798156800002.name}'`,
    );
    const rotated = shop.simulator.addSeller({ sellerId: shop.simulator.sellerId }).accessToken;
    const recibo = await shop.add({ accessToken: token === 'same' ? shop.liveToken : rotated });
    expect(await isHistorical(recibo, 5 * DAY)).toBe(historical);
  });
});

describe('the mode', () => {
  test('while /users/me fails for a new token, nothing is stored under the old mode and nothing is lost', async () => {
    await declare(await shop.add({ accessToken: TEST_TOKEN }), 'sandbox');
    failUsersMe();
    const recibo = await shop.replace();
    const body = { amount: '100.00', currency: 'BRL' };
    const refused = await recibo.request(`receivables/a?sellerId=${shop.simulator.sellerId}`, { method: 'PUT', body });
    expect([refused.status, await refused.text()]).toEqual([503, expect.any(String)]);
    expect(await shop.simulator.notify(shop.simulator.createPayment({ reference: 'a' }))).toBe(200);
    await until(async () => (await concernKinds(recibo)).includes('unknown_mode'));
    expect(await recibo.admin('installation')).toMatchObject({ mode: null });

    shop.simulator.intercept = undefined;
    expect(await declare(recibo, 'a')).toMatchObject({ mode: 'live' });
    await recibo.settle();
    expect(shop.shippedOrders).toEqual(['a']);
    expect(await concernKinds(recibo)).toEqual([]);
  });

  test('a worker that still has the test token leaves live sales to one that is live', async () => {
    await shop.add({ accessToken: TEST_TOKEN });
    const web = await shop.add({ role: 'web' });
    await declare(web, 'a');
    const payment = shop.simulator.createPayment({ reference: 'a' });
    await shop.simulator.notify(payment);
    await until(async () =>
      /Only a process in live mode fetches live resources/.test((await web.list('notifications'))[0].reason),
    );
    expect(await web.events(payment.id)).toEqual([]);
    await (await shop.add()).settle();
    expect(shop.shippedOrders).toEqual(['a']);
  });
});

test("a sweep does not go on from another account's cursor", async () => {
  const sweep = async (recibo: TestRecibo) => {
    await recibo.admin('sweeps', { method: 'POST', body: {} });
    await until(async () => (await recibo.list('sweeps'))[0].status === 'idle');
    await recibo.settle();
  };
  const cutover = ago(20 * DAY);
  await sweep(await shop.add({ cutover }));
  const { sellerId, accessToken } = shop.simulator.addSeller();
  const payment = shop.simulator.createPayment({ sellerId, at: ago(10 * DAY) });
  const recibo = await shop.replace({ accessToken, cutover });
  await sweep(recibo);
  expect(await recibo.eventTypes(payment.id)).toContain('payment.approved');
});
