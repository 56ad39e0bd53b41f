import { randomUUID } from 'node:crypto';
import { DAY, MINUTE } from '../../src/platform/values/time.js';
import type { SimulatedPayment, Simulator } from '../../src/testing/simulator/index.js';
import { fetchesOf } from '../support/api-calls.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const SALE = { 'income:sales': '-100.00', 'expenses:fee:mercadopago_fee': '4.99', 'assets:pending': '95.01' };
const NEXT_YEAR = new Date(Date.now() + 365 * DAY).toISOString();

let recibo: TestRecibo;
let mp: Simulator;
const odd = new Map<string, object[]>();

beforeAll(async () => {
  recibo = await TestRecibo.start({ timings: { confirmMs: 1200 } });
  mp = recibo.simulator;
  mp.intercept = ({ path }) => {
    const body = odd.get(path)?.shift();
    return body && { status: 200, body };
  };
});
afterAll(() => recibo.stop());

const later = () => new Date(Date.now() + MINUTE).toISOString();
const anomalyOf = async (id: string) => (await recibo.list('anomalies')).find(({ resource }) => resource.id === id);

/** The next fetches of the payment return its body with these fields and a later date. */
function respondWith(payment: SimulatedPayment, fields: object, times = 1) {
  odd.set(`/v1/payments/${payment.id}`, Array(times).fill({ ...payment.body, date_last_updated: later(), ...fields }));
}

async function paidOrder() {
  const reference = randomUUID();
  await recibo.admin(`receivables/${reference}`, { method: 'PUT', body: { amount: '100.00', currency: 'BRL' } });
  const payment = mp.createPayment({ reference, amount: '100.00' });
  await recibo.deliver(payment);
  return { reference, payment };
}

test.concurrent.each([
  { collector_id: null },
  { status: 'under_review' },
  { status: 'pending' },
  { status: 'cancelled', status_detail: 'by_collector' },
  { external_reference: null },
  { operation_type: 'unheard_of' },
  { transaction_amount: 0 },
  { transaction_details: null },
  { transaction_details: { net_received_amount: 0 } },
  { charges_details: null, fee_details: null },
  { charges_details: [], fee_details: [] },
  { transaction_amount_refunded: 100 },
  { status: 'charged_back', status_detail: null },
])('one response with %j reverses nothing, and is fetched again', async (fields) => {
  const { reference, payment } = await paidOrder();
  respondWith(payment, fields);
  await mp.notify(payment);
  await until(async () => fetchesOf(mp, payment.id) >= 3 && !(await anomalyOf(payment.id)));

  expect(await recibo.eventTypes(reference)).toEqual(['receivable.paid']);
  expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
  expect(await recibo.balances(payment.id)).toEqual(SALE);
});

test.concurrent.each([{ refunds: null }, { refunds: [] }, { refunds: null, transaction_amount_refunded: null }])(
  'a refunded sale that keeps coming with %j keeps its books, and is shown to the operator',
  async (fields) => {
    const { reference, payment } = await paidOrder();
    await recibo.deliver(payment.refund());
    const books = await recibo.balances(payment.id);
    respondWith(payment, fields, 100);
    await mp.notify(payment);
    await until(async () => (await anomalyOf(payment.id))?.lasting);

    expect((await anomalyOf(payment.id)).reason).toMatch(/refunds/);
    expect((await recibo.admin('attention')).data).toContainEqual(expect.objectContaining({ kind: 'anomalies' }));
    expect(await recibo.balances(payment.id)).toEqual(books);
    expect(await recibo.eventTypes(reference)).toEqual(['receivable.paid', 'receivable.reversed']);
  },
);

test.concurrent('a refund is booked although the responses that show it lack the collector', async () => {
  const { payment } = await paidOrder();
  respondWith(payment.refund('30.00'), { collector_id: null }, 100);
  await mp.notify(payment);
  await until(async () => (await recibo.balances(payment.id))['income:refunds']);
  expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved', 'payment.refunded']);
});

