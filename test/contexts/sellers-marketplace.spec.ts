import 'reflect-metadata';
import { Get, Module } from '@nestjs/common';
import { IsString } from 'class-validator';
import { AdminController, Input, Receivables, ReciboLedger, ReciboResources, ReciboSellers } from '../../src/index.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { DAY } from '../../src/platform/values/time.js';
import { handOver, refreshesOf, startMarketplace } from '../support/marketplace.js';
import type { TestRecibo } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';
import { until } from '../support/until.js';

class ShopPath {
  @IsString() sellerId!: string;
}

@AdminController('shops')
class ShopsController {
  @Get(':sellerId')
  find(@Input('params', ShopPath) path: ShopPath) {
    return path;
  }
}

@Module({ controllers: [ShopsController] })
class ShopsModule {}

let recibo: TestRecibo;
let mp: TestRecibo['simulator'];

beforeAll(async () => {
  recibo = await startMarketplace({ imports: [ShopsModule] });
  mp = recibo.simulator;
});
afterAll(async () => {
  await recibo.stop();
  await mp.stop();
});

async function followLink(body: object, { query = '', headers = {}, sellerId = mp.addSeller().sellerId } = {}) {
  const { url } = await recibo.admin('sellers/links', { method: 'POST', body });
  const { pathname, search } = new URL(mp.authorize(url, { sellerId }));
  return fetch(recibo.url + pathname + search + query, { redirect: 'manual', headers });
}

test.each(['shop-42', '42'])("the alias %s works wherever a seller's id does", async (alias) => {
  const { sellerId } = await handOver(recibo, mp.addSeller(), { alias });
  const { app } = recibo.service;
  expect(
    await app.get(Receivables).declare('cart', { amount: '100.00', currency: 'BRL' }, { sellerId: alias }),
  ).toMatchObject({ sellerId });
  const payment = mp.createPayment({ sellerId, reference: 'cart' });
  await recibo.deliver(payment);
  expect(await recibo.admin(`receivables/cart?sellerId=${alias}`)).toMatchObject({ status: 'paid' });
  expect(await recibo.list('payments', { sellerId: alias })).toMatchObject([{ id: payment.id }]);
  expect(await recibo.admin(`sellers/${alias}`)).toMatchObject({ sellerId });
  expect(await recibo.admin(`shops/${alias}`)).toEqual({ sellerId });
  expect(await app.get(ReciboResources).get('payment', payment.id, { sellerId: alias })).toMatchObject({ sellerId });
  expect(await app.get(ReciboLedger).report({ sellerId: alias })).toMatchObject({
    sellerId,
    summary: { sales: '100.00' },
  });
  expect(await app.get(ReciboSellers).get(alias)).toMatchObject({ id: sellerId, status: 'connected' });
  expect((await recibo.request('sweeps', { method: 'POST', body: { sellerId: alias } })).status).toBe(202);
});

test('an alias that nobody has reads nothing, and declares nothing', async () => {
  const { app } = recibo.service;
  expect([await recibo.list('payments', { sellerId: 'nobody' }), await app.get(ReciboSellers).get('nobody')]).toEqual([
    [],
    undefined,
  ]);
  expect(await app.get(ReciboLedger).balances({ sellerId: 'nobody' })).toEqual({ data: [] });
  await expect(
    app.get(Receivables).declare('cart', { amount: '1.00', currency: 'BRL' }, { sellerId: 'nobody' }),
  ).rejects.toThrow('alias');
});

