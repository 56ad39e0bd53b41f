import type { Page } from 'playwright-core';
import { useShippingShop } from '../../support/shipping-shop.js';
import { until } from '../../support/until.js';
import { expectColumn, settled, tabTo, textWith, useChromium, visit } from './chromium.js';

const open = useChromium();
const startShop = useShippingShop();

function changesOf(page: Page) {
  const changes: string[] = [];
  page.on('request', (request) => {
    if (request.method() !== 'GET') changes.push(request.url().split('/').at(-1)!);
  });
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

/** Runs `second` just after `first` has removed or renamed a button. The page's clock is slowed, so no wait can run out. */
async function inAHurry(page: Page, first: () => Promise<unknown>, button: string, second: () => Promise<unknown>) {
  const count = () => page.getByRole('button', { name: button, exact: true }).count();
  const before = await count();
  await page.clock.pauseAt(Date.now() + 1000);
  await first();
  await until(async () => {
    await page.clock.runFor(10);
    return (await count()) < before;
  });
  await second();
  await page.clock.resume();
  await settled(page);
}

test('a second click does not replay the row that has moved under the pointer', async () => {
  const { recibo, shipped, page, changes } = await pointAtFirstReplay();
  await inAHurry(
    page,
    () => press(page),
    'Replay',
    () => press(page),
  );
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
  const skipAndRefresh = async () => {
    await recibo.admin(`handlers/ship/deliveries/${first.id}/skip`, { method: 'POST' });
    await page.evaluate(`document.dispatchEvent(new Event('visibilitychange'))`);
  };
  await inAHurry(page, skipAndRefresh, 'Replay', () => press(page));
  expect([changes, shipped]).toEqual([[], []]);
});

test('Enter, pressed twice or held down, does not resume the handler that it paused', async () => {
  const { dashboard } = await startShop();
  const page = await open(dashboard);
  await visit(page, 'Handlers');
  const changes = changesOf(page);
  await tabTo(page, page.getByRole('button', { name: 'Pause' }));
  await settled(page);
  await inAHurry(
    page,
    () => page.keyboard.press('Enter'),
    'Pause',
    () => page.keyboard.down('Enter'),
  );
  await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  await settled(page);
  expect(changes).toEqual(['pause']);

  await page.keyboard.press('Enter');
  await textWith(page, 'Active');
});
