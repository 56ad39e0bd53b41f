import { randomBytes } from 'node:crypto';
import { Receivables } from '../../src/index.js';
import { DAY, MINUTE } from '../../src/platform/values/time.js';
import type { PaymentOptions } from '../../src/testing/simulator/index.js';
import { fetchesOf } from '../support/api-calls.js';
import { handOver, startMarketplace } from '../support/marketplace.js';
import { type TestRecibo, URL_KEY } from '../support/recibo.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;
let receivables: Receivables;
let reference: string;

beforeAll(async () => {
  recibo = await startMarketplace({ timings: { upkeepMs: 100 }, cutover: new Date(Date.now() - DAY) });
  receivables = recibo.service.app.get(Receivables);
});
beforeEach(async () => {
  reference = `TG-${randomBytes(12).toString('hex')}-1`;
  recibo.simulator.intercept = undefined;
  await declare();
});
afterAll(async () => {
  await recibo.stop();
  await recibo.simulator.stop();
});

const declare = (terms = {}) => receivables.declare(reference, { amount: '100', currency: 'BRL', ...terms });
const post = (action: string) => recibo.admin(`receivables/${reference}/${action}`, { method: 'POST' });
const isEmpty = async (table: string) => (await recibo.sql(`SELECT FROM recibo.${table}`)).length === 0;
const repaired = async () => (await isEmpty('hidden_reference_search')) && isEmpty('hidden_references');
const startRepair = () => recibo.sql(`INSERT INTO recibo.hidden_reference_search VALUES ('')`);
const repair = () => startRepair().then(() => until(repaired));

/** Stores what 0.2.0 did. Mercado Pago then returns the true reference, with the same date. */
async function payHidden(options: PaymentOptions = {}, stored = '[hidden]') {
  const payment = recibo.simulator.createPayment({ reference: stored, ...options });
  await recibo.deliver(payment);
  payment.body.external_reference = reference;
  return payment;
}

/** `status, whether it is withheld: its events` */
async function story() {
  const { status } = (await receivables.get(reference))!;
  const items: { kind: string; subject: string }[] = await recibo.list('attention');
  const isShown = items.some(({ kind, subject }) => kind === 'withheld_receivable' && subject === reference);
  const events = (await recibo.eventTypes(reference)).map((type: string) => type.replace('receivable.', ''));
  return [`${status}${isShown ? ', withheld' : ''}:`, ...events].join(' ');
}

describe('a new payment', () => {
  test.each(['TG-507f1f77bcf86cd799439011-1', `${URL_KEY}-17`])('pays the reference %s', async (given) => {
    reference = given;
    await declare();
    await recibo.deliver(recibo.simulator.createPayment({ reference }));
    expect(await story()).toBe('paid: paid');
  });

  test("keeps a lookalike in its metadata, and loses a connected seller's token", async () => {
    const seller = recibo.simulator.addSeller();
    await handOver(recibo, seller);
    const metadata = { cart: reference, a: seller.accessToken, b: seller.refreshToken };
    const payment = recibo.simulator.createPayment().patch({ metadata });
    await recibo.deliver(payment);
    const stored = await recibo.admin(`payments/${payment.id}`);
    expect(stored.metadata).toEqual({ cart: reference, a: '[hidden]', b: '[hidden]' });
  });
});

describe('a reference that was stored hidden', () => {
  test.each(['[hidden]', 'cart/[hidden]/2'])(
    'as %s is repaired, and ships when the operator says so',
    async (stored) => {
      const payment = await payHidden({}, stored);
      await repair();
      expect(await recibo.admin(`payments/${payment.id}`)).toMatchObject({ externalReference: reference });
      await declare();
      await recibo.deliver(payment.release());
      expect(await story()).toBe('paid, withheld:');
      await post('send-withheld');
      expect(await story()).toBe('paid: paid');
    },
  );

  test('ships nothing once it is dismissed', async () => {
    const payment = await payHidden();
    await repair();
    await post('dismiss-withheld');
    await recibo.deliver(payment.release());
    expect(await story()).toBe('paid:');
  });

  test.each(['a notification', 'a refresh'])('is withheld when %s comes before the repair', async (cause) => {
    const payment = await payHidden();
    await (cause === 'a refresh' ? receivables.refresh(reference) : recibo.deliver(payment.release()));
    expect(await story()).toBe('paid, withheld:');
  });

  test('ships as usual if its payment is approved after the upgrade', async () => {
    const pix = await payHidden({ status: 'pending' });
    await recibo.deliver(pix.approve());
    expect(await story()).toBe('paid: paid');
  });

  test('is withheld for an order that has expired since', async () => {
    await payHidden({ at: new Date(Date.now() - 2 * MINUTE) });
    await declare({ expiresAt: new Date(Date.now() - MINUTE) });
    await repair();
    expect(await story()).toBe('paid, withheld: cancelled');
  });

  test('is late money for a cancelled order, once the operator says so', async () => {
    await payHidden();
    await receivables.cancel(reference, { ifUnpaid: true });
    await repair();
    expect(await story()).toBe('cancelled, withheld: cancelled');
    await post('send-withheld');
    expect(await story()).toBe('cancelled: cancelled paid_late');
  });

  test('is withheld for each of two payments', async () => {
    await payHidden();
    await payHidden();
    await repair();
    expect(await story()).toBe('overpaid, withheld:');
    await post('send-withheld');
    expect(await story()).toBe('overpaid: paid overpaid');
  });

  test('is withheld for an order whose payment only the true reference finds', async () => {
    const payment = recibo.simulator.createPayment({ reference });
    const order = recibo.simulator.createOrder({ type: 'online', payments: [payment] });
    order.body.external_reference = '[hidden]';
    await recibo.deliver(order);
    // 0.2.0 has no such table.
    await recibo.sql('DELETE FROM recibo.paid_orders');
    order.body.external_reference = reference;
    await repair();
    await until(async () => (await receivables.get(reference))!.paymentIds.includes(payment.id));
    expect(await story()).toBe('paid, withheld:');
  });

  test('is repaired after an outage, and no other payment is fetched', async () => {
    const other = recibo.simulator.createPayment({ reference: 'plain' });
    await recibo.deliver(other);
    const payment = await payHidden();
    let failures = 2;
    recibo.simulator.intercept = ({ path }) =>
      path.endsWith(payment.id) && failures-- > 0 ? { status: 500, body: {} } : undefined;
    await repair();
    expect(await story()).toBe('paid, withheld:');
    expect(fetchesOf(recibo.simulator, other.id)).toBe(1);
  });
});

describe('a worker of 0.2.0', () => {
  const saveHidden = (id: string) =>
    recibo.sql(
      `UPDATE recibo.stored_resources SET reference = '[hidden]', state = state || '{"externalReference": "[hidden]"}'
       WHERE id = $1`,
      [id],
    );

  test('that stores a hidden reference after the search has it repaired too', async () => {
    await saveHidden((await payHidden()).id);
    await until(repaired);
    expect(await story()).toBe('paid, withheld:');
  });

  test('cannot hide the reference of a payment that counts', async () => {
    const payment = recibo.simulator.createPayment({ reference });
    await recibo.deliver(payment);
    await expect(saveHidden(payment.id)).rejects.toThrow('Upgrade Recibo in this process');
  });
});
