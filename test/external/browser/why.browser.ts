import { DAY } from '../../../src/platform/values/time.js';
import { useShippingShop } from '../../support/shipping-shop.js';
import { accountStatement, RELEASE, timeOf, upload } from '../../support/statements.js';
import { until } from '../../support/until.js';
import { answer, search, textWith, useChromium, visit } from './chromium.js';

const open = useChromium();
const startShop = useShippingShop();

test('the timeline says that the handler is paused, and resumes it', async () => {
  const { recibo, dashboard, shipped, sell } = await startShop();
  await recibo.admin('handlers/ship/pause', { method: 'POST' });
  await sell('cart');
  const page = await open(dashboard);
  await search(page, 'cart');
  await textWith(page, 'The sale waits, because ship is paused.');
  await page.getByRole('button', { name: 'Resume' }).click();
  await textWith(page, 'ship has received the sale.');
  expect(shipped).toEqual(['cart']);
});

test('the timeline says that the payment was a test', async () => {
  const { recibo, mp, dashboard, declare } = await startShop();
  await declare('cart');
  await recibo.deliver(mp.createPayment({ reference: 'cart', liveMode: false }));
  const page = await open(dashboard);
  await search(page, 'cart');
  expect(await textWith(page, 'It was paid in another mode')).toContain('does not ship it');
});

test.each([
  ['refused', 'Recibo refused a notification of', 'Fetch what was refused'],
  ['lost', 'Recibo has recorded no approved payment.', 'Ask Mercado Pago'],
])('an order whose notification was %s is explained, and one press ships it', async (fate, sentence, button) => {
  const { recibo, mp, dashboard, shipped, declare } = await startShop();
  await declare('cart');
  const payment = mp.createPayment({ reference: 'cart' });
  if (fate === 'refused') {
    await mp.notify(payment, { secret: 'the-renewed-secret' });
    await until(async () => (await recibo.list('notifications')).length);
  }
  const page = await open(dashboard);
  await search(page, 'cart');
  await textWith(page, sentence);
  await page.getByRole('button', { name: button }).click();
  await textWith(page, 'ship has received the sale.');
  expect(shipped).toEqual(['cart']);
});

test('the overview names the sales that the cut-over withheld, and sends them after asking', async () => {
  const { recibo, dashboard, shipped, sell } = await startShop({ cutover: new Date(Date.now() + DAY) });
  await sell('cart-1');
  await sell('cart-2');
  const page = await open(dashboard);
  await textWith(page, '2 orders are held up');
  await page.getByRole('link', { name: 'cart-2' }).first().waitFor();
  expect(await answer(page, 'Send withheld sales', 'accept')).toContain('This can ship orders');
  await until(() => shipped.length === 2);
  await recibo.settle();
  expect(await recibo.list('attention')).toMatchObject([{ kind: 'future_cutover' }]);
});

test('an order that was paid twice shows its excess, and is dismissed', async () => {
  const { dashboard, sell } = await startShop();
  await sell('cart');
  await sell('cart');
  const page = await open(dashboard);
  expect(await textWith(page, 'Order cart has R$100.00 of unclaimed money')).toContain('Refund the excess');
  await answer(page, 'Dismiss', 'accept');
  await textWith(page, 'Nothing needs attention');
});

test('the statements do not say "None" while a sale cannot be checked', async () => {
  const { recibo, mp, dashboard } = await startShop();
  const sale = mp
    .createPayment({ reference: 'cart', at: timeOf(13) })
    .at(timeOf(13))
    .release();
  await recibo.deliver(sale);
  mp.intercept = ({ path }) => (path.startsWith('/v1/payments/') ? { status: 500 } : undefined);
  await upload(recibo, accountStatement('0.00', [[13, RELEASE, sale.id, '50.00']]), 'from=2026-03-01&to=2026-03-31');
  const page = await open(dashboard);
  await textWith(page, '1 sale is not checked against the statements');
  await visit(page, 'Statements');
  expect(await textWith(page, 'Not known yet: 1 sale is not checked.')).not.toContain('None.');
});
