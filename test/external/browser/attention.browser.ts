import { ADMIN_TOKEN } from '../../support/admin-client.js';
import { TestRecibo } from '../../support/recibo.js';
import { until } from '../../support/until.js';
import { textWith, useChromium } from './chromium.js';

const open = useChromium();
let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start();
});
afterAll(() => recibo.stop());

async function press(button: string, beside: string) {
  const page = await open(`${recibo.url}/admin/#token=${ADMIN_TOKEN}`);
  page.on('dialog', (dialog) => void dialog.accept());
  await textWith(page, beside);
  await page.getByRole('button', { name: button }).click();
  await textWith(page, 'Nothing needs attention');
  await recibo.settle();
}

const routeOf = (reference: string) => `receivables/${encodeURIComponent(reference)}`;
const declare = (reference: string) =>
  recibo.admin(routeOf(reference), { method: 'PUT', body: { amount: '100', currency: 'BRL' } });

test('an underpaid order is dismissed', async () => {
  const reference = '<b>cart/7</b>';
  await declare(reference);
  await recibo.deliver(recibo.simulator.createPayment({ reference, amount: '40' }));
  await press('Dismiss', `Order ${reference} is underpaid`);
  expect(await recibo.admin(routeOf(reference))).toMatchObject({ status: 'partially_paid' });
});

test.each([
  ['Send events', ['receivable.cancelled']],
  ['Dismiss', []],
])('"%s" ends a withheld order, and emits %j', async (button, types) => {
  await declare(button);
  await recibo.sql(
    `UPDATE recibo.receivables SET last_emitted = '{"status": "open", "fraudAlert": false}', status = 'cancelled',
       state = state || '{"status": "cancelled"}', life = life || '{"cancelledAt": "2026-01-01T00:00:00.000Z"}'
     WHERE reference = $1`,
    [button],
  );
  await press(button, `The upgrade re-evaluated order ${button}`);
  expect(await recibo.eventTypes(button)).toEqual(types);
});

test('an odd response is accepted', async () => {
  const payment = recibo.simulator.createPayment().patch({ status_detail: 'cc_rejected_other_reason' });
  await recibo.simulator.notify(payment);
  await until(async () => (await recibo.list('attention')).length > 0);
  await press('Accept', 'cc_rejected_other_reason');
  expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
});
