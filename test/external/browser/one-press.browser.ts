import type { Page } from 'playwright-core';
import { useShippingShop } from '../../support/shipping-shop.js';
import { expectColumn, settled, tabTo, textWith, useChromium, visit } from './chromium.js';

const open = useChromium();
const startShop = useShippingShop();

function changesOf(page: Page) {
  const changes: string[] = [];
  page.on('request', (request) => void (request.method() !== 'GET' && changes.push(request.url().split('/').at(-1)!)));
  return changes;
}

/** The pointer rests on the Replay button of order `c`, the first of three failed deliveries. */
async function pointAtFirstReplay() {
  const shop = await startShop();
  for (const reference of ['a', 'b', 'c']) await shop.sellUnshipped(reference);
  const page = await open(shop.dashboard);
  await visit(page, 'Handlers');
  await page.getByLabel('Status').first().selectOption('Failed');
  await expectColumn(page, 'Resource', ['c', 'b', 'a']);
  await settled(page);
  await page.getByRole('button', { name: 'Replay', exact: true }).first().hover();
  return { ...shop, page, changes: changesOf(page) };
}

async function press(page: Page, clickCount = 1) {
  await page.mouse.down({ clickCount });
  await page.mouse.up({ clickCount });
}

const rowIsGone = (page: Page) =>
  page.waitForFunction(`document.querySelectorAll('td[data-title=Resource]').length === 2`);

test('a second click does not replay the row that has moved under the pointer', async () => {
  const { recibo, shipped, page, changes } = await pointAtFirstReplay();
  await press(page);
  await rowIsGone(page);
  await press(page);
  await settled(page);
  await press(page, 2);
  await settled(page);
  await recibo.settle();
  expect([changes, shipped]).toEqual([['replay'], ['c']]);

  await press(page);
  await expectColumn(page, 'Resource', ['a']);
});

test('a click does nothing when the list has just refreshed itself under the pointer', async () => {
  const { recibo, shipped, page, changes } = await pointAtFirstReplay();
  const [first] = await recibo.list('handlers/ship/deliveries');
  await recibo.admin(`handlers/ship/deliveries/${first.id}/skip`, { method: 'POST' });
  await page.evaluate(`document.dispatchEvent(new Event('visibilitychange'))`);
  await rowIsGone(page);
  await press(page);
  await settled(page);
  expect([changes, shipped]).toEqual([[], []]);
});

test('Enter, pressed twice or held down, does not resume the handler that it paused', async () => {
  const { dashboard } = await startShop();
  const page = await open(dashboard);
  await visit(page, 'Handlers');
  const changes = changesOf(page);
  await tabTo(page, page.getByRole('button', { name: 'Pause' }));
  await page.keyboard.press('Enter');
  await page.waitForFunction(`document.activeElement.textContent === 'Resume'`);
  await page.keyboard.down('Enter');
  await settled(page);
  await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  await settled(page);
  expect(changes).toEqual(['pause']);

  await page.keyboard.press('Enter');
  await textWith(page, 'Active');
});
