import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { jest } from '@jest/globals';
import { DeliveryQueue } from '../../src/events/handlers/delivery-queue.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { TestRecibo, type TestOptions } from '../support/recibo.js';
import { until } from '../support/until.js';

let responses: [number, Record<string, string>][] = [];
let requests = 0;
let options: TestOptions;
let simulator: Simulator;
let recibo: TestRecibo;

const target = createServer((request, response) => {
  requests += 1;
  request.resume();
  response.writeHead(...(responses.shift() ?? [200, {}])).end();
});

beforeAll(async () => {
  await once(target.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(target.address() as AddressInfo).port}`;
  simulator = await Simulator.start();
  options = { simulator, forwarding: [{ name: 'erp', url, secret: `whsec_${randomBytes(32).toString('base64')}` }] };
  recibo = await TestRecibo.start(options);
});
beforeEach(() => {
  requests = 0;
});
afterAll(async () => {
  await recibo.stop();
  await simulator.stop();
  target.close().closeAllConnections();
});

const erp = async () => (await recibo.list('handlers'))[0];

test.each([
  [429, { 'retry-after': '600' }],
  [503, { 'retry-after': 'Mon, 01 Jan 2001 00:10:00 GMT', date: 'Mon, 01 Jan 2001 00:00:00 GMT' }],
])('after %s with %j no process sends the target anything, until it is resumed', async (status, headers) => {
  responses = [[status, headers]];

  await simulator.notify(simulator.createPayment());
  await until(async () => (await erp()).notBefore);
  await recibo.stop();
  recibo = await TestRecibo.start({ ...options, databaseUrl: recibo.databaseUrl });
  const claims = jest.spyOn(DeliveryQueue.prototype, 'claim');
  await simulator.notify(simulator.createPayment());
  await until(async () => (await erp()).backlog === 2);
  claims.mockClear();
  expect(await (await until(() => claims.mock.results[0])).value).toEqual([]);
  claims.mockRestore();
  expect(requests).toBe(1);
  expect(await recibo.list('handlers')).toMatchObject([{ backlog: 2, notBefore: expect.any(String) }]);

  await recibo.admin('handlers/erp/resume', { method: 'POST' });
  await recibo.settle();
  expect(requests).toBe(3);
});

test("a replay of a delivery ends the target's wait, and sends it", async () => {
  responses = [[429, { 'retry-after': '3600' }]];
  await simulator.notify(simulator.createPayment());
  const { id } = await until(async () =>
    (await recibo.list('handlers/erp/deliveries', { status: 'pending' })).find(
      ({ notBefore, reason }) => notBefore && reason,
    ),
  );

  expect(await recibo.admin(`handlers/erp/deliveries/${id}/replay`, { method: 'POST' })).toMatchObject({
    notBefore: null,
  });
  await recibo.settle();
  expect(requests).toBe(2);
});

test.each([
  [429, '0.2'],
  [429, 'soon'],
  [500, '600'],
])('after %s with Retry-After: %s the delivery goes on by itself', async (status, value) => {
  responses = [[status, { 'retry-after': value }]];
  await recibo.deliver(recibo.simulator.createPayment());
  expect(requests).toBe(2);
});
