import { awaitsPayment } from '../../src/contexts/subscriptions/invoice.rules.js';
import { DAY } from '../../src/platform/values/time.js';
import { findScenario } from '../../src/testing/scenarios/catalogue.js';
import type { Simulator } from '../../src/testing/simulator/index.js';
import { TestRecibo } from '../support/recibo.js';

let recibo: TestRecibo;
let mp: Simulator;

beforeAll(async () => {
  recibo = await TestRecibo.start();
  mp = recibo.simulator;
});
afterAll(() => recibo.stop());

test.each([
  ['partially_bpp_refunded', 'payment.dispute_lost', '57.01'],
  ['partially_bpp_covered', 'payment.dispute_won', '95.01'],
])('a mediation that ends as %s emits %s, and leaves the seller %s', async (detail, type, left) => {
  const payment = mp.createPayment();
  await recibo.deliver(payment.mediate());
  await recibo.deliver(payment.refund('40.00').patch({ status: 'approved', status_detail: detail }));
  expect((await recibo.eventTypes(payment.id)).slice(2)).toEqual(['payment.refunded', type]);
  expect(await recibo.balances(payment.id)).toMatchObject({ 'assets:pending': left });
});

test('an open chargeback with a deadline and no documents asks for them, whatever documentation_required says', async () => {
  const chargeback = mp.createChargeback({
    documentationStatus: 'not_supplied',
    deadline: new Date(Date.now() + 5 * DAY),
  });
  await recibo.deliver(chargeback);
  expect(await recibo.eventTypes(chargeback.id)).toEqual(['chargeback.opened', 'chargeback.documentation_required']);
});

test('a failed order has paid nothing', async () => {
  const order = mp.createOrder({ status: 'failed' }).patch({ total_paid_amount: '100.00' });
  await recibo.deliver(order);
  expect(await recibo.admin(`orders/${order.id}`)).toMatchObject({ paidAmount: '0.00' });
});

test("a QR order's state lists its withdrawals", async () => {
  const cashOut = { id: 'CAS01', status: 'processed', amount: '100.00' };
  const order = mp.createOrder({ status: 'processed' }).patch({ transactions: { cash_outs: [cashOut] } });
  await recibo.deliver(order);
  expect(await recibo.admin(`orders/${order.id}`)).toMatchObject({ payments: [], cashOuts: [cashOut] });
});

test('an agreement that is active and then expired is confirmed and then cancelled', async () => {
  const agreement = mp.createAgreement({ status: 'active' });
  await recibo.deliver(agreement);
  await recibo.deliver(agreement.update({ status: 'expired' }));
  expect(await recibo.eventTypes(agreement.id)).toEqual(['agreement.confirmed', 'agreement.cancelled']);
});

test('an invoice that was refused before any payment existed fails once', async () => {
  const invoice = mp.createInvoice({ status: 'recycling' }).patch({ payment: { status: 'rejected' } });
  await recibo.deliver(invoice);
  await recibo.deliver(invoice.patch({ status: 'processed' }));
  expect(await recibo.eventTypes(invoice.id)).toEqual(['invoice.payment_failed', 'invoice.updated']);
  const stored = await recibo.admin(`invoices/${invoice.id}`);
  expect(stored).toMatchObject({ paymentId: null, paymentStatus: 'rejected' });
  expect(awaitsPayment(stored)).toBe(false);
});

test('a subscription has the amount that was charged, and gaining that field in an upgrade emits nothing', async () => {
  const subscription = mp.createSubscription().patch({ summarized: { charged_quantity: 1, charged_amount: 0 } });
  await recibo.deliver(subscription);
  await recibo.sql(`UPDATE recibo.stored_resources SET state = state - 'chargedAmount' WHERE id = $1`, [
    subscription.id,
  ]);
  await recibo.deliver(subscription);
  expect(await recibo.admin(`subscriptions/${subscription.id}`)).toMatchObject({
    chargedCount: 1,
    chargedAmount: '0.00',
  });
  expect(await recibo.eventTypes(subscription.id)).toEqual(['subscription.authorized']);
});

test('the cardholder TEST and the topic test are two scenarios', () => {
  expect([findScenario('TEST')?.summary, findScenario('test')?.summary]).toEqual([
    'approved, accredited',
    "the panel's test notification",
  ]);
});
