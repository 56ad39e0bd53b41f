import { Receivables } from '../../src/index.js';
import { DAY } from '../../src/platform/values/time.js';
import { TestRecibo } from '../support/recibo.js';

let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start();
  recibo.simulator.searchLagMs = DAY;
});
afterAll(() => recibo.stop());

const declare = (reference: string) =>
  recibo.service.app.get(Receivables).declare(reference, { amount: '100', currency: 'BRL' });

async function payByOrder(reference: string) {
  const payment = recibo.simulator.createPayment({ reference });
  const order = recibo.simulator.createOrder({ type: 'online', payments: [payment] });
  await recibo.deliver(order);
  return { order, payment };
}

test('an order that an earlier release saw paid ships nothing, until its payment is found', async () => {
  const { order, payment } = await payByOrder('before');
  // What that release would have stored.
  await recibo.sql('DELETE FROM recibo.paid_orders');
  await recibo.sql(
    `UPDATE recibo.stored_resources SET state = state - '{refunds,collectorId}'::text[] WHERE kind = 'order'`,
  );
  await declare('before');
  await recibo.deliver(order);
  expect(await recibo.eventTypes(order.id)).toEqual(['order.processed']);
  payment.chargeBack();
  await recibo.deliver(order.update());
  expect(await recibo.eventTypes('before')).toEqual([]);

  await recibo.deliver(payment);
  expect(await recibo.eventTypes('before')).toEqual(['receivable.paid']);
});

test('an earlier release cannot take a receivable that an order has paid for unpaid', async () => {
  const saveAsBefore = `
    UPDATE recibo.receivables SET revision = revision + 1, judged_revision = revision + 1, state = state WHERE reference = $1`;
  await Promise.all([declare('by order'), declare('other')]);
  await payByOrder('by order');
  await expect(recibo.sql(saveAsBefore, ['by order'])).rejects.toThrow('Upgrade Recibo in this process');
  await expect(recibo.sql(saveAsBefore, ['other'])).resolves.toEqual([]);
});
