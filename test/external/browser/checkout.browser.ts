import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { AppConfig } from 'mercadopago/dist/utils/config/index.js';
import type { Page } from 'playwright-core';
import { AppModule } from '../../../examples/shop/src/app.module.js';
import { TestKit } from '../../../src/testing/index.js';
import { createDatabase, sql } from '../../support/database.js';
import { until } from '../../support/until.js';
import { textWith, useChromium } from './chromium.js';

const open = useChromium();
let kit: TestKit;

beforeAll(async () => {
  kit = await TestKit.start({ databaseUrl: await createDatabase() });
  kit.redirectSdk(AppConfig);
  await kit.attach(await NestFactory.create(AppModule, { logger: false, abortOnError: false }));
  process.env.SHOP_URL = kit.url;
});
afterAll(() => kit.stop());

const press = (page: Page, name: string) => page.getByRole('button', { name }).click();

async function buyKettle() {
  const page = await open(kit.url, {}, [kit.simulator.url]);
  await press(page, 'Buy a kettle');
  const [, reference] = /Reference: (\S+)/.exec(await textWith(page, 'Total: 149.90 BRL'))!;
  return { page, reference: reference!, checkoutUrl: page.url() };
}

async function statusOf(reference: string) {
  await kit.settle();
  return (await sql(kit.databaseUrl, 'SELECT status FROM orders WHERE reference = $1', [reference]))[0].status;
}

test('the checkout says that it is a simulator, and asks for no card details', async () => {
  const { page } = await buyKettle();
  expect(await page.getByRole('banner').innerText()).toMatch(/Recibo simulator\s+This is not Mercado Pago/);
  expect(await page.getByRole('button').allInnerTexts()).toEqual(['Approve', 'Reject', 'Leave pending']);
  expect(await page.locator('input:not([type=radio]), textarea, img').count()).toBe(0);
});

test('an approved order is paid on the return page, ships, and is recalled by a refund', async () => {
  const { page, reference } = await buyKettle();
  await press(page, 'Approve');
  await textWith(page, 'Your order is paid');
  expect(page.url()).toContain(`${kit.url}/return/${reference}?`);
  expect(await statusOf(reference)).toBe('shipping');
  await fetch(`${kit.url}/orders/${reference}/refund`, { method: 'POST' });
  expect(await statusOf(reference)).toBe('recalled');
});

test('a double click on Approve makes one payment', async () => {
  const { page, checkoutUrl } = await buyKettle();
  // The second click cancels the first request, so it waits for that one to arrive. Playwright cannot reach a page
  // that is navigating, but another tab can.
  const otherTab = await page.context().newPage();
  await otherTab.goto(checkoutUrl);
  // Held until both have arrived, or the browser would leave the page before the second click.
  const clicks: (() => void)[] = [];
  kit.simulator.intercept = ({ method }) =>
    method === 'POST' ? new Promise((resolve) => clicks.push(() => resolve(undefined))) : undefined;
  await page.getByRole('button', { name: 'Approve' }).evaluate((button: HTMLElement) => {
    addEventListener('storage', () => button.click());
    button.click();
  });
  await until(() => clicks.length === 1);
  await otherTab.evaluate(`localStorage.setItem('click', 'again')`);
  await until(() => clicks.length === 2);
  kit.simulator.intercept = undefined;
  for (const release of clicks) release();
  await textWith(page, 'Your order is paid');
  await page.goto(checkoutUrl);
  expect(await page.getByRole('link', { name: 'Payment' }).count()).toBe(1);
});

test("the simulator's root leads to a checkout that was left open", async () => {
  const { page, reference, checkoutUrl } = await buyKettle();
  await page.goto(kit.simulator.url);
  await page.getByRole('link', { name: reference }).click();
  await textWith(page, 'Total: 149.90 BRL');
  expect(page.url()).toBe(checkoutUrl);
});

test('a rejected order does not ship until a second attempt is approved', async () => {
  const { page, reference, checkoutUrl } = await buyKettle();
  await press(page, 'Reject');
  await textWith(page, 'Your order is not paid');
  expect(await statusOf(reference)).toBe('awaiting_payment');
  await page.goto(checkoutUrl);
  await press(page, 'Approve');
  await textWith(page, 'Your order is paid');
  expect(await statusOf(reference)).toBe('shipping');
});

test('a pending Pix ships by its notification, when the buyer pays later and never returns', async () => {
  const { page, reference, checkoutUrl } = await buyKettle();
  await page.getByLabel('Pix').check();
  await press(page, 'Leave pending');
  await textWith(page, 'Complete your Pix');
  expect(await statusOf(reference)).toBe('awaiting_payment');
  await page.goto(checkoutUrl);
  await page.getByRole('link', { name: 'Payment' }).click();
  await textWith(page, 'Status: pending');
  await press(page, 'Approve');
  await textWith(page, 'Status: approved');
  expect(await statusOf(reference)).toBe('shipping');
});
