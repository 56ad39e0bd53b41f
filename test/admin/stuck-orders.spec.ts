import { Declarations } from '../../src/events/handlers/declarations.js';
import type { Handler } from '../../src/events/handlers/handler.js';
import { DAY } from '../../src/platform/values/time.js';
import { concernKinds, concernsOf, declare, Deployments, TEST_TOKEN, why } from '../support/deployments.js';
import { HttpTarget } from '../support/http-target.js';
import { handOver, oauthOptions } from '../support/marketplace.js';
import type { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let shop: Deployments;
let target: HttpTarget;

beforeEach(async () => {
  [shop, target] = await Promise.all([Deployments.create(), HttpTarget.start()]);
});
afterEach(async () => {
  target.stop();
  await shop.stop();
});

const post = (recibo: TestRecibo, route: string, body?: object) => recibo.admin(route, { method: 'POST', body });
const stuck = (recibo: TestRecibo) => concernsOf(recibo, 'stuck_order');
const firstStuck = (recibo: TestRecibo) => until(async () => (await stuck(recibo))[0]);
const untilClear = (recibo: TestRecibo) => until(async () => (await concernKinds(recibo)).length === 0);

async function pay(recibo: TestRecibo, reference: string, options = {}) {
  await declare(recibo, reference);
  const payment = shop.simulator.createPayment({ reference, ...options });
  await shop.simulator.notify(payment);
  return payment;
}

/** A payment can be listed as unread before its first fetch has failed, and its explanation changes then. */
const untilFetchFailed = (recibo: TestRecibo, id: string) =>
  until(async () => (await recibo.list('work')).some(({ resourceId, reason }) => resourceId === id && reason));

/** The item, the API and the timeline say the same. */
async function expectStuck(recibo: TestRecibo, cause: string, order = 'order-1') {
  const item = await until(async () => (await stuck(recibo)).find((one) => one.details.cause === cause));
  expect(item).toMatchObject({ severity: 'error', details: { orders: expect.arrayContaining([order]) } });
  expect(item.message).toContain(order);
  const explanations = await why(recibo, order);
  expect(explanations[0]).toMatchObject({ cause, link: item.details.link });
  expect(explanations.some(({ message }) => item.message.includes(message))).toBe(true);
  expect((await recibo.admin(`timeline?q=${order}`)).explanations[0].cause).toBe(cause);
  return item;
}

describe('a delivery that is not made', () => {
  const start = (options = {}) => shop.add({ stuckSeconds: 1, forwarding: target.forwarding('erp'), ...options });

  test('a failing target holds up the order until it recovers, and makes one alert', async () => {
    const chat = await HttpTarget.start();
    target.response = [500];
    const recibo = await start({ alertUrl: chat.url, timings: { alertMs: 100 } });
    await declare(recibo, 'order-1');
    // Not notified: a notified payment that takes a second to read would make an alert of its own.
    await post(recibo, 'syncs', { topic: 'payment', id: shop.simulator.createPayment({ reference: 'order-1' }).id });
    expect(await expectStuck(recibo, 'failing')).toMatchObject({
      subject: 'erp',
      count: 1,
      details: { reason: expect.stringContaining('500') },
    });
    await until(() => chat.received.length > 0);
    await pay(recibo, 'order-2');
    await until(async () => (await firstStuck(recibo)).count === 2);
    await until(
      async () => (await recibo.sql('SELECT FROM recibo.alerts WHERE count = 2 AND news_since IS NULL')).length,
    );
    chat.stop();
    expect(chat.received).toEqual([{ text: expect.stringMatching(/stuck_order.*\n.*order-1/) }]);

    target.response = [200];
    await untilClear(recibo);
    expect((await why(recibo, 'order-1'))[0].cause).toBe('delivered');
  });

  test('a Retry-After shows its end, and resuming ends it', async () => {
    target.response = [429, { 'retry-after': '3600' }];
    const recibo = await start();
    await pay(recibo, 'order-1');
    const { details, message } = await expectStuck(recibo, 'retry_after');
    expect(details.until).toBe((await recibo.list('handlers'))[0].notBefore);
    expect(message).toContain('POST handlers/erp/resume');
    target.response = [200];
    await post(recibo, 'handlers/erp/resume');
    await untilClear(recibo);
  });

  test('a target that hangs', async () => {
    target.response = null;
    const recibo = await start();
    await pay(recibo, 'order-1');
    expect(await expectStuck(recibo, 'running')).toMatchObject({ subject: 'erp' });
    target.response = [200];
    target.dropConnections();
    await untilClear(recibo);
  });

  test('a paused handler holds up live sales only, and only after the limit', async () => {
    let recibo = await shop.add({ forwarding: target.forwarding('erp') });
    await post(recibo, 'handlers/erp/pause');
    await pay(recibo, 'order-1');
    await pay(recibo, 'not-paid', { status: 'rejected' });
    await pay(recibo, 'in-sandbox', { liveMode: false });
    await pay(recibo, 'old', { at: new Date(Date.now() - DAY) });
    await recibo.settle();
    expect(await concernKinds(recibo)).toEqual(['paused_handler']);

    recibo = await shop.replace({ stuckSeconds: 0, forwarding: target.forwarding('erp') });
    expect((await expectStuck(recibo, 'paused')).details.orders).toEqual(['order-1']);
  });

  test('a dead delivery is stuck at once, with the later ones that it holds back', async () => {
    const recibo = await shop.add({ forwarding: target.forwarding('erp') });
    await post(recibo, 'handlers/erp/pause');
    const payment = shop.simulator.createPayment({ reference: 'order-1', status: 'pending' });
    await recibo.deliver(payment);
    await recibo.sql(`UPDATE recibo.deliveries SET status = 'dead', reason = 'It broke'`);
    expect(await stuck(recibo)).toEqual([]);
    await recibo.deliver(payment.approve());
    expect((await expectStuck(recibo, 'dead')).details.reason).toBe('It broke');
  });

  test('a sale that is found late is not given the whole time again', async () => {
    target.response = null;
    const recibo = await start({ stuckSeconds: 20, cutover: new Date(Date.now() - DAY) });
    await pay(recibo, 'order-1', { at: new Date(Date.now() - 60_000) });
    await expectStuck(recibo, 'running');
    expect(await recibo.sql(`SELECT FROM recibo.deliveries WHERE created_at < now() - interval '20 s'`)).toEqual([]);
    target.dropConnections();
  });

  test('the item warns of an order that was refunded while it waited', async () => {
    const recibo = await shop.add({ stuckSeconds: 0 });
    await post(recibo, 'handlers/ship-order/pause');
    const [payment] = [await pay(recibo, 'order-1'), await pay(recibo, 'order-2')];
    await recibo.settle();
    expect((await firstStuck(recibo)).message).not.toContain('should not ship');
    await recibo.deliver(payment.refund());
    expect((await firstStuck(recibo)).message).toContain('should not ship now: order-1. ');
  });

  test('a worker that starts after a long stop is not reported as missing', async () => {
    target.response = [500];
    const stopped = await start();
    await stopped.sql(`UPDATE recibo.handlers SET worked_at = now() - interval '1 hour'`);
    const recibo = await shop.replace({ stuckSeconds: 1, forwarding: target.forwarding('erp') });
    await pay(recibo, 'order-1');
    expect(await expectStuck(recibo, 'failing')).toMatchObject({ subject: 'erp' });
  });

  test('a handler that no worker has', async () => {
    await start();
    const recibo = await shop.replace({ stuckSeconds: 1 });
    await pay(recibo, 'order-1');
    await expectStuck(recibo, 'queued');
    await recibo.sql(`UPDATE recibo.handlers SET worked_at = now() - interval '3 minutes' WHERE name = 'erp'`);
    await expectStuck(recibo, 'no_worker');
    await recibo.admin('handlers/erp', { method: 'DELETE' });
    expect(await stuck(recibo)).toEqual([]);
  });
});

describe('a notified payment that is not read', () => {
  test.each([401, 500])('every fetch gives %i', async (status) => {
    const recibo = await shop.add({ stuckSeconds: 1 });
    await declare(recibo, 'order-1');
    shop.simulator.intercept = ({ path }) => (path.startsWith('/v1/payments/') ? { status } : undefined);
    await pay(recibo, 'in-sandbox', { liveMode: false });
    const { id } = await pay(recibo, 'order-1');
    await untilFetchFailed(recibo, id);
    const item = await expectStuck(recibo, 'unread', id);
    expect(item.details).toMatchObject({ orders: [id], reason: expect.stringContaining(String(status)) });
    expect((await why(recibo, 'order-1'))[0]).toMatchObject({ cause: 'unread', isUncertain: true });
    shop.simulator.intercept = undefined;
    await untilClear(recibo);
    await until(() => shop.shippedOrders.includes('order-1'));
  });

  test('an order that is notified as processed, and that the API still returns as created', async () => {
    const recibo = await shop.add({ stuckSeconds: 1 });
    const { simulator } = shop;
    await declare(recibo, 'order-1');
    const [order, unpaid] = ['order-1', 'unpaid'].map((reference) => simulator.createOrder({ reference }));
    const { body, path } = order!;
    simulator.intercept = (call) => (call.path === path ? { status: 200, body } : undefined);
    await recibo.deliver(unpaid!);
    await recibo.deliver(order!.update({ payments: [simulator.createPayment({ reference: 'order-1' })] }));
    const { details } = await expectStuck(recibo, 'unread');
    expect(details).toMatchObject({ orders: ['order-1'], reason: expect.stringContaining('notified as processed') });
    simulator.intercept = undefined;
    await until(() => shop.shippedOrders.includes('order-1'));
    await untilClear(recibo);
  });

  test('a payment that is notified as updated, and that the API returns once as pending, ships with no sweep', async () => {
    const recibo = await shop.add();
    const payment = await pay(recibo, 'order-1', { status: 'pending' });
    await recibo.settle();
    expect(await recibo.list('work')).toEqual([]);
    const stale = [{ status: 200, body: payment.body }];
    shop.simulator.intercept = () => stale.pop();
    await shop.simulator.notify(payment.approve());
    await until(() => shop.shippedOrders.includes('order-1'));
    expect(stale).toEqual([]);
  });

  test("an operator's recovery that fails keeps the payment listed, unless its id was made up", async () => {
    const recibo = await shop.add({ stuckSeconds: 1 });
    const { simulator } = shop;
    const payment = simulator.createPayment({ reference: 'order-1' });
    for (const subject of [payment, { type: 'payment', id: '99' }])
      await simulator.notify(subject, { secret: 'other' });
    await until(async () => (await recibo.list('notifications', { status: 'rejected' })).length === 2);
    simulator.intercept = ({ path }) => (path.endsWith(payment.id) ? { status: 500 } : undefined);
    await post(recibo, 'notifications/recover', {});
    expect((await expectStuck(recibo, 'unread', payment.id)).details.orders).toEqual([payment.id]);
  });

  test("a seller's lapsed connection is one problem, and does not hide a failure of the own account", async () => {
    const { simulator } = shop;
    const recibo = await shop.add({ stuckSeconds: 0, ...oauthOptions(simulator) });
    const { sellerId, ...tokens } = simulator.addSeller();
    await handOver(recibo, { sellerId, ...tokens });
    await recibo.sql(`UPDATE recibo.sellers SET status = 'reauthorization_required'`);
    simulator.revoke(sellerId);
    const ofSeller = simulator.createPayment({ sellerId });
    await recibo.deliver(ofSeller);
    simulator.intercept = ({ path }) => (path.startsWith('/v1/payments/') ? { status: 401 } : undefined);
    const own = await pay(recibo, 'order-1');
    await untilFetchFailed(recibo, own.id);
    expect((await expectStuck(recibo, 'unread', own.id)).details.orders).toEqual([own.id]);
    const { problem, details } = await expectStuck(recibo, 'seller_not_connected', ofSeller.id);
    expect(details.orders).toEqual([ofSeller.id]);
    expect(await concernsOf(recibo, 'seller_must_reconnect')).toMatchObject([{ problem }]);
  });

  test('with no worker, a web process sends the alert', async () => {
    const recibo = await shop.add({ role: 'web', stuckSeconds: 1, alertUrl: target.url, timings: { alertMs: 100 } });
    const { id } = await pay(recibo, 'order-1');
    await expectStuck(recibo, 'unread', id);
    expect((await until(() => target.received[0])).text).toMatch(new RegExp(`stuck_order.*\n.*${id}.*worker`));
  });
});

describe('a sale that a setting withheld', () => {
  const future = { cutover: new Date(Date.now() + DAY) };
  const sendMissed = (recibo: TestRecibo, handler: string, from: string) =>
    post(recibo, `handlers/${handler}/replay`, { missed: true, from });

  async function payThree(recibo: TestRecibo) {
    await pay(recibo, 'old', { at: new Date(Date.now() - DAY) });
    for (const reference of ['order-1', 'order-2', 'order-3']) await pay(recibo, reference);
    await recibo.settle();
  }

  test('it stays when the wrong cut-over is removed, until the orders are sent', async () => {
    await payThree(await shop.add(future));
    const recibo = await shop.replace();
    const { count, details } = await expectStuck(recibo, 'withheld_by_cutover');
    expect(count).toBe(3);
    expect(await concernsOf(recibo, 'withheld_sales')).toMatchObject([{ subject: 'cutover', count: 3 }]);
    await sendMissed(recibo, details.handler, details.since);
    await untilClear(recibo);
    await recibo.settle();
    expect(shop.shippedOrders.sort()).toEqual(['order-1', 'order-2', 'order-3']);
  });

  test('it goes when the orders are sent, though the cut-over stays', async () => {
    const recibo = await shop.add(future);
    await payThree(recibo);
    await sendMissed(recibo, 'ship-order', (await firstStuck(recibo)).details.since);
    await recibo.settle();
    expect(await concernKinds(recibo)).toEqual(['future_cutover']);
  });

  test('a cut-over that was meant is dismissed, and its events can still be sent', async () => {
    const recibo = await shop.add(future);
    await payThree(recibo);
    const { since } = (await firstStuck(recibo)).details;
    await post(recibo, 'withheld-sales/dismissal');
    expect(await concernKinds(recibo)).toEqual(['future_cutover']);
    expect(await sendMissed(recibo, 'ship-order', since)).toEqual({ replayed: 3 });
  });

  test('sandbox credentials withhold a live sale, also once they are replaced', async () => {
    const forwarding = target.forwarding('erp');
    const anHourPasses = async (recibo: TestRecibo) => {
      await recibo.sql(`UPDATE recibo.handler_declarations SET absent_for = '61 minutes' WHERE handler = 'erp'`);
      const handler = { name: 'erp', historical: false } as Handler;
      await recibo.service.app.get(Declarations, { strict: false }).renew(handler, true);
    };
    const inTest = await shop.add({ accessToken: TEST_TOKEN, forwarding });
    await inTest.deliver(shop.simulator.createPayment({ at: new Date(Date.now() - DAY) }));
    await anHourPasses(inTest);
    await inTest.deliver(shop.simulator.createPayment({ reference: 'order-1' }));
    const recibo = await shop.replace({ forwarding });
    await anHourPasses(recibo);
    const { details } = await expectStuck(recibo, 'withheld_by_mode');
    expect(await concernsOf(recibo, 'withheld_sales')).toMatchObject([{ subject: 'mode', count: 1 }]);
    await sendMissed(recibo, 'erp', details.since);
    await untilClear(recibo);
  });

  test('a handler that is added later has missed nothing', async () => {
    await payThree(await shop.add());
    const recibo = await shop.replace({ stuckSeconds: 0, forwarding: target.forwarding('erp') });
    expect(await concernKinds(recibo)).toEqual([]);
  });
});
