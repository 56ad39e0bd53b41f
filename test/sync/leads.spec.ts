import { followPayments, SyncCommand, SyncPayment, TopicHandler } from '../../src/index.js';
import { DAY } from '../../src/platform/values/time.js';
import type { Simulator } from '../../src/testing/simulator/index.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

class SyncPayout extends SyncCommand {}
const payouts: string[] = [];
const paymentOfPayout = new Map<string, string>();

@TopicHandler(SyncPayout, {
  name: 'payout',
  idPattern: /^\d+$/,
  follows: [
    followPayments({
      lead: (_payment, response) => response.object('metadata').amount('payout')?.split('.')[0] ?? null,
    }),
  ],
})
class SyncPayoutHandler {
  async execute({ sync }: SyncPayout) {
    payouts.push(sync.id);
    // Only once, as an invoice may name another payment by its next fetch.
    const paymentId = paymentOfPayout.get(sync.id);
    if (paymentOfPayout.delete(sync.id)) await sync.run(SyncPayment, paymentId!);
  }
}

let recibo: TestRecibo;
let mp: Simulator;

beforeAll(async () => {
  recibo = await TestRecibo.start({ providers: [SyncPayoutHandler], sweepSeconds: 0 });
  mp = recibo.simulator;
  await recibo.deliver(mp.createPayment());
});
beforeEach(() => {
  mp.intercept = undefined;
  mp.calls.length = 0;
});
afterAll(() => recibo.stop());

const paths = () => mp.calls.map(({ path }) => path);

/** The searches of earlier tests' payments are still being repeated. */
const isChargebackSearch = ({ path, query }: Simulator['calls'][number], paymentId: string) =>
  path === '/v1/chargebacks/search' && query.payment_id === paymentId;

test('a payment with no link costs one call', async () => {
  const payment = mp.createPayment();
  await recibo.deliver(payment);
  expect(paths()).toEqual([`/v1/payments/${payment.id}`]);
});

test('a link costs one call, none while the payment is unchanged, and one more when it is refunded', async () => {
  const payment = mp.createPayment();
  const order = mp.createMerchantOrder({ payments: [payment] });
  await recibo.deliver(payment);
  await recibo.deliver(payment);
  expect(paths()).toEqual([`/v1/payments/${payment.id}`, order.path, `/v1/payments/${payment.id}`]);

  payment.refund();
  order.update();
  await recibo.deliver(payment);
  expect(await recibo.eventTypes(order.id)).toEqual(['merchant_order.paid', 'merchant_order.reverted']);
});

test('a resource that was notified first is not fetched again for its payment', async () => {
  const order = mp.createOrder({ payments: [mp.createPayment()] });
  await recibo.deliver(order);
  expect(paths().filter((path) => path === order.path)).toHaveLength(1);
});

test('a chargeback that the search shows late is still found', async () => {
  const payment = mp.createPayment().chargeBack();
  await recibo.deliver(payment);
  const { id } = mp.createChargeback({ payments: [payment], documentationStatus: 'pending' });
  await until(async () => (await recibo.events(id)).length > 0);
  expect(await recibo.eventTypes(id)).toEqual(['chargeback.opened', 'chargeback.documentation_required']);
});

test.each([400, 401, 403, 404, 500])('a link that returns %d holds up nothing and raises no alarm', async (status) => {
  const payment = mp.createPayment().chargeBack();
  mp.intercept = ({ path }) => (path === '/v1/chargebacks/search' ? { status, body: {} } : undefined);
  await recibo.deliver(payment);
  expect(mp.calls.some((call) => isChargebackSearch(call, payment.id))).toBe(true);
  expect(await recibo.eventTypes(payment.id)).toContain('payment.approved');
  expect(await recibo.admin('status')).toMatchObject({ pending: 0, dead: 0, waiting: 0 });
});

