import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { ReciboProcess } from '../support/recibo-process.js';
import { runCli } from '../support/run-cli.js';

/** A proxy that leads every tunnel to one local server, whichever host was asked for. */
const asked: string[] = [];
const received: string[] = [];
const upstream = createServer((request, response) => {
  received.push(`${request.method} ${request.headers.host}`);
  request.resume().on('end', () => response.end('{}'));
});
const proxy = createServer().on('connect', (request, client) => {
  asked.push(request.url!);
  const tunnel = connect(portOf(upstream), '127.0.0.1');
  client.write('HTTP/1.1 200 OK\r\n\r\n');
  client.on('error', () => tunnel.destroy()).pipe(tunnel);
  tunnel.on('error', () => client.destroy()).pipe(client);
});
const portOf = (server: typeof proxy) => (server.address() as AddressInfo).port;

beforeAll(() => Promise.all([proxy, upstream].map((server) => once(server.listen(0, '127.0.0.1'), 'listening'))));
beforeEach(() => {
  asked.length = received.length = 0;
});
afterAll(() => {
  for (const server of [proxy, upstream]) server.close().closeAllConnections();
});

test.each(['http://127.0.0.1', '127.0.0.1'])(
  'with a proxy at %s, forwarding uses it and loopback does not',
  async (host) => {
    const simulator = await Simulator.start();
    const service = await ReciboProcess.start(simulator, {
      DATABASE_URL: await createMigratedDatabase(),
      HTTP_PROXY: `${host}:${portOf(proxy)}`,
      HTTPS_PROXY: `${host}:${portOf(proxy)}`,
      RECIBO_FORWARD_URL: 'http://receiver.invalid/events',
      RECIBO_FORWARD_SECRET: `whsec_${randomBytes(24).toString('base64')}`,
    });
    try {
      await simulator.notify(simulator.createPayment(), { url: service.webhookUrl });
      await service.settle();
      expect(received).toEqual(['POST receiver.invalid']);
      expect(asked).toEqual(['receiver.invalid:80']);
    } finally {
      await service.cli.stop();
      await simulator.stop();
    }
  },
);

test('a proxy that is no URL is named at startup, without its value', async () => {
  const settings = {
    DATABASE_URL: await createMigratedDatabase(),
    MP_API_URL: `http://127.0.0.1:${portOf(upstream)}`,
    MP_ACCESS_TOKEN: 'a-token',
    MP_WEBHOOK_SECRET: 'a-secret',
    PORT: '0',
  };
  const { code, stdout, stderr } = await runCli('serve', { ...settings, HTTPS_PROXY: 'user:a-password@no host' });
  expect([code, stderr]).toEqual([1, expect.stringContaining('HTTPS_PROXY must be a URL')]);
  expect(stdout + stderr).not.toContain('a-password');
});
