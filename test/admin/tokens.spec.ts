import { jest } from '@jest/globals';
import { Logger } from '@nestjs/common';
import { WrongTokens } from '../../src/platform/http/wrong-tokens.js';
import { Telemetry } from '../../src/platform/telemetry/telemetry.js';
import { ADMIN_TOKEN } from '../support/admin-client.js';
import { TestRecibo } from '../support/recibo.js';

const METRICS_TOKEN = 'metrics-token-of-the-tests';

let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start({ standalone: true, metricsToken: METRICS_TOKEN, role: 'web' });
});
afterEach(() => jest.restoreAllMocks());
afterAll(() => recibo.stop());

const scrape = (token: string) => fetch(`${recibo.url}/metrics`, { headers: { authorization: `Bearer ${token}` } });

async function statusOf(route: string, token: string, method = 'GET') {
  const response = await recibo.request(route, { token, method });
  await response.arrayBuffer();
  return response.status;
}

test('200 wrong tokens are counted and logged once, and the right one still works', async () => {
  const warn = jest.spyOn(Logger.prototype, 'warn');
  const wrong = Array.from({ length: 200 }, (_, attempt) => statusOf('status', `wrong-${attempt}`));
  expect(await statusOf('status', ADMIN_TOKEN)).toBe(200);
  expect(new Set(await Promise.all(wrong))).toEqual(new Set([401]));
  expect(await statusOf('status', ADMIN_TOKEN)).toBe(200);
  expect(await statusOf('status', '')).toBe(401);
  expect(await (await scrape(METRICS_TOKEN)).text()).toContain('\nrecibo_wrong_tokens_total 200\n');
  expect(warn.mock.calls).toEqual([
    [{ msg: expect.stringContaining('wrong token'), count: 1, lastAddress: '127.0.0.1' }],
  ]);
});

test('after ten wrong tokens the refusals wait, but only a hundred at a time', async () => {
  const warn = jest.spyOn(Logger.prototype, 'warn').mockImplementation(() => undefined);
  const tokens = new WrongTokens(new Telemetry());
  const ended: boolean[] = [];
  const all = Array.from({ length: 150 }, () => tokens.add('a').then(({ overloaded }) => ended.push(overloaded)));
  await new Promise(setImmediate);
  expect(ended).toEqual([...Array(10).fill(false), ...Array(40).fill(true)]);
  await Promise.all(all);
  expect(await tokens.add('a')).toEqual({ overloaded: false });
  tokens.onModuleDestroy();
  expect(warn.mock.calls).toMatchObject([[{ count: 1 }], [{ count: 150 }]]);
});

test('the metrics token reads /metrics, and no admin route', async () => {
  expect([(await scrape(METRICS_TOKEN)).status, (await scrape('another')).status]).toEqual([200, 401]);
  const { paths } = await recibo.admin('openapi.json');
  const statuses = Object.entries<object>(paths)
    .filter(([path]) => path.startsWith('/admin/v1/'))
    .flatMap(([path, methods]) =>
      Object.keys(methods).map((method) =>
        statusOf(path.slice('/admin/v1/'.length), METRICS_TOKEN, method.toUpperCase()),
      ),
    );
  expect(new Set(await Promise.all(statuses))).toEqual(new Set([401]));
});

test('the metrics token must differ from the admin token', () =>
  expect(
    TestRecibo.start({ standalone: true, metricsToken: ADMIN_TOKEN, databaseUrl: recibo.databaseUrl }),
  ).rejects.toThrow('RECIBO_METRICS_TOKEN must differ'));
