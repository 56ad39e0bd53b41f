import type { PaymentOptions } from '../../src/testing/simulator/index.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start({ retryBaseMs: 1 });
});
afterAll(() => recibo.stop());

const itemsOf = async (kind: string) => (await recibo.list('attention')).filter((item) => item.kind === kind);
const kindsOf = async (subject: string) =>
  (await recibo.list('attention')).filter((item) => item.subject === subject).map(({ kind }) => kind);
const call = (method: string, route: string) => recibo.admin(`receivables/${route}`, { method });
const declare = (reference: string, terms = {}) =>
  recibo.admin(`receivables/${reference}`, { method: 'PUT', body: { amount: '100', currency: 'BRL', ...terms } });

async function pay(reference: string, options: PaymentOptions) {
  const payment = recibo.simulator.createPayment({ reference, ...options });
  await recibo.deliver(payment);
  return payment;
}

test('an underpaid order is listed until it is dismissed or paid, and again when its money changes', async () => {
  await declare('short');
  expect(await kindsOf('short')).toEqual([]);
  await pay('short', { amount: '40' });
  expect(await itemsOf('underpaid_order')).toMatchObject([{ details: { amount: '100.00', paidAmount: '40.00' } }]);
  await call('POST', 'short/dismissal');
  expect(await kindsOf('short')).toEqual([]);
  await call('DELETE', 'short/dismissal');
  expect(await kindsOf('short')).toEqual(['underpaid_order']);
  await call('POST', 'short/dismissal');
  await pay('short', { amount: '10' });
  expect(await kindsOf('short')).toEqual(['underpaid_order']);
  await pay('short', { amount: '50' });
  expect(await kindsOf('short')).toEqual([]);
});

test('a cancellation ends an underpayment, and only later money is late', async () => {
  await declare('late');
  await pay('late', { amount: '40' });
  await call('DELETE', 'late');
  expect(await kindsOf('late')).toEqual(['unclaimed_money']);
  await pay('late', { amount: '60' });
  expect(await kindsOf('late')).toEqual(['late_paid_order', 'unclaimed_money']);
  await call('POST', 'late/reopen');
  expect(await kindsOf('late')).toEqual([]);
});

test.each([
  ['mismatched_order', {}, { currency: 'ARS' }, []],
  ['late_paid_order', { expiresAt: '2020-01-01' }, {}, ['unclaimed_money']],
])('a refund ends a %s', async (kind, terms, options, outcomes) => {
  await declare(kind, terms);
  const payment = await pay(kind, options);
  expect(await kindsOf(kind)).toEqual([kind, ...outcomes]);
  await recibo.deliver(payment.refund());
  expect(await kindsOf(kind)).toEqual([]);
});

test('suspense is listed by book', async () => {
  await recibo.deliver(recibo.simulator.createPayment().patch({ transaction_details: { net_received_amount: 1 } }));
  expect(await itemsOf('suspense')).toMatchObject([{ severity: 'error', details: { currency: 'BRL', mode: 'live' } }]);
});

test('a chargeback is listed while its documents are due within a week', async () => {
  const chargeback = recibo.simulator.createChargeback({ payments: [recibo.simulator.createPayment().chargeBack()] });
  const dueIn = (days: number) => ({
    date_documentation_deadline: new Date(Date.now() + days * 86_400_000).toISOString(),
  });
  await recibo.deliver(chargeback.patch(dueIn(8)));
  expect(await kindsOf(chargeback.id)).toEqual([]);
  await recibo.deliver(chargeback.patch(dueIn(6)));
  expect(await kindsOf(chargeback.id)).toEqual(['chargeback_deadline']);
  await recibo.deliver(chargeback.patch({ documentation_status: 'review_pending' }));
  expect(await kindsOf(chargeback.id)).toEqual([]);
});

test('a dead sync is listed until it is discarded', async () => {
  await recibo.deliver({ type: 'payment', id: '404' });
  expect(await itemsOf('dead_syncs')).toMatchObject([
    { count: 1, details: { reason: expect.stringContaining('404') } },
  ]);
  const [job] = await recibo.list('work', { state: 'dead' });
  await recibo.admin(`work/${job.id}`, { method: 'DELETE' });
  expect(await itemsOf('dead_syncs')).toEqual([]);
});

test('a sweep that failed is listed until one finishes', async () => {
  recibo.simulator.intercept = ({ path }) => (path === '/v1/payments/search' ? { status: 500, body: {} } : undefined);
  await recibo.admin('sweeps', { method: 'POST' });
  await until(async () => (await itemsOf('incomplete_sweep')).length === 1);
  expect(await itemsOf('incomplete_sweep')).toMatchObject([{ details: { reason: expect.stringContaining('500') } }]);
  recibo.simulator.intercept = () => undefined;
  await recibo.admin('sweeps', { method: 'POST' });
  await until(async () => (await itemsOf('incomplete_sweep')).length === 0);
});

test('a paused handler is listed until it is resumed', async () => {
  const target = { forwardUrl: recibo.simulator.url, forwardSecret: `whsec_${Buffer.alloc(32).toString('base64')}` };
  const forwarding = await TestRecibo.start(target);
  await forwarding.admin('handlers/forward/pause', { method: 'POST' });
  const whilePaused = await forwarding.list('attention');
  await forwarding.admin('handlers/forward/resume', { method: 'POST' });
  const afterwards = await forwarding.list('attention');
  await forwarding.stop();
  expect([whilePaused, afterwards]).toMatchObject([[{ kind: 'paused_handler', subject: 'forward' }], []]);
});
