import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { ADMIN_TOKEN } from '../../support/admin-client.js';
import { createDatabase } from '../../support/database.js';
import { TestRecibo } from '../../support/recibo.js';
import { optionsFor, shopModule } from '../../support/shop-host.js';
import { search, textWith, useChromium, visit } from './chromium.js';

const READ_TOKEN = 'read+only/token-of-the-tests=';

const open = useChromium();
let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start({ adminReadToken: READ_TOKEN });
});
afterAll(() => recibo.stop());

const signedIn = (token = ADMIN_TOKEN) => open(`${recibo.url}/admin/#token=${token}`);

test('a wrong token is refused, the right one signs in, and signing out forgets it', async () => {
  const page = await open(`${recibo.url}/admin`);
  const signIn = async (token: string) => {
    await page.getByLabel('Admin token').fill(token);
    await page.keyboard.press('Enter');
  };
  for (const wrong of ['not-the-token', 'senha-errada-ç€']) {
    await signIn(wrong);
    await textWith(page, 'That token was not accepted');
    await page.reload();
  }
  await signIn(ADMIN_TOKEN);
  await textWith(page, 'Needs attention');
  expect(await page.evaluate('JSON.stringify(localStorage)')).not.toContain(ADMIN_TOKEN);
  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByLabel('Admin token').waitFor();
  await page.reload();
  await page.getByLabel('Admin token').waitFor();
});

test('a new installation says that it has nothing, claims no share, and cannot simulate', async () => {
  const page = await signedIn();
  const text = await textWith(page, 'Nothing needs attention');
  expect(text).toContain('Notifications delivered — 0 of 0');
  expect(text).toContain('No notification has arrived yet');
  expect(text).not.toContain('Simulate');
  await visit(page, 'Money');
  await textWith(page, 'Nothing is booked yet');
  await visit(page, 'Handlers');
  await textWith(page, 'No durable handler');
  await visit(page, 'Setup');
  await textWith(page, recibo.webhookUrl);
});

test('a wait and a failure are not passed off as "nothing", and trying again recovers', async () => {
  const page = await signedIn();
  let fail!: () => void;
  const failure = new Promise<void>((resolve) => (fail = resolve));
  await page.route('**/v1/ledger/balances', (route) => failure.then(() => route.abort()));
  await visit(page, 'Money');
  expect(await page.getByRole('status').innerText()).toBe('Loading…');
  fail();
  expect(await textWith(page, 'Recibo could not be reached')).not.toContain('Nothing is booked');
  await page.unroute('**/v1/ledger/balances');
  await page.getByRole('button', { name: 'Try again' }).click();
  expect(await textWith(page, 'Nothing is booked')).not.toContain('could not be reached');

  await page.goto(`${recibo.url}/admin/#/notification?id=999999`);
  await textWith(page, 'It does not exist');
  await page.getByText('Technical details').click();
  expect(await textWith(page, 'HTTP 404')).toContain('There is no notification 999999');
});

test('a payment that was never announced is fetched from the search, and its suspense is shown', async () => {
  const payment = recibo.simulator.createPayment({ amount: '100.00', reference: 'unannounced' });
  payment.patch({ transaction_details: { net_received_amount: 90 } });
  const page = await signedIn();
  await search(page, payment.id);
  await page.getByRole('button', { name: 'Fetch it' }).click();
  await textWith(page, 'payment.approved');
  await visit(page, 'Overview');
  await page.getByRole('link', { name: 'Review: R$5.01 is in suspense' }).click();
  expect(await textWith(page, 'Balances')).toContain('R$5.01 is in suspense');
});

test('a dead notification says why and is replayed, but not with the read-only token', async () => {
  const payment = recibo.simulator.createPayment();
  recibo.simulator.intercept = ({ path }) => (path.includes(payment.id) ? { status: 403 } : undefined);
  await recibo.deliver(payment);
  recibo.simulator.intercept = undefined;

  const reader = await signedIn(READ_TOKEN);
  await search(reader, payment.id);
  expect(await textWith(reader, '1 step failed')).toContain('403');
  await reader.getByText('Read-only').waitFor();
  expect(await reader.locator('main').getByRole('button').count()).toBe(0);

  const page = await signedIn();
  await search(page, payment.id);
  await page.getByRole('link', { name: /^#\d+$/ }).click();
  expect(await textWith(page, 'every attempt to fetch the resource failed')).toContain('403');
  await page.getByRole('button', { name: 'Replay' }).click();
  await textWith(page, 'Processed');
});

test('in an Express host under a prefix, it finds its API, and pauses and resumes a handler', async () => {
  const shop = shopModule(await createDatabase(), optionsFor(recibo.simulator));
  const host = await NestFactory.create(shop, { logger: false, forceCloseConnections: true });
  try {
    await host.setGlobalPrefix('api').listen(0, '127.0.0.1');
    const page = await open(`${await host.getUrl()}/api/admin#token=${ADMIN_TOKEN}`);
    await visit(page, 'Setup');
    await textWith(page, `${await host.getUrl()}/api/webhooks/mercadopago`);
    await visit(page, 'Handlers');
    await page.getByRole('button', { name: 'Pause' }).click();
    await page.getByRole('button', { name: 'Resume' }).click();
    expect(await textWith(page, 'Active')).toContain('ship');
  } finally {
    await host.close();
  }
});
