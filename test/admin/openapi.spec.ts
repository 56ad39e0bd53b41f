import 'reflect-metadata';
import type { INestApplication } from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { AdminClient } from '../support/admin-client.js';
import { createMigratedForEffects, fail, probe } from '../support/handlers.js';
import { startMarketplace } from '../support/marketplace.js';
import { startPlainHost } from '../support/plain-host.js';
import type { TestRecibo } from '../support/recibo.js';
import { optionsFor } from '../support/shop-host.js';
import { accountStatement, RELEASE, upload } from '../support/statements.js';
import { until } from '../support/until.js';

const READ_TOKEN = 'read-token-of-the-tests';
const shipping = probe('ship', { maxAttempts: 1 });

let recibo: TestRecibo;
let app: INestApplication;
let host: AdminClient;

beforeAll(async () => {
  const databaseUrl = await createMigratedForEffects();
  recibo = await startMarketplace({
    databaseUrl,
    providers: [shipping.provider],
    retryBaseMs: 1,
    refunds: 'on',
    adminReadToken: READ_TOKEN,
  });
  const options = { ...optionsFor(recibo.simulator), databaseUrl, role: 'web', statements: 'daily' } as const;
  app = await startPlainHost(new ExpressAdapter(), options, ['webhooks/mercadopago']);
  host = new AdminClient(`${await app.getUrl()}/api`);
});
afterAll(async () => {
  await app.close();
  await recibo.stop();
  await recibo.simulator.stop();
});

function routesOf({ paths }: { paths: Record<string, object> }) {
  return Object.entries(paths).flatMap(([path, methods]) => Object.keys(methods).map((method) => `${method} ${path}`));
}

/** The document leaves room for new fields. Here, a field that it lacks is a fault. */
function closed(document: object) {
  return JSON.parse(JSON.stringify(document), (_key, value) =>
    value?.type === 'object' && value.properties ? { additionalProperties: false, ...value } : value,
  );
}

test("a host's document has exactly the routes that it serves, under its prefix unless excluded", async () => {
  type Layer = { route?: { path: string; methods: object } };
  const served = (app.getHttpAdapter().getInstance().router.stack as Layer[])
    .flatMap(({ route }) => (route ? [{ path: route.path, methods: Object.keys(route.methods) }] : []))
    // Middleware is mounted for every method at once.
    .flatMap(({ path, methods }) => (methods.length === 1 ? `${methods[0]} ${path}` : []))
    .map((route) => route.replace(/:(\w+)/g, '{$1}'))
    .filter((route) => !/^get \/api\/admin(?!\/v1)/.test(route));
  expect(served).toEqual(expect.arrayContaining(['post /webhooks/mercadopago', 'get /api/admin/v1/status']));
  expect(routesOf(await host.admin('openapi.json')).toSorted()).toEqual(served.toSorted());
});

test('every admin route needs a token, and every change the full one', async () => {
  const routes = routesOf(await recibo.admin('openapi.json')).filter((route) => route.includes('/admin/v1/'));
  expect(routes.length).toBeGreaterThan(50);
  for (const route of routes) {
    const [verb, path] = route.replace(/\{\w+\}/g, '1').split(' /admin/v1/') as [string, string];
    const status = async (token: string) => {
      const response = await recibo.request(path, { method: verb.toUpperCase(), token });
      // A large body that is not read keeps its socket open, and then Jest's worker cannot exit.
      await response.arrayBuffer();
      return response.status;
    };
    expect([route, await status(''), (await status(READ_TOKEN)) === 403]).toEqual([route, 401, verb !== 'get']);
  }
});

