import { randomUUID } from 'node:crypto';
import { Receivables } from '../../src/index.js';
import { setClockOffset } from '../../src/platform/values/clock.js';
import type { PaymentOptions } from '../../src/testing/simulator/index.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const HOUR = 3_600_000;
const hoursAgo = (hours: number) => new Date(Date.now() - hours * HOUR);
let recibo: TestRecibo;
let reference: string;

beforeAll(async () => {
  recibo = await TestRecibo.start({ cutover: hoursAgo(100), timings: { upkeepMs: 200 } });
});
beforeEach(() => {
  reference = randomUUID();
});
afterEach(() => setClockOffset(0));
afterAll(() => recibo.stop());

const put = (terms = {}) => ({ method: 'PUT', body: { amount: '100', currency: 'BRL', ...terms } });
const declare = (terms?: object) => recibo.admin(`receivables/${reference}`, put(terms));
const cancel = () => recibo.admin(`receivables/${reference}`, { method: 'DELETE' });
const reopen = () => recibo.admin(`receivables/${reference}/reopen`, { method: 'POST' });
const sale = (options: PaymentOptions = {}) => recibo.simulator.createPayment({ reference, ...options });
const alert = (payment: ReturnType<typeof sale>) => recibo.deliver(recibo.simulator.fraudAlert(payment));

async function pay(options?: PaymentOptions) {
  const payment = sale(options);
  await recibo.deliver(payment);
  return payment;
}

/** `status: its events` */
async function story() {
  const { status } = await recibo.admin(`receivables/${reference}`);
  return `${status}: ${(await recibo.eventTypes(reference)).join(' ').replaceAll('receivable.', '')}`;
}

describe('a cancelled order', () => {
  test('is paid late by its boleto, stays cancelled when declared again, and is paid once reopened', async () => {
    await declare();
    const boleto = await pay({ status: 'pending' });
    expect(await cancel()).toEqual(await cancel());
    await recibo.deliver(boleto.approve());
    await declare();
    await declare({ amount: '90' });
    await declare();
    expect(await story()).toBe('cancelled: cancelled paid_late');
    await reopen();
    await reopen();
    expect(await story()).toBe('paid: cancelled paid_late paid');
  });

  test('is not paid by money that was approved earlier and is learnt of later', async () => {
    await declare();
    await recibo.service.app.get(Receivables).cancel(reference);
    await pay({ at: hoursAgo(1) });
    expect(await story()).toBe('cancelled: cancelled paid_late');
  });

  test('has an event for each change of status, and one `paid`', async () => {
    await declare();
    for (const step of [cancel, reopen, pay, cancel, reopen]) await step();
    expect(await story()).toBe('paid: cancelled reopened paid cancelled restored');
  });

  test('must have been declared', async () => {
    expect((await recibo.request(`receivables/${reference}`, { method: 'DELETE' })).status).toBe(404);
  });
});

describe('an order that expires', () => {
  test('is cancelled with nobody asking', async () => {
    expect(await declare({ expiresAt: hoursAgo(-1) })).toMatchObject({ status: 'open' });
    setClockOffset(HOUR);
    await until(async () => (await recibo.eventTypes(reference)).includes('receivable.cancelled'));
    expect(await story()).toBe('cancelled: cancelled');
  });

  test.each([
    [[3], 'paid: cancelled paid'],
    [[1], 'cancelled: cancelled paid_late'],
    [[3, 1], 'overpaid: cancelled paid overpaid'],
  ])('two hours ago goes by approvals %j hours ago', async (approvals, expected) => {
    await declare({ expiresAt: hoursAgo(2) });
    for (const hours of approvals) await pay({ at: hoursAgo(hours) });
    expect(await story()).toBe(expected);
  });

  test('is paid late even if no clock here has reached the expiry', async () => {
    await declare({ expiresAt: hoursAgo(-0.01) });
    await pay({ at: hoursAgo(-0.02) });
    expect(await story()).toBe('cancelled: cancelled paid_late');
  });

  test('is reversed by a refund if it was paid in time, and late money does not restore it', async () => {
    const payment = await pay({ at: hoursAgo(3) });
    await declare({ expiresAt: hoursAgo(2) });
    await recibo.deliver(payment.refund());
    await pay();
    expect(await story()).toBe('cancelled: paid reversed cancelled paid_late');
  });

  test.each([
    ['a later expiry', () => declare({ expiresAt: hoursAgo(-1) })],
    ['no expiry', () => declare({ expiresAt: null })],
    ['reopening', reopen],
  ])('keeps its expiry when a declaration leaves it out, and is paid after %s', async (_name, revive) => {
    await declare({ expiresAt: hoursAgo(2) });
    await pay();
    expect(await declare()).toMatchObject({ status: 'cancelled' });
    await revive();
    expect(await story()).toBe('paid: cancelled paid_late paid');
  });
});

