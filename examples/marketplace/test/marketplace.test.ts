import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { NestFactory } from '@nestjs/core';
import { ReciboLedger, ReciboResources } from 'recibo';
import { TestKit } from 'recibo/testing';
import { DataSource } from 'typeorm';
import { AppModule } from '../src/app.module.js';
import { sessions } from '../src/sessions.js';

const kit = await TestKit.start();
after(() => kit.stop());
process.env.PLATFORM_ACCOUNT_ID = kit.simulator.sellerId;
const app = await kit.attach(await NestFactory.create(AppModule, { logger: ['error'] }));

sessions.set('north', { email: 'north@example.com', shop: 'north' });
sessions.set('south', { email: 'south@example.com', shop: 'south' });
sessions.set('staff', { email: 'staff@example.com', isStaff: true });

function send(session: string, path: string, body?: object) {
  const headers = { cookie: `session=${session}`, 'content-type': 'application/json' };
  return fetch(kit.url + path, {
    headers,
    redirect: 'manual',
    ...(body && { method: 'POST', body: JSON.stringify(body) }),
  });
}

const call = async (...request: Parameters<typeof send>) => JSON.parse(await (await send(...request)).text());

async function sell(shop: string): Promise<string> {
  const { reference, checkoutUrl } = await call('', `/shops/${shop}/orders`, {});
  await kit.deliver(kit.simulator.pay(checkoutUrl));
  return reference;
}

void test('two sellers connect, and one returns to the shop', async () => {
  await kit.connectSeller('north');
  const link = (await send('south', '/my-shop/connection', {})).headers.get('location')!;
  const { pathname, search } = new URL(kit.simulator.authorize(link, kit.simulator.addSeller()));
  const back = await send('south', pathname + search);
  assert.match(back.headers.get('location')!, /\/my-shop\?status=connected$/);
  assert.deepEqual(
    [await call('north', '/my-shop'), await call('south', '/my-shop')],
    [{ status: 'connected' }, { status: 'connected' }],
  );
});

void test('the platform earns its commissions, less their share of a refund, and owes its tax', async () => {
  const reference = await sell('north');
  await sell('south');
  await sell('south');
  assert.equal(
    (await send('south', `/my-shop/orders/${reference}/refunds`, { key: 'a', amount: '40.00' })).status,
    404,
  );
  await call('north', `/my-shop/orders/${reference}/refunds`, { key: 'a', amount: '40.00' });
  await kit.settle();

  const ledger = app.get(ReciboLedger);
  const { data } = await ledger.balances({ sellerId: kit.simulator.sellerId });
  assert.deepEqual(Object.fromEntries(data.map(({ account, balance }) => [account, balance])), {
    'assets:commissions': '26.00',
    'income:commissions': '-26.00',
    'expenses:iss': '1.30',
    'liabilities:iss': '-1.30',
  });
  assert.equal((await ledger.commissions({ sellerId: 'north' })).data[0]?.amount, '6.00');
});

void test('each seller sees only their own statement and coming releases', async () => {
  const [north, south] = [await call('north', '/my-shop/statement'), await call('south', '/my-shop/statement')];
  assert.deepEqual([north.summary.sales, north.summary.refunds, south.summary.sales], ['100.00', '40.00', '200.00']);
  assert.deepEqual([north.releases[0].amount, south.releases[0].amount], [north.summary.net, south.summary.net]);
  assert.equal((await send('north', '/admin/v1/ledger/balances')).status, 401);
});

void test('the staff rebuild a projection with their own login', async () => {
  await app.get(DataSource).query('UPDATE sales SET count = 99');
  assert.equal((await send('staff', '/admin/v1/projections/sales/rebuild', {})).status, 202);
  await kit.settle();
  assert.deepEqual(await call('staff', '/admin/v1/sales?sellerId=south'), { count: 2 });
  assert.equal((await call('staff', '/admin/v1/audit')).data[0].actor, 'staff@example.com');
});

void test('a payout is recorded, and a response that lacks its amount changes nothing', async () => {
  for (const amount of [80, null]) {
    kit.simulator.put('/v1/payouts/4', { id: 4, status: 'sent', amount });
    await kit.deliver({ type: 'payout', id: '4' });
  }
  assert.equal((await app.get(ReciboResources).get('payout', '4'))?.amount, '80.00');
});