test('the real answer of every admin route has its documented status and schema', async () => {
  const document = closed(await recibo.admin('openapi.json'));
  const ajv = new Ajv2020({ strict: false, validateFormats: false });
  const untried = new Set(routesOf(document).filter((route) => route.includes('/admin/v1/')));

  async function check(
    route: string,
    values: Record<string, string> = {},
    body?: object | string,
    client: AdminClient = recibo,
  ) {
    const [method, template, query = ''] = route.split(/[ ?]/) as [string, string, string?];
    const path = template.replace(/\{(\w+)\}/g, (_, name) => values[name]!);
    const response = await client.request(`${path}?${query}`, { method: method.toUpperCase(), body });
    const text = await response.text();
    const { responses, requestBody } = document.paths[`/admin/v1/${template}`][method];
    expect([route, text, String(response.status)]).toEqual([route, text, Object.keys(responses)[0]]);
    untried.delete(`${method} /admin/v1/${template}`);
    const faults = (schema: object, value: unknown) =>
      ajv.validate({ ...schema, components: document.components }, value) ? '' : `${route}: ${ajv.errorsText()}`;
    const type = response.headers.get('content-type')?.split(';')[0] ?? '';
    const answer = type === 'application/json' ? JSON.parse(text) : text;
    const bodyType = typeof body === 'string' ? 'application/octet-stream' : 'application/json';
    expect(body ? faults(requestBody.content[bodyType].schema, JSON.parse(JSON.stringify(body))) : '').toBe('');
    expect(text ? faults(responses[response.status].content[type].schema, answer) : '').toBe('');
    // An empty list would fit any schema.
    expect([route, answer.data?.length]).not.toEqual([route, 0]);
    return answer;
  }

  const mp = recibo.simulator;
  const payment = mp.createPayment({ reference: 'r' }).refund('10');
  shipping.behaviours.set(payment.id, fail);
  await check('put receivables/{reference}', { reference: 'r' }, { amount: '90.00', currency: 'BRL' });
  const resources = {
    payments: payment,
    orders: mp.createOrder(),
    'merchant-orders': mp.createMerchantOrder(),
    subscriptions: mp.createSubscription(),
    plans: mp.createPlan(),
    invoices: mp.createInvoice(),
    chargebacks: mp.createChargeback({ payments: [payment] }),
    claims: mp.createClaim(),
    'point-intents': mp.createPointIntent(),
    'delivery-orders': mp.createDeliveryOrder(),
    agreements: mp.createAgreement(),
    cards: mp.createCard(),
  };
  for (const resource of [...Object.values(resources), { type: 'payment', id: '404' }]) await mp.notify(resource);
  await recibo.settle();
  for (const [path, { id }] of Object.entries(resources)) {
    await check(`get ${path}`);
    await check(`get ${path}/{id}`, { id });
  }

  const { accessToken, refreshToken, expiresAt } = mp.addSeller();
  const seller = await check('post sellers', {}, { accessToken, refreshToken, expiresAt });
  await check('get sellers/{id}', seller);
  await check('post sellers/links', {}, { alias: 'north' });
  await check('post sweeps');
  await check('get backfills/{id}', await check('post backfills', {}, { from: '2020-01-01', to: '2020-01-02' }));
  const paidOrder = mp.createOrder({ payments: [payment] });
  await recibo.deliver(paidOrder);
  await check('post orders/{id}/dismissal', paidOrder);
  await check('get receivables/{reference}', { reference: 'r' });
  await check('delete receivables/{reference}', { reference: 'r' });
  await check('post receivables/{reference}/dismissal', { reference: 'r' });
  await check('delete receivables/{reference}/dismissal', { reference: 'r' });
  await check('get subscriptions/{id}/standing', { id: resources.subscriptions.id });
  for (const action of ['refresh', 'reopen', 'send-withheld', 'dismiss-withheld']) {
    await check(`post receivables/{reference}/${action}`, { reference: 'r' });
  }
  await check('put receivables/{reference}', { reference: 's' }, { amount: '100.00', currency: 'BRL' });
  await recibo.deliver(mp.createPayment({ reference: 's' }));
  mp.faults.enable('insufficientBalance');
  await check('post receivables/{reference}/refunds', { reference: 's' }, { key: 'k', amount: '1.00' });
  await until(async () => (await check('get refunds')).data[0].status === 'failed');
  await check('post refunds/{key}/dismissal', { key: 'k' });
  await check('get timeline?q=s');
  await recibo.sql(`INSERT INTO recibo.projections (name, can_rebuild) VALUES ('sales', true)`);
  await check('get projections');
  for (const route of ['post projections/{name}/rebuild', 'delete projections/{name}'])
    await check(route, { name: 'sales' });
  const lists =
    'status installation statistics events sellers sweeps backfills receivables handlers audit openapi.json';
  for (const route of [...lists.split(' '), 'timeline?q=r', 'timeline?q=404', 'why?q=r']) await check(`get ${route}`);
  for (const route of [
    'balances',
    'entries',
    'days',
    'statement?account=income:refunds',
    'export',
    'export?format=hledger',
    'releases',
    'report',
    'report/export',
    'report/entries',
    'report/entries/export',
    'journal',
  ])
    await check(`get ledger/${route}`);
  await check('post ledger/closings', {}, { month: '2026-01', force: true });
  for (const method of ['get', 'delete']) await check(`${method} ledger/closings/{month}`, { month: '2026-01' });

  const [notification] = (await check('get notifications?status=dead')).data;
  await check('get notifications/{id}', notification);
  await check('post work/{id}/replay', (await check('get work?state=dead')).data[0]);
  await check('post notifications/{id}/replay', notification);
  await check('post notifications/replay', {}, { topic: 'claim' });
  await fetch(`${recibo.webhookUrl}?type=payment&data.id=${payment.id}`, { method: 'POST' });
  const refused = await until(async () => (await recibo.list('notifications', { status: 'rejected' }))[0]);
  await check('post notifications/recover', {}, { topic: 'payment' });
  await check('post notifications/{id}/recover', refused);
  await check('get syncs/topics?id=1');
  await check('post installation/url-key', {}, { app: 'default' });
  await check('get shipping-risks/deliveries?handler=ship&status=dead');
  await check('get shipping-risks/missed?handler=ship&from=2020-01-01');
  await check(`get shipping-risks/receivable?reference=r&sellerId=${mp.sellerId}&mode=live`);
  await recibo.deliver(mp.createPayment().patch({ collector_id: null }));
  await until(async () => (await recibo.list('anomalies'))[0].lasting);
  await check('get attention');
  await check('post withheld-sales/dismissal');
  await check('delete work/{id}', await until(async () => (await recibo.list('work', { state: 'dead' }))[0]));
  await check('post anomalies/{id}/accept', (await check('get anomalies')).data[0]);
  await check('post syncs', {}, { topic: 'payment', id: payment.id });
  const file = accountStatement('0.00', [
    [13, RELEASE, '900000000001', '1.00'],
    [13, 'Mensalidade', '', '-0.50'],
  ]);
  const statement = (await upload(recibo, file)).body;
  await check('post statements', {}, file);
  await until(async () => (await recibo.list('discrepancies')).length > 0);
  await check('put discrepancies/{paymentId}/explanation', { paymentId: '900000000001' }, { note: 'Asked support' });
  await check(
    'put discrepancies/{paymentId}/explanation',
    { paymentId: '900000000001' },
    { note: 'No', difference: '1.00' },
  );
  await check('get statement-labels/unknown');
  await check('put statement-labels', {}, { label: 'Mensalidade', account: 'expenses:club' });
  for (const route of [
    'statements',
    'statements/{id}',
    'statements/{id}/lines',
    'statements/{id}/export',
    'discrepancies',
    'discrepancies/export',
    'discrepancies/{paymentId}',
    'discrepancies/{paymentId}/earlier-notes',
    'statement-labels',
    'statement-lines',
    'statement-lines/export',
  ])
    await check(`get ${route}`, { id: statement.id, paymentId: '900000000001' });
  await check('delete discrepancies/{paymentId}/explanation', { paymentId: '900000000001' });
  await check('delete statements/{id}', statement);
  await check('post statement-fetches', {}, {}, host);
  await check('post erasures', {}, { paymentId: '1' });

  const [{ id }] = (await check('get handlers/{name}/deliveries?status=dead', { name: 'ship' })).data;
  for (const action of ['pause', 'deliveries/{id}/replay', 'deliveries/{id}/skip', 'replay', 'resume'])
    await check(`post handlers/{name}/${action}`, { name: 'ship', id });
  await check('delete handlers/{name}', { name: 'ship' });
  // Last, because it opens a second book.
  await recibo.deliver(mp.createPayment({ sellerId: seller.sellerId, commission: '1.00' }));
  await check('get ledger/commissions');
  expect([...untried]).toEqual([]);
}, 120_000);
