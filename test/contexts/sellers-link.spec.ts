import 'reflect-metadata';
import { afterAll, afterEach, beforeAll, describe, expect, it } from '@jest/globals';
import { Injectable, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ReciboSellers } from '../../src/contexts/mp-connect/index.js';
import { ReciboModule } from '../../src/index.js';
import { handOver, oauthOptions, PUBLIC_URL, refreshesOf, startMarketplace } from '../support/marketplace.js';
import type { TestRecibo } from '../support/recibo.js';

let recibo: TestRecibo;
beforeAll(async () => void (recibo = await startMarketplace()));
afterEach(() => void (recibo.simulator.intercept = undefined));
afterAll(async () => {
  await recibo.stop();
  await recibo.simulator.stop();
});

const post = (route: string, body: object) => recibo.request(route, { method: 'POST', body });
const statusOf = async (resourceId: string) => (await recibo.list('notifications', { resourceId }))[0].status;

async function agree(options = {}, { sellerId } = recibo.simulator.addSeller()) {
  const { url } = await recibo.admin('sellers/links', { method: 'POST', body: options });
  const callback = new URL(recibo.simulator.authorize(url, { sellerId }).replace(PUBLIC_URL, recibo.url));
  return { url: new URL(url), callback, sellerId };
}

describe('the link flow', () => {
  it('connects a seller with PKCE, once for each link', async () => {
    const { url, callback, sellerId } = await agree({ alias: 'loja-1' });
    expect(url.searchParams.get('code_challenge_method')).toBe('S256');
    const pages = await Promise.all([fetch(callback), fetch(callback)]);
    expect(pages.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 400]);
    expect(await pages.find(({ ok }) => ok)!.text()).toContain('Your account is connected');
    const seller = { id: sellerId, status: 'connected', aliases: ['loja-1'] };
    expect(await recibo.admin(`sellers/${sellerId}`)).toMatchObject({ ...seller, app: 'default', mode: 'live' });
    expect(await recibo.events(sellerId)).toMatchObject([
      { type: 'seller.connected', historical: false, resource: { kind: 'seller' }, data: { seller } },
    ]);
  });

  it('refuses a state that is unknown or has expired, without asking Mercado Pago', async () => {
    const { callback } = await agree();
    const calls = recibo.simulator.calls.length;
    expect((await fetch(callback.href.replace('state=', 'state=%00x'))).status).toBe(400);
    await recibo.sql(`UPDATE recibo.seller_links SET expires_at = now() - interval '1 s'`);
    expect((await fetch(callback)).status).toBe(400);
    expect(recibo.simulator.calls).toHaveLength(calls);
  });

  it("refuses a code that was given for another link's challenge", async () => {
    const [one, other] = [await agree(), await agree()];
    one.callback.searchParams.set('code', other.callback.searchParams.get('code')!);
    expect(await (await fetch(one.callback)).text()).toContain('did not accept');
  });

  it('shows a denial on a page that repeats nothing of the request', async () => {
    const { callback, sellerId } = await agree();
    callback.searchParams.delete('code');
    callback.searchParams.set('error', '<script>');
    const page = await fetch(callback);
    expect(page.headers.get('content-type')).toContain('text/html');
    expect(await page.text()).toMatch(/^(?![^]*<script>)[^]*was not given/);
    expect((await recibo.request(`sellers/${sellerId}`)).status).toBe(404);
  });

  it('lets the seller load the page again after an outage', async () => {
    const { callback } = await agree();
    recibo.simulator.intercept = () => ({ status: 500 });
    expect((await fetch(callback)).status).toBe(503);
    recibo.simulator.intercept = undefined;
    expect((await fetch(callback)).status).toBe(200);
  });

  it('keeps new tokens when /users/me fails, and learns the mode before the first sale', async () => {
    const { callback, sellerId } = await agree({}, recibo.simulator.addSeller({ testUser: true }));
    recibo.simulator.intercept = ({ path }) => (path === '/users/me' ? { status: 500 } : undefined);
    expect((await fetch(callback)).status).toBe(200);
    recibo.simulator.intercept = undefined;
    const payment = recibo.simulator.createPayment({ sellerId });
    await recibo.deliver(payment);
    expect(await recibo.events(payment.id)).toMatchObject([{ mode: 'test' }]);
  });

  it.each([
    [PUBLIC_URL, [], '/api'],
    [`${PUBLIC_URL}/api/`, [], '/api'],
    [PUBLIC_URL, ['oauth/mercadopago/callback'], ''],
  ])('works in any module of a host with a global prefix: %s, less %j', async (publicUrl, exclude, prefix) => {
    @Injectable()
    class Shop {
      constructor(readonly sellers: ReciboSellers) {}
    }
    @Module({ providers: [Shop] })
    class ShopModule {}
    const { simulator, databaseUrl } = recibo;
    const options = { ...oauthOptions(simulator), publicUrl, databaseUrl, apiUrl: simulator.url, webhookSecret: 's' };
    @Module({ imports: [ReciboModule.forRoot({ ...options, role: 'web' }), ShopModule] })
    class Host {}
    const host = (await NestFactory.create(Host, { logger: false })).setGlobalPrefix('api', { exclude });
    try {
      await host.listen(0, '127.0.0.1');
      const { sellers } = host.get(Shop);
      const { url, redirectUri } = await sellers.createLink({ alias: 'hosted' });
      expect(redirectUri).toBe(`${PUBLIC_URL}${prefix}/oauth/mercadopago/callback`);
      const { sellerId } = simulator.addSeller();
      const page = await fetch(simulator.authorize(url, { sellerId }).replace(PUBLIC_URL, await host.getUrl()));
      expect(page.status).toBe(200);
      expect(await sellers.accessToken('hosted')).toMatch(new RegExp(`^APP_USR.*${sellerId}$`));
      await expect(sellers.accessToken('nobody')).rejects.toThrow('is not connected');
    } finally {
      await host.close();
    }
  });
});