test.concurrent('a test payment that comes without live_mode stays a test payment', async () => {
  const payment = mp.createPayment().patch({ live_mode: false });
  await mp.notify(payment);
  await until(async () => (await recibo.events(payment.id)).length === 1);
  await mp.notify(payment.refund().patch({ live_mode: null }));
  await until(async () => (await recibo.events(payment.id)).length === 2);
  expect((await recibo.events(payment.id)).map(({ mode }) => mode)).toEqual(['test', 'test']);
});

test.concurrent('a first response that contradicts itself ships nothing, until an operator accepts it', async () => {
  const payment = mp.createPayment().patch({ status_detail: 'cc_rejected_other_reason' });
  await mp.notify(payment);
  const anomaly = await until(() => anomalyOf(payment.id));
  expect(anomaly.reason).toBe('It is approved, with the detail "cc_rejected_other_reason"');
  expect(await recibo.events(payment.id)).toEqual([]);

  await recibo.admin(`anomalies/${anomaly.id}/accept`, { method: 'POST' });
  await until(async () => (await recibo.events(payment.id)).length > 0);
  expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
  expect(await anomalyOf(payment.id)).toBeUndefined();
  expect((await recibo.request('anomalies/999999/accept', { method: 'POST' })).status).toBe(404);
});

test.concurrent('a mediation that is opened and won within one second is released by later fetches', async () => {
  const { payment } = await paidOrder();
  await mp.notify(payment.at(new Date(later())).mediate());
  await until(async () => (await recibo.balances(payment.id))['assets:held']);
  await mp.notify(payment.winDispute());
  await until(async () => !(await recibo.balances(payment.id))['assets:held']);
  expect(await recibo.balances(payment.id)).toEqual(SALE);
  expect((await recibo.eventTypes(payment.id)).slice(1)).toEqual(['payment.dispute_opened', 'payment.dispute_won']);
});

test.concurrent('one stale read neither keeps a tied mediation open nor reopens it', async () => {
  const { payment } = await paidOrder();
  const opened = payment.at(new Date(later())).mediate().body;
  await mp.notify(payment);
  await until(async () => (await recibo.balances(payment.id))['assets:held']);
  odd.set(`/v1/payments/${payment.id}`, [payment.winDispute().body, opened]);
  await mp.notify(payment);
  await until(async () => !(await recibo.balances(payment.id))['assets:held']);
  const fetches = fetchesOf(mp, payment.id);
  odd.set(`/v1/payments/${payment.id}`, [opened]);
  await mp.notify(payment);
  await until(() => fetchesOf(mp, payment.id) > fetches + 1);
  expect((await recibo.eventTypes(payment.id)).slice(1)).toEqual(['payment.dispute_opened', 'payment.dispute_won']);
  expect(await recibo.balances(payment.id)).toEqual(SALE);
});

test.concurrent('an unknown status with no later date does not repeat the event of an open order', async () => {
  const order = mp.createOrder();
  await recibo.deliver(order);
  odd.set(order.path, [{ ...order.body, status: 'under_review' }]);
  await mp.notify(order);
  await until(
    async () => mp.calls.filter(({ path }) => path === order.path).length > 2 && !(await anomalyOf(order.id)),
  );
  expect(await recibo.eventTypes(order.id)).toEqual(['order.created']);
});

test.concurrent("an invoice's odd payment is fetched again after the invoice has moved on to another", async () => {
  const payment = mp.createPayment({ status: 'rejected' });
  const invoice = mp.createInvoice({ payment });
  odd.set(invoice.path, [invoice.body]);
  invoice.update({ payment: mp.createPayment(), retryAttempt: 2 });
  respondWith(payment, { collector_id: null });
  await mp.notify(invoice);
  await until(async () => (await recibo.eventTypes(payment.id)).includes('payment.rejected'));
  expect(await anomalyOf(payment.id)).toBeUndefined();
});

