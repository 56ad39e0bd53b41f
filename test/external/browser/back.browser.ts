import { useShippingShop } from '../../support/shipping-shop.js';
import { until } from '../../support/until.js';
import { expectColumn, textWith, useChromium, visit } from './chromium.js';

const open = useChromium();
const startShop = useShippingShop();

test("Back and a reload return to a list's third page, and Back to the same height", async () => {
  const { dashboard, sell } = await startShop();
  for (let order = 1; order <= 13; order += 1) await sell(`order-${order}`);
  const page = await open(dashboard, { viewport: { width: 1000, height: 400 } });
  await visit(page, 'Handlers');
  await page.getByLabel('Status').last().selectOption('Queued');
  await page.getByLabel('Status').last().selectOption('Waiting for seller');
  for (const first of ['order-8', 'order-3']) {
    await page.getByRole('button', { name: 'Next' }).click();
    await page.getByRole('link', { name: first }).waitFor();
  }
  const link = page.getByRole('link', { name: 'order-1' });
  await link.scrollIntoViewIfNeeded();
  const top = await page.evaluate('scrollY');
  expect(top).toBeGreaterThan(0);
  await link.click();
  await textWith(page, 'What happened');

  await page.goBack();
  await expectColumn(page, 'Resource', ['order-3', 'order-2', 'order-1']);
  expect(await page.getByLabel('Status').last().inputValue()).toBe('waiting');
  await until(async () => (await page.evaluate('scrollY')) === top);
  await page.reload();
  await expectColumn(page, 'Resource', ['order-3', 'order-2', 'order-1']);
  await visit(page, 'Overview');
  await visit(page, 'Handlers');
  await page.getByRole('link', { name: 'order-13' }).waitFor();
});

test('Back after a change of date shows the earlier date, never a half-typed year', async () => {
  const { dashboard } = await startShop();
  const page = await open(dashboard);
  await visit(page, 'Notifications');
  await page.getByLabel('Period').selectOption('Choose dates');
  const from = page.getByLabel('From', { exact: true });
  await from.pressSequentially('11302024');
  await from.fill('2024-12-24');
  await page.waitForURL(/2024-12-24/);
  for (const day of ['2024-11-30', '']) {
    await page.goBack();
    await until(async () => (await from.inputValue()) === day, 10);
  }
  expect(page.url()).not.toContain('from=');

  await from.evaluate((field: HTMLInputElement) => {
    field.value = '2024-12-25';
    field.dispatchEvent(new Event('change', { bubbles: true }));
    // Before the page has drawn the change.
    history.back();
  });
  await until(async () => (await from.inputValue()) === '', 10);
});