test('an alias that two applications have is refused, unless the request names the application', async () => {
  const simulator = await Simulator.start();
  const { clientId, clientSecret, webhookSecret } = simulator;
  const market = await startMarketplace({
    simulator,
    applications: [{ name: 'outlet', clientId, clientSecret, webhookSecret }],
  });
  try {
    await handOver(market, simulator.addSeller(), { alias: 'twin', app: 'default' });
    const { sellerId } = await handOver(market, simulator.addSeller(), { alias: 'twin', app: 'outlet' });
    expect((await market.request('sellers/twin')).status).toBe(409);
    expect(await market.admin('sellers/twin?app=outlet')).toMatchObject({ sellerId });
    expect(await market.list('sellers', { sellerId: 'twin', app: 'outlet' })).toMatchObject([{ sellerId }]);
  } finally {
    await market.stop();
    await simulator.stop();
  }
});

test('the command line takes an alias', async () => {
  const { sellerId } = await handOver(recibo, mp.addSeller(), { alias: 'till' });
  await recibo.deliver(mp.createPayment({ sellerId }));
  const { stdout } = await runCli(['ledger', 'balances', '--seller', 'till'], { DATABASE_URL: recibo.databaseUrl });
  expect(stdout).toContain(sellerId);
});

test('a second alias emits seller.connected, and the same one again does not', async () => {
  const { sellerId } = mp.addSeller();
  for (const alias of ['first', 'second', 'second']) await followLink({ alias }, { sellerId });
  expect((await recibo.events(sellerId)).map(({ type, data }) => [type, data.seller.aliases])).toEqual([
    ['seller.connected', ['first']],
    ['seller.connected', ['first', 'second']],
  ]);
});

test("a seller returns to the link's own returnUrl, whatever the browser asks for", async () => {
  const returnUrl = 'https://shop.example/panel?tab=pay';
  const locationAfter = async (query: string) => (await followLink({ returnUrl }, { query })).headers.get('location');
  expect(await locationAfter('&returnUrl=https://other.example')).toBe(`${returnUrl}&status=connected`);
  expect(await locationAfter('&error=access_denied')).toBe(`${returnUrl}&status=denied`);
  expect((await followLink({}, { query: '&returnUrl=https://other.example' })).status).toBe(200);
  for (const bad of ['javascript:alert(1)', '/panel', 'https://user:secret@shop.example']) {
    expect((await recibo.request('sellers/links', { method: 'POST', body: { returnUrl: bad } })).status).toBe(400);
  }
});

test.each([
  ['pt-BR,pt;q=0.9,en;q=0.8', 'Sua conta está conectada'],
  ['fr,es-AR;q=0.9', 'Tu cuenta está conectada'],
  ['de', 'Your account is connected'],
])('the page for %s says "%s"', async (language, title) => {
  expect(await (await followLink({}, { headers: { 'accept-language': language } })).text()).toContain(title);
});

test('a borrowed token is never refreshed, and needs attention as it ends, until the current one is sent', async () => {
  const { sellerId, accessToken } = mp.addSeller();
  const lend = (token: string, days: number) =>
    recibo.admin('sellers', {
      method: 'POST',
      body: { accessToken: token, expiresAt: new Date(Date.now() + days * DAY) },
    });
  const items = async () =>
    (await recibo.list('attention'))
      .filter(({ subject }) => subject === sellerId)
      .map(({ kind, severity }) => `${kind} ${severity}`);
  expect(await lend(accessToken, 13)).toMatchObject({ borrowed: true });
  await recibo.deliver(mp.createPayment({ sellerId }));
  expect(await items()).toEqual([]);
  await lend(accessToken, 2);
  expect(await items()).toEqual(['borrowed_token warning']);

  mp.expireAccessToken(sellerId);
  const payment = mp.createPayment({ sellerId });
  await recibo.deliver(payment);
  expect(await items()).toEqual(['borrowed_token error']);
  // An item with a deadline is alerted again when it becomes an error.
  expect((await recibo.list('attention')).find(({ subject }) => subject === sellerId).details).toHaveProperty(
    'deadline',
  );
  await lend(mp.addSeller({ sellerId }).accessToken, 100);
  await until(async () => (await recibo.eventTypes(payment.id)).length > 0);
  expect([await items(), refreshesOf(mp, sellerId)]).toEqual([[], 0]);
});