test.concurrent('on a tie a sale never loses a refund, however often that response comes', async () => {
  const payment = mp.createPayment().at(new Date(later())).patch({});
  const before = payment.body;
  await mp.notify(payment.refund('10.00'));
  await until(async () => (await recibo.balances(payment.id))['income:refunds']);
  odd.set(`/v1/payments/${payment.id}`, Array(100).fill(before));
  await mp.notify(payment);
  await until(async () => (await anomalyOf(payment.id))?.lasting);
  expect(await recibo.balances(payment.id)).toMatchObject({ 'income:refunds': '10.00' });
});

test.concurrent.each([
  ['an order', () => mp.createOrder({ status: 'processed' }), { status: 'unheard_of', last_updated_date: later() }],
  [
    'a chargeback',
    () => mp.createChargeback({ status: 'won' }),
    { coverage_applied: null, date_last_updated: later() },
  ],
  [
    'a claim',
    () => mp.createClaim({ resolution: 'payment_refunded' }),
    { status: 'unheard_of', last_updated: later() },
  ],
  ['a subscription', () => mp.createSubscription(), { auto_recurring: null, last_modified: later() }],
  ['an invoice', () => mp.createInvoice({ payment: mp.createPayment() }), { payment: null, last_modified: later() }],
  [
    'a merchant order',
    () => mp.createMerchantOrder({ payments: [mp.createPayment()] }),
    { order_status: null, paid_amount: null, last_updated: later() },
  ],
])('one odd response of %s emits nothing', async (_what, create, fields) => {
  const resource = create();
  await mp.notify(resource);
  await until(async () => (await recibo.events(resource.id)).length > 0);
  const types = await recibo.eventTypes(resource.id);
  odd.set(resource.path, [{ ...resource.body, ...fields }]);
  await mp.notify(resource);
  await until(
    async () => mp.calls.filter(({ path }) => path === resource.path).length >= 3 && !(await anomalyOf(resource.id)),
  );
  expect(await recibo.eventTypes(resource.id)).toEqual(types);
});

// Not concurrent: a sweep would also fetch the payments of the other tests.
test.each([
  ['next year', NEXT_YEAR],
  ['in half an hour', new Date(Date.now() + 30 * MINUTE).toISOString()],
])('after one response dated %s, a sweep books a refund dated today', async (_when, date) => {
  const { payment } = await paidOrder();
  // With no other change, a date next year would not be stored.
  respondWith(payment, { date_last_updated: date, metadata: { gift: true } });
  await mp.notify(payment);
  await until(async () => (await recibo.admin(`payments/${payment.id}`)).updatedAt === date);
  payment.refund();
  await recibo.admin('sweeps', { method: 'POST', body: {} });
  await until(async () => (await recibo.balances(payment.id))['income:refunds']);
  expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved', 'payment.updated', 'payment.refunded']);
});

test('a late notification that shares a job with a newer one does not hide it from a lagging API', async () => {
  const web = await TestRecibo.start({ role: 'web' });
  const order = web.simulator.createOrder({ status: 'processed' });
  const [late, lagging] = [web.simulator.notificationFor(order), order.body];
  await web.simulator.notify(order.update({ status: 'refunded' }));
  await fetch(`${web.webhookUrl}?${late.query}`, { method: 'POST', headers: late.headers, body: late.body });
  const responses = [{ status: 200, body: lagging }];
  web.simulator.intercept = ({ path }) => (path === order.path ? responses.shift() : undefined);

  const worker = await TestRecibo.start({ databaseUrl: web.databaseUrl, simulator: web.simulator });
  try {
    await until(async () => (await worker.eventTypes(order.id)).length === 2);
    expect(await worker.eventTypes(order.id)).toEqual(['order.processed', 'order.refunded']);
  } finally {
    await worker.stop();
    await web.stop();
  }
});
