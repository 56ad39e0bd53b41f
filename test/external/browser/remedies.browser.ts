import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Simulator } from '../../../src/testing/simulator/index.js';
import { handOver, oauthOptions } from '../../support/marketplace.js';
import { URL_KEY } from '../../support/recibo.js';
import { useShippingShop } from '../../support/shipping-shop.js';
import { until } from '../../support/until.js';
import { answer, expectColumn, search, textWith, useChromium, visit } from './chromium.js';

const open = useChromium();
const startShop = useShippingShop();

test("a paused handler's orders wait for that handler, which the overview resumes", async () => {
  const { recibo, dashboard, shipped, sell } = await startShop();
  await recibo.admin('handlers/ship/pause', { method: 'POST' });
  await sell('cart');
  const page = await open(dashboard);
  expect(await textWith(page, '1 waiting for ship, which is paused')).not.toContain('for a seller');
  await page.getByRole('button', { name: 'Resume' }).click();
  await textWith(page, 'Nothing needs attention');
  await recibo.settle();
  expect(shipped).toEqual(['cart']);
});

test.each(['End the hold', 'Replay'])('a target that sent Retry-After is on hold, and "%s" sends', async (button) => {
  let requests = 0;
  const target = createServer((_request, response) => {
    requests += 1;
    response.writeHead(requests === 1 ? 429 : 200, { 'retry-after': '3600', connection: 'close' }).end();
  });
  await once(target.listen(0, '127.0.0.1'), 'listening');
  try {
    const url = `http://127.0.0.1:${(target.address() as AddressInfo).port}`;
    const forwarding = [{ name: 'erp', url, secret: `whsec_${randomBytes(32).toString('base64')}` }];
    const { recibo, mp, dashboard } = await startShop({ forwarding, providers: [] });
    await mp.notify(mp.createPayment());
    await until(async () =>
      (await recibo.list('handlers/erp/deliveries')).some(({ notBefore, reason }) => notBefore && reason),
    );
    const page = await open(dashboard);
    await visit(page, 'Handlers');
    expect(await textWith(page, 'On hold until')).not.toContain('Active');
    await page.getByRole('button', { name: button }).click();
    await expectColumn(page, 'Outcome', ['Delivered']);
    expect(await textWith(page, 'Active')).not.toContain('On hold');
    expect(requests).toBe(2);
  } finally {
    target.close().closeAllConnections();
  }
});

test('the failed fetch of a mistyped id is discarded', async () => {
  const { recibo, dashboard } = await startShop({ retryBaseMs: 1 });
  const page = await open(dashboard);
  await search(page, '404');
  await page.getByRole('button', { name: 'Fetch it' }).click();
  await until(async () => (await recibo.admin('status')).dead === 1);
  await visit(page, 'Overview');
  await page.getByRole('link', { name: 'Review: Some resources could not be fetched' }).click();
  expect(await answer(page, 'Discard', 'accept')).toContain('404');
  await textWith(page, 'No fetch is in this state');
  expect(await recibo.list('attention')).toEqual([]);
});

test('an order that was paid late is reopened from the overview', async () => {
  const { recibo, mp, dashboard, shipped, declare } = await startShop();
  await declare('late');
  await recibo.admin('receivables/late', { method: 'DELETE' });
  await recibo.deliver(mp.createPayment({ reference: 'late', amount: '100' }));
  const page = await open(dashboard);
  expect(await answer(page, 'Reopen order', 'accept')).toContain('late: was cancelled');
  await textWith(page, 'Nothing needs attention');
  await recibo.settle();
  expect(shipped).toEqual(['late']);
});

test('a seller who must reconnect gets a new link', async () => {
  const simulator = await Simulator.start({ urlKey: URL_KEY });
  try {
    const { recibo, dashboard } = await startShop({ simulator, ...oauthOptions(simulator) });
    const seller = simulator.addSeller();
    await handOver(recibo, seller, { alias: 'north' });
    simulator.revoke(seller.sellerId);
    await recibo.deliver(simulator.createPayment({ sellerId: seller.sellerId }));
    const page = await open(dashboard);
    await page.getByRole('button', { name: 'Create a link' }).click();
    expect(await textWith(page, 'Send this link to the seller')).toContain('1 waiting for a seller');
    expect(await page.locator('code.whole').innerText()).toMatch(/^http/);
  } finally {
    await simulator.stop();
  }
});

test('30 refused notifications are recovered by one press, and each shows it', async () => {
  const { recibo, mp, dashboard } = await startShop();
  // The log of refusals keeps only so many of a burst.
  for (const total of [15, 30]) {
    for (let sent = 0; sent < 15; sent += 1) await mp.notify(mp.createPayment(), { secret: 'an-old-secret' });
    await until(async () => (await recibo.list('notifications')).length === total);
  }
  const page = await open(dashboard);
  await visit(page, 'Notifications');
  await page.getByRole('button', { name: 'Recover all' }).click();
  await page.getByText('30 notifications are being recovered').waitFor();
  await expectColumn(page, 'Status', Array<string>(25).fill('Refused Recovered No secret matches the signature.'));
  // The page shows only 25 of them.
  await recibo.settle();
  expect(await recibo.list('payments')).toHaveLength(30);
});

test.each([[{ adminPath: 'internal/recibo' }], [{ adminPath: 'a/b/c', webhookPath: 'hooks/mp' }]])(
  'with %j, Setup shows a URL that accepts an unsigned notification',
  async (paths) => {
    const { mp, dashboard } = await startShop(paths);
    const page = await open(dashboard);
    await visit(page, 'Setup');
    expect(await textWith(page, '?key=')).not.toContain(URL_KEY);
    await page.getByRole('button', { name: 'Show the URL with its key' }).click();
    const url = await page.locator('code.whole').innerText();
    expect(await mp.notify(mp.createPayment(), { url, secret: null })).toBe(200);
  },
);

test('a refused fraud alert and an order reference offer no fetch', async () => {
  const { recibo, mp, dashboard } = await startShop();
  await mp.notify(mp.fraudAlert(mp.createPayment()), { secret: 'an-old-secret' });
  await until(async () => (await recibo.list('notifications')).length > 0);
  const page = await open(dashboard);
  await page.getByRole('link', { name: /^#\d+$/ }).click();
  await textWith(page, 'No fetch can confirm a fraud alert');
  expect(await page.locator('main').getByRole('button').count()).toBe(0);
  await search(page, 'order-999');
  await textWith(page, 'This is not a payment’s id');
  expect(await page.locator('main').getByRole('button').count()).toBe(0);
});

test("a refusal of a stale page's action is in the reader's language", async () => {
  const { recibo, dashboard, sellUnshipped } = await startShop();
  await sellUnshipped('cart');
  const page = await open(dashboard, { locale: 'es-AR' });
  await visit(page, 'Handlers');
  await textWith(page, 'The warehouse is closed');
  await page.route('**/replay', async (route) => {
    await recibo.admin('handlers/ship/replay', { method: 'POST' });
    await recibo.settle();
    await route.continue();
  });
  await page.getByRole('button', { name: 'Reprocesar' }).click();
  const toast = page.locator('.toast .notice');
  expect(await toast.innerText()).toContain('Se entregó mientras tanto');
  expect(await toast.innerText()).not.toMatch(/HTTP|force/);
});