describe('a reference that is used again', () => {
  test('counts only the sales that were created since', async () => {
    await alert(await pay({ at: hoursAgo(4800), amount: '150' }));
    const boleto = await pay({ at: hoursAgo(5), status: 'pending' });
    expect(await declare({ since: new Date() })).toMatchObject({ status: 'open', fraudAlert: false });
    await recibo.deliver(boleto.approve());
    const { id } = await pay();
    const data = { receivable: { paymentIds: [id] } };
    expect(await recibo.events(reference)).toMatchObject([{ type: 'receivable.paid', historical: false, data }]);
  });

  test('is a new order, also if the earlier one was declared, but the same money never pays twice', async () => {
    await pay({ at: hoursAgo(50) });
    await declare();
    for (const since of [hoursAgo(2), null, hoursAgo(1)]) await declare({ since });
    await pay();
    expect(await story()).toBe('paid: paid reopened restored reopened paid');
  });
});

describe('a fraud alert', () => {
  test.each(['before', 'after'])('before the sale shows in `paid`, if declared %s both', async (when) => {
    if (when === 'before') await declare();
    const payment = sale({ status: 'pending' });
    await alert(payment);
    await recibo.deliver(payment.approve());
    await declare();
    expect(await story()).toBe('paid: fraud_alert paid');
    expect((await recibo.events(reference)).at(-1)?.data).toMatchObject({ receivable: { fraudAlert: true } });
  });

  test('after an old sale is news, once', async () => {
    await declare();
    const payment = await pay({ at: hoursAgo(4800) });
    await alert(payment);
    await alert(payment);
    expect(await recibo.events(reference)).toMatchObject([
      { historical: true, data: { receivable: { fraudAlert: false } } },
      { type: 'receivable.fraud_alert', historical: false, data: { receivable: { fraudAlert: true } } },
    ]);
  });
});

test.each([
  ['7000.50', 'COP', '7000', 'paid'],
  ['7000.50', 'CLP', '7001', 'paid'],
  ['7000.50', 'COP', '6999', 'partially_paid'],
  ['7000.50', 'COP', '7002', 'overpaid'],
  ['7000', 'COP', '7001', 'overpaid'],
  ['7000.50', 'ARS', '7000', 'partially_paid'],
])('%s %s paid with %s is %s', async (amount, currency, paid, status) => {
  await pay({ amount: paid, currency });
  expect(await declare({ amount, currency })).toMatchObject({ status, amount: expect.stringContaining(amount) });
});

test('less than one whole unit is not paid by nothing', async () => {
  expect(await declare({ amount: '0.50', currency: 'COP' })).toMatchObject({ status: 'open' });
});

test.each([
  { expiresAt: 'tomorrow' },
  { expiresAt: '2030-01-01T00:00:00' },
  { since: '2030-02-30' },
  { since: 5 },
  { expiresAt: '2030-01-01', since: '2030-01-02' },
])('a bad time is named: %j', async (terms) => {
  const problem = await (await recibo.request(`receivables/${reference}`, put(terms))).json();
  expect(problem).toMatchObject({ status: 400, detail: expect.stringContaining(`${Object.keys(terms)[0]} must`) });
});
