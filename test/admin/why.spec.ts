import { DAY } from '../../src/platform/values/time.js';
import { declare, Deployments, why } from '../support/deployments.js';
import type { TestRecibo } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';

let shop: Deployments;
let recibo: TestRecibo;

beforeAll(async () => {
  shop = await Deployments.create();
  recibo = await shop.add();
});
afterAll(() => shop.stop());

async function pay(reference: string, options = {}) {
  const payment = shop.simulator.createPayment({ reference, ...options });
  await recibo.deliver(payment);
  return payment;
}

const causes = async (q: string) => (await why(recibo, q)).map(({ cause }) => cause);

test.each<[string[], (reference: string) => Promise<unknown>]>([
  [['not_paid'], (reference) => pay(reference, { status: 'pending' })],
  [['underpaid'], (reference) => pay(reference, { amount: '40.00' })],
  [['other_mode'], (reference) => pay(reference, { liveMode: false })],
  [['history'], (reference) => pay(reference, { at: new Date(Date.now() - DAY) })],
  [['cancelled'], (reference) => recibo.admin(`receivables/${reference}`, { method: 'DELETE' })],
  [['delivered'], (reference) => pay(reference)],
  [['reversed'], async (reference) => recibo.deliver((await pay(reference)).refund())],
  [['fraud_alert', 'delivered'], async (reference) => recibo.deliver(shop.simulator.fraudAlert(await pay(reference)))],
])('a declared order is explained as %j', async (expected, happen) => {
  const reference = `order-${expected[0]}`;
  await declare(recibo, reference);
  await happen(reference);
  await recibo.settle();
  expect(await causes(reference)).toEqual(expected);
});

test('what has no receivable is explained by its payment', async () => {
  expect(await causes('never-heard-of')).toEqual(['unknown']);
  expect(await causes((await pay('undeclared')).id)).toEqual(['not_declared']);
  expect(await causes((await pay('sandbox', { liveMode: false })).id)).toEqual(['other_mode']);
  expect(await causes((await pay('declined', { status: 'rejected' })).id)).toEqual(['not_paid']);
});

test('a skipped delivery is explained, and a pruned one is not taken for delivered', async () => {
  await recibo.admin('handlers/ship-order/pause', { method: 'POST' });
  await declare(recibo, 'skipped');
  await pay('skipped');
  const [{ cause, deliveryId }] = await why(recibo, 'skipped');
  expect(cause).toBe('paused');
  await recibo.admin(`handlers/ship-order/deliveries/${deliveryId}/skip`, { method: 'POST' });
  expect(await causes('skipped')).toEqual(['skipped']);
  await recibo.sql('DELETE FROM recibo.deliveries WHERE id = $1', [deliveryId]);
  expect(await causes('skipped')).toEqual(['pruned']);
});

test('the command says what the API says, and prints a reference as text', async () => {
  const reference = 'cart/7\u001b[2J';
  await declare(recibo, encodeURIComponent(reference));
  const { url, webhookSecret } = shop.simulator;
  const variables = {
    DATABASE_URL: shop.databaseUrl,
    MP_API_URL: url,
    MP_ACCESS_TOKEN: shop.liveToken,
    MP_WEBHOOK_SECRET: webhookSecret,
  };
  const data = await why(recibo, reference);
  expect((await runCli(['why', reference, '--json'], variables)).json()).toEqual({ data });
  expect(await runCli(['why', reference], variables)).toMatchObject({
    code: 0,
    stdout: `cart/7 [2J: ${data[0].message}\n`,
  });
});
