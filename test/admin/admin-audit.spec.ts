import { ADMIN_TOKEN } from '../support/admin-client.js';
import { handOver, startMarketplace } from '../support/marketplace.js';
import { TestRecibo } from '../support/recibo.js';

const READ_TOKEN = 'read-token-of-the-tests';

let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await startMarketplace({ adminReadToken: READ_TOKEN });
});
afterAll(async () => {
  await recibo.stop();
  await recibo.simulator.stop();
});

const latest = async () => (await recibo.admin('audit?limit=1')).data[0];

test('the read-only token reads, and is told what it is', async () => {
  expect(await recibo.admin('installation', { token: READ_TOKEN })).toMatchObject({
    access: 'read',
    applications: [{ name: 'default', webhookPath: '/webhooks/mercadopago', oauth: true, urlKey: true }],
    topics: expect.arrayContaining(['payment', 'chargeback']),
  });
  expect(await recibo.admin('installation')).toMatchObject({ access: 'full' });
});

test('only the full token gets the URL key, which is not recorded', async () => {
  const request = { method: 'POST', body: { app: 'default' } };
  expect((await recibo.request('installation/url-key', { ...request, token: READ_TOKEN })).status).toBe(403);
  const { urlKey } = await recibo.admin('installation/url-key', request);
  expect(await latest()).toMatchObject({ path: '/admin/v1/installation/url-key', status: 200 });
  expect(JSON.stringify([await latest(), await recibo.admin('installation')])).not.toContain(urlKey);
});

test('the read-only token changes nothing, and its try is recorded', async () => {
  const body = { amount: '5.00', currency: 'BRL' };
  expect((await recibo.request('receivables/r', { method: 'PUT', body, token: READ_TOKEN })).status).toBe(403);
  expect((await recibo.request('receivables/r')).status).toBe(404);
  expect(await latest()).toMatchObject({ access: 'read', method: 'PUT', path: '/admin/v1/receivables/r', status: 403 });
});

test('the two tokens must differ', () =>
  expect(TestRecibo.start({ adminReadToken: ADMIN_TOKEN, databaseUrl: recibo.databaseUrl })).rejects.toThrow(
    'must differ',
  ));

test.each([
  ['PUT', 'receivables/a', { amount: '5.00', currency: 'BRL' }, 200],
  ['POST', 'sweeps', { app: 'default' }, 202],
  ['POST', 'sellers/links', { alias: 'north' }, 201],
  ['POST', 'syncs', { topic: 'nothing', id: '1' }, 400],
  ['DELETE', 'handlers/nobody', {}, 404],
])('%s %s is recorded with what it asked and how it ended', async (method, route, body, status) => {
  expect((await recibo.request(route, { method, body })).status).toBe(status);
  await recibo.admin('status');
  expect(await latest()).toMatchObject({ access: 'full', method, path: `/admin/v1/${route}`, input: body, status });
});

test('no token reaches the record, wherever it is sent', async () => {
  const seller = recibo.simulator.addSeller();
  await handOver(recibo, seller, { alias: 'south' });
  expect(await latest()).toMatchObject({ path: '/admin/v1/sellers', input: { alias: 'south' }, status: 201 });
  await recibo.request(`sellers?token=${seller.accessToken}`, {
    method: 'POST',
    body: { refresh: seller.refreshToken },
  });
  await recibo.request(`handlers/${READ_TOKEN}/pause`, { method: 'POST', body: { app: ADMIN_TOKEN } });
  const record = JSON.stringify(await recibo.sql('TABLE recibo.audit'));
  for (const token of [seller.accessToken, seller.refreshToken, READ_TOKEN, ADMIN_TOKEN])
    expect(record).not.toContain(token);
});

test('a change that cannot be recorded is not made', async () => {
  await recibo.sql('ALTER TABLE recibo.audit RENAME TO away');
  const { status } = await recibo.request('receivables/b', {
    method: 'PUT',
    body: { amount: '5.00', currency: 'BRL' },
  });
  await recibo.sql('ALTER TABLE recibo.away RENAME TO audit');
  expect([status, (await recibo.request('receivables/b')).status]).toEqual([500, 404]);
});

test('tries with no valid token are recorded, but only so many', async () => {
  await Promise.all(Array.from({ length: 130 }, () => recibo.request('sweeps', { method: 'POST', token: 'wrong' })));
  const refused = (await recibo.list('audit', { limit: '25' })).filter(
    ({ status, access }) => status === 401 && !access,
  );
  expect(refused.length).toBeGreaterThanOrEqual(60);
  // The hour may turn meanwhile.
  expect(refused.length).toBeLessThanOrEqual(120);
});