describe('taking over tokens', () => {
  it('resumes the work that waited under the id and under the alias', async () => {
    const { simulator } = recibo;
    const seller = simulator.addSeller();
    const [byId, byAlias] = [
      simulator.createPayment({ sellerId: seller.sellerId }),
      simulator.createPayment({ sellerId: seller.sellerId }),
    ];
    await recibo.deliver(byId);
    await recibo.deliver(byAlias, { channel: 'ipn', url: `${recibo.webhookUrl}?cliente=42` });
    await recibo.deliver(simulator.connection(seller.sellerId, 'authorized'));
    expect([await statusOf(byId.id), await statusOf(byAlias.id)]).toEqual(['waiting', 'waiting']);
    await handOver(recibo, seller, { alias: '42' });
    await recibo.settle();
    for (const { id } of [byId, byAlias]) {
      expect(await recibo.events(id)).toMatchObject([{ type: 'payment.approved', sellerId: seller.sellerId }]);
    }
    expect(await statusOf(seller.sellerId)).toBe('processed');
  });

  it("cuts over at the second of the seller's first connection", async () => {
    const seller = recibo.simulator.addSeller();
    const second = Math.floor(Date.parse((await handOver(recibo, seller)).connectedAt) / 1000) * 1000;
    await recibo.sql(`UPDATE recibo.installation SET started_at = started_at - interval '1 day'`);
    for (const [at, historical] of [
      [second - 1000, true],
      [second, false],
    ] as const) {
      const payment = recibo.simulator.createPayment({ sellerId: seller.sellerId, at: new Date(at) });
      await recibo.deliver(payment);
      expect((await recibo.events(payment.id))[0]).toMatchObject({ historical });
    }
  });

  it('refreshes an access token that has already expired', async () => {
    const seller = recibo.simulator.addSeller();
    recibo.simulator.expireAccessToken(seller.sellerId);
    expect(await handOver(recibo, seller)).toMatchObject({ id: seller.sellerId, status: 'connected' });
    expect(refreshesOf(recibo.simulator, seller.sellerId)).toBe(1);
  });

  it('keeps the newer pair when an import is run again', async () => {
    const seller = recibo.simulator.addSeller();
    const sellers = recibo.service.app.get(ReciboSellers);
    await handOver(recibo, seller);
    const newer = await sellers.accessToken(seller.sellerId, { refused: seller.accessToken });
    await handOver(recibo, seller);
    expect(newer).not.toBe(seller.accessToken);
    expect(await sellers.accessToken(seller.sellerId)).toBe(newer);
    expect(await recibo.eventTypes(seller.sellerId)).toEqual(['seller.connected']);
  });

  it.each([
    [{}, 'refuses both tokens'],
    [{ accessToken: 'a b' }, 'accessToken must be'],
    [{ refreshToken: 'a b' }, 'refreshToken must be'],
    [{ refreshToken: undefined }, 'refuses the access token'],
    [{ expiresAt: 'soon' }, 'expiresAt must be'],
    [{ app: 'other' }, 'uses OAuth: default'],
    [{ alias: 'a/b' }, 'alias must be'],
  ])('names what is wrong with %j', async (change, fault) => {
    const response = await post('sellers', {
      accessToken: 'APP_USR-no',
      refreshToken: 'TG-no',
      expiresAt: '2030-01-01',
      ...change,
    });
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(fault)]);
  });

  it('lists sellers by page and by filter, to the admin only', async () => {
    const { id } = await handOver(recibo, recibo.simulator.addSeller({ testUser: true }), { alias: 'listed' });
    expect(await recibo.list('sellers', { limit: '1' })).toEqual(await recibo.list('sellers'));
    expect(await recibo.list('sellers', { alias: 'listed', mode: 'test', status: 'connected' })).toMatchObject([
      { id },
    ]);
    expect(await recibo.list('sellers', { sellerId: id, mode: 'live' })).toEqual([]);
    expect((await recibo.request('sellers/links', { method: 'POST', token: 'wrong' })).status).toBe(401);
  });

  it("leaves the application's own account working, also under an alias whose OAuth tokens are gone", async () => {
    const { simulator } = recibo;
    const first = simulator.createPayment();
    await recibo.deliver(first);
    await handOver(recibo, simulator.addSeller({ sellerId: simulator.sellerId }), { alias: 'own' });
    await recibo.sql(`UPDATE recibo.sellers SET status = 'disconnected', tokens = NULL WHERE id = $1`, [
      simulator.sellerId,
    ]);
    const second = simulator.createPayment();
    await recibo.deliver(second, { channel: 'ipn', url: `${recibo.webhookUrl}?seller=own` });
    for (const { id } of [first, second]) expect(await recibo.eventTypes(id)).toEqual(['payment.approved']);
  });
});
