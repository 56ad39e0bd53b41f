import { useShippingShop } from '../../support/shipping-shop.js';
import { until } from '../../support/until.js';
import { answer, search, textWith, useChromium, visit } from './chromium.js';

const open = useChromium();
const startShop = useShippingShop();

test('after a fraud alert no card is green, and Replay ships only after a yes', async () => {
  const { recibo, mp, dashboard, shipped, sellUnshipped } = await startShop();
  await recibo.deliver(mp.fraudAlert(await sellUnshipped('flagged')));
  const page = await open(dashboard);
  await search(page, 'flagged');
  await textWith(page, 'Mercado Pago suspects fraud');
  expect(await page.locator('.subjects .badge.bad').allInnerTexts()).toEqual(['Fraud alert', 'Fraud alert']);
  expect(await page.locator('.subjects .good').count()).toBe(0);

  expect(await answer(page, 'Replay', 'dismiss')).toContain('flagged: has a fraud alert');
  expect(await recibo.list('handlers/ship/deliveries')).toMatchObject([{ status: 'dead' }]);
  await answer(page, 'Replay', 'accept');
  await textWith(page, 'Delivered');
  expect(shipped).toEqual(['flagged']);
});

test("Replay asks in the reader's language about a refund that the page does not show yet, or when it cannot check", async () => {
  const { recibo, dashboard, shipped, sellUnshipped } = await startShop();
  const payment = await sellUnshipped('cart');
  const page = await open(dashboard, { locale: 'pt-BR' });
  await search(page, 'cart');
  await textWith(page, 'The warehouse is closed');
  await recibo.deliver(payment.refund());
  expect(await answer(page, 'Reprocessar', 'dismiss')).toContain('cart: teve reembolso');
  await page.route('**/shipping-risks/**', (route) => route.abort());
  expect(await answer(page, 'Reprocessar', 'dismiss')).toContain('não conseguiu verificar');
  expect(shipped).toEqual([]);
});

test('replaying all, resuming and reopening each name the orders that should not ship', async () => {
  const { recibo, mp, dashboard, shipped, sell, sellUnshipped } = await startShop();
  await sellUnshipped('good');
  await sellUnshipped('cancelled');
  await recibo.admin('receivables/cancelled', { method: 'DELETE' });
  await recibo.admin('handlers/ship/pause', { method: 'POST' });
  await recibo.deliver(mp.fraudAlert(await sell('flagged')));
  await recibo.admin('receivables/flagged', { method: 'DELETE' });

  const page = await open(dashboard);
  await visit(page, 'Handlers');
  expect(await answer(page, 'Replay all failed', 'dismiss')).toMatch(/1 order .*\n• cancelled: was cancelled/);
  expect(await answer(page, 'Resume', 'dismiss')).toMatch(/1 order .*\n• flagged: has a fraud alert/);
  await search(page, 'flagged');
  expect(await answer(page, 'Reopen order', 'dismiss')).toContain('has a fraud alert');
  expect(shipped).toEqual([]);
});

test('missed events name a refunded order, and once they are sent the timeline does not deny it', async () => {
  const { recibo, dashboard, shipped, sell } = await startShop();
  const at = new Date('2020-06-01T15:00:00Z');
  await sell('old', at);
  await recibo.deliver((await sell('refunded', at)).refund());
  const page = await open(dashboard);
  await search(page, 'old');
  const step = page.getByRole('listitem').filter({ hasText: /receivable\.paid(?! →)/ });
  expect(await step.innerText()).toContain('not sent to handlers');

  await visit(page, 'Handlers');
  await page.getByText('Missed events').click();
  await page.getByLabel('From', { exact: true }).fill('2020-06-01');
  await page.getByLabel('To', { exact: true }).fill('2020-05-01');
  await page.getByRole('button', { name: 'Count and send' }).click();
  await textWith(page, 'The period ends before it starts');
  await page.getByLabel('To', { exact: true }).fill('2020-06-01');
  expect(await answer(page, 'Count and send…', 'accept')).toMatch(
    /• refunded: was refunded[^]*never received 2 events/,
  );
  await until(() => shipped.includes('old'));
  await search(page, 'old');
  await textWith(page, 'Delivered');
  expect(await step.innerText()).toMatch(/From before the cut-over$/);
});
