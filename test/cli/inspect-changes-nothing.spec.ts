import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { Transport } from '../../src/mercadopago/index.js';
import { HttpClient } from '../../src/platform/http/client/http-client.js';
import { Settings } from '../../src/platform/settings/settings.js';
import { Inspection } from '../support/inspection.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let shop: Inspection;

beforeEach(async () => {
  shop = await Inspection.start();
});
afterEach(() => shop.stop());

test("it sends only GET, ignores an installation's .env, and leaves nothing behind", async () => {
  let connections = 0;
  const server = createServer((socket) => void ((connections += 1), socket.destroy())).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const settings = [
    `MP_ACCESS_TOKEN=${shop.simulator.accessToken}`,
    `DATABASE_URL=postgres://shop@${address}/shop`,
    `RECIBO_FORWARD_URL=http://${address}/events`,
    `RECIBO_ALERT_URL=http://${address}/alerts`,
    'RECIBO_CONFIG=missing.json\nRECIBO_STATEMENTS=daily\nRECIBO_CUTOVER=2020-01-01\nRECIBO_DATA_DIR=data\nMP_CLIENT_ID=1',
  ];
  shop.write('.env', settings.join('\n'));
  shop.sell('order', 0);
  const report = await shop.report([], { MP_ACCESS_TOKEN: undefined }).finally(() => server.close());
  expect(report).toMatchObject({ code: 0, totals: [{ sales: '100.00' }] });
  expect(new Set(shop.simulator.calls.map(({ method }) => method))).toEqual(new Set(['GET']));
  expect([connections, readdirSync(shop.folder).sort(), readdirSync(shop.temp)]).toEqual([0, ['.env', 'temp'], []]);
});

test("an inspection's transport refuses any other request", async () => {
  const recibo = await TestRecibo.start({ simulator: shop.simulator });
  try {
    const { app } = recibo.service;
    const transport = new Transport(app.get(HttpClient), Object.assign({}, app.get(Settings), { isInspection: true }));
    const request = { path: '/v1/payments/1/refunds', token: shop.simulator.accessToken, body: {} };
    await expect(transport.send(request)).rejects.toThrow('an inspection only reads');
    expect(shop.simulator.calls.filter(({ method }) => method !== 'GET')).toEqual([]);
  } finally {
    await recibo.stop();
  }
});

test.each(['SIGINT', 'SIGHUP'] as const)(
  "it stores no buyer's details, and %s removes its database",
  async (signal) => {
    shop.sell('stored-reference', 20, { metadata: { contact: 'kept-by-the-shop' } });
    shop.simulator.intercept = ({ path }) => (path === '/v1/orders' ? new Promise(() => undefined) : undefined);
    const cli = shop.begin([]);
    await until(() => shop.simulator.calls.some(({ path }) => path === '/v1/orders'));
    const files = readdirSync(shop.temp, { recursive: true, encoding: 'utf8' }).map((file) => join(shop.temp, file));
    const pid = Number(
      readFileSync(
        files.find((file) => file.endsWith('postmaster.pid'))!,
        'utf8',
      ).split('\n')[0],
    );
    const log = Buffer.concat(
      files.filter((file) => /pg_wal.[\dA-F]{24}$/.test(file)).map((file) => readFileSync(file)),
    );
    expect(['stored-reference', 'kept-by-the-shop', 'buyer@example.com'].map((text) => log.includes(text))).toEqual([
      true,
      false,
      false,
    ]);

    expect([await cli.stop(signal), cli.stderr]).toEqual([2, expect.stringContaining('was stopped')]);
    expect(readdirSync(shop.temp)).toEqual([]);
    await until(() => !isRunning(pid));
  },
);

test.each([
  [['--orders', 'missing.csv'], 'Cannot read missing.csv'],
  [['--html', 'nowhere/report.html'], 'Cannot write nowhere/report.html'],
  [['--orders', 'orders.csv', '--html', './orders.csv'], 'another option names the same file'],
  [['--from', '2026-02-30'], 'Give a date'],
])('%j is refused before any call', async (args, words) => {
  shop.orders('a,1.00,yes');
  const { code, stderr } = await shop.run(args);
  expect([code, stderr, shop.simulator.calls]).toEqual([2, expect.stringContaining(words), []]);
});

/** A process that has ended may stay listed until its parent collects it. */
function isRunning(pid: number) {
  return execFileSync('ps', ['-A', '-o', 'pid=,stat='], { encoding: 'utf8' })
    .split('\n')
    .some((line) => new RegExp(`^ *${pid} +[^Z ]`).test(line));
}