test('an old scheduled re-fetch that fails is retried soon, not after as long as it has existed', async () => {
  const payment = mp.createPayment().chargeBack();
  const chargeback = mp.createChargeback({ payments: [payment] });
  let failuresLeft = Infinity;
  mp.intercept = (call) =>
    isChargebackSearch(call, payment.id) && failuresLeft-- > 0 ? { status: 500, body: {} } : undefined;
  await recibo.deliver(payment);
  const makeOld = `
    UPDATE recibo.work SET payload = jsonb_set(payload, '{$target,since}', $2), attempts = 0, due_at = 'infinity'
    WHERE queue = 'look' AND key LIKE $1 AND token IS NULL RETURNING id`;
  const [{ id }] = await until(async () => {
    const jobs = await recibo.sql(makeOld, [`%/chargeback/${payment.id}/%`, Date.now() - DAY]);
    return jobs.length > 0 ? jobs : undefined;
  });

  failuresLeft = 2;
  await recibo.sql('UPDATE recibo.work SET due_at = now() WHERE id = $1', [id]);
  await until(async () => (await recibo.eventTypes(chargeback.id)).includes('chargeback.opened'));
  expect(failuresLeft).toBeLessThan(0);
});

test("a team's own topic follows payments too, and a fault in its code does not stop the sale", async () => {
  const broken = mp.createPayment({ metadata: { payout: 'not an amount' } });
  await recibo.deliver(mp.createPayment({ metadata: { payout: '77' } }));
  await recibo.deliver(broken);
  expect(payouts).toEqual(['77']);
  expect(await recibo.eventTypes(broken.id)).toEqual(['payment.approved']);
});

test('a backfill follows links and finds what has no payment, with historical events', async () => {
  const at = new Date(Date.now() - 40 * DAY);
  const payment = mp.createPayment({ at, operationType: 'recurring_payment' });
  const subscription = mp.createSubscription({ at });
  const found = [subscription, mp.createInvoice({ at, payment, subscription }), mp.createClaim({ at })];
  const period = { from: new Date(at.getTime() - DAY), to: new Date(at.getTime() + DAY) };
  const { id } = await recibo.admin('backfills', { method: 'POST', body: period });
  await until(async () => (await recibo.admin(`backfills/${id}`)).status === 'complete');
  for (const resource of found)
    expect(await recibo.events(resource.id)).toMatchObject([{ historical: true, origin: 'backfill' }]);
});

test('a sweep finds a paused subscription, also when the search refuses to sort', async () => {
  const subscription = mp.createSubscription();
  await recibo.deliver(subscription);
  subscription.update({ status: 'paused' });
  mp.intercept = ({ query }) => (query.sort === 'last_modified:desc' ? { status: 400, body: {} } : undefined);
  await recibo.admin('sweeps', { method: 'POST', body: {} });
  await recibo.settle();
  expect(await recibo.eventTypes(subscription.id)).toEqual(['subscription.authorized', 'subscription.paused']);
});

test('a sweep follows the links of a payment that was stored before they were followed', async () => {
  const payment = mp.createPayment();
  const order = mp.createOrder({ payments: [payment], at: new Date(Date.now() - 30 * DAY) });
  mp.intercept = ({ path }) => (path === order.path ? { status: 403, body: {} } : undefined);
  await recibo.deliver(payment);
  await recibo.sql('DELETE FROM recibo.leads WHERE source_id = $1', [payment.id]);
  mp.intercept = undefined;
  await recibo.admin('sweeps', { method: 'POST', body: {} });
  await recibo.settle();
  expect(await recibo.eventTypes(order.id)).toEqual(['order.processed']);
});

test("an unexpected response that a payment's own lead fetched is fetched again", async () => {
  const payment = mp.createPayment({ reference: 'r' });
  payment.patch({ metadata: { payout: 77 } });
  paymentOfPayout.set('77', payment.id);
  let fetches = 0;
  const body = { ...payment.body, external_reference: null };
  mp.intercept = ({ path }) =>
    path === `/v1/payments/${payment.id}` && ++fetches === 2 ? { status: 200, body } : undefined;
  await recibo.deliver(payment);
  expect([fetches, await recibo.list('anomalies')]).toEqual([3, []]);
});
