import { useShippingShop } from '../../support/shipping-shop.js';
import { answer, search, textWith, useChromium } from './chromium.js';

const open = useChromium();
const startShop = useShippingShop();

test('the refund button asks first with the amount, and the timeline shows the refund', async () => {
  const { recibo, dashboard, sell } = await startShop({ refunds: 'on' });
  const payment = await sell('cart');
  const page = await open(dashboard);
  await search(page, 'cart');
  await page.getByLabel('Amount to refund').fill('1.000');
  await textWith(page, 'Enter an amount of at most R$100.00');
  await page.getByLabel('Amount to refund').fill('10,5');
  expect(await answer(page, 'Refund', 'dismiss')).toBe('Refund R$10.50 of order cart? This cannot be undone.');
  expect(await recibo.list('refunds')).toEqual([]);
  await answer(page, 'Refund', 'accept');
  await textWith(page, 'Succeeded');
  expect(payment.body.refunds).toMatchObject([{ amount: 10.5 }]);
});

test('a failed refund needs attention until it is dismissed', async () => {
  const { recibo, mp, dashboard, sell } = await startShop({ refunds: 'on', timings: { confirmMs: 100 } });
  await sell('cart');
  mp.faults.enable('insufficientBalance');
  await recibo.admin('receivables/cart/refunds', { method: 'POST', body: { key: 'return-1' } });
  await recibo.settle();
  const page = await open(dashboard);
  await textWith(page, 'The refund of R$100.00 for order cart failed');
  expect(await answer(page, 'Dismiss', 'accept')).toContain('The buyer has not received it');
  await textWith(page, 'Nothing needs attention');
});

test('there is no refund button while refunds are off', async () => {
  const { dashboard, sell } = await startShop();
  await sell('cart');
  const page = await open(dashboard);
  await search(page, 'cart');
  expect(await textWith(page, 'receivable.paid')).not.toContain('Refund');
});
