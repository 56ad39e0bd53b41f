import 'reflect-metadata';
import { type INestApplication, ValidationPipe, VersioningType } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DataSource } from 'typeorm';
import { Simulator } from '../../src/testing/simulator/index.js';
import { AdminClient } from '../support/admin-client.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { Listeners, optionsFor, Shipment, shopModule } from '../support/shop-host.js';
import { until } from '../support/until.js';

const JSON_TYPE = { 'content-type': 'application/json' };
const PROBLEM = expect.stringMatching(/^application\/problem\+json/);

describe.each([
  ['Express', ExpressAdapter],
  ['Fastify', FastifyAdapter],
])('in a host on %s', (_platform, Adapter) => {
  let simulator: Simulator;
  let app: INestApplication;
  let recibo: AdminClient;

  beforeAll(async () => {
    simulator = await Simulator.start();
    const shop = shopModule(await createMigratedDatabase(), optionsFor(simulator));
    app = await NestFactory.create(shop, new Adapter(), { logger: false, abortOnError: false });
    app.setGlobalPrefix('api');
    app.enableVersioning({ type: VersioningType.URI, defaultVersion: '2' });
    app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));
    await app.listen(0, '127.0.0.1');
    recibo = new AdminClient(`${await app.getUrl()}/api`);
    simulator.webhookUrl = recibo.webhookUrl;
  });
  afterAll(async () => {
    await app.close();
    await simulator.stop();
  });

  async function approveTwice() {
    const payment = simulator.createPayment();
    for (const _ of [1, 2]) expect(await simulator.notify(payment)).toBe(200);
    await recibo.settle();
    return payment.id;
  }

  function notifyWith(body: string, path = '') {
    const payment = simulator.createPayment();
    const { query, headers } = simulator.notificationFor(payment);
    return { id: payment.id, answer: fetch(`${recibo.webhookUrl}${path}?${query}`, { method: 'POST', headers, body }) };
  }

  async function postToHost(route: string, body: string, session = 'open') {
    const headers = { ...JSON_TYPE, 'x-session': session };
    const response = await fetch(`${recibo.url}/${route}`, { method: 'POST', headers, body });
    return [response.status, await response.json()];
  }

  test("a handler that fails twice writes the host's entity once", async () => {
    const paymentId = await approveTwice();
    const find = () => app.get(DataSource).manager.findBy(Shipment, { paymentId });
    await until(async () => (await find()).length > 0);
    expect(await find()).toEqual([{ paymentId, attempt: 3 }]);
  });

  test("a saga, an @EventsHandler and a subscriber of the host's bus each get an event once", async () => {
    const paymentId = await approveTwice();
    const listeners = app.get(Listeners).heard.flatMap(([listener, id]) => (id === paymentId ? [listener] : []));
    expect(listeners.sort()).toEqual(['handler', 'saga', 'subscriber']);
  });

  test.each([
    ['a long id and odd spacing', '{ "id" :12345678901234567891,\n"note":"ação" }'],
    ['malformed JSON', '{"data":'],
    ['nothing', ''],
    ["more than Express's parser takes", JSON.stringify({ note: 'x'.repeat(150_000) })],
  ])('a body of %s is accepted and stored as it came', async (_kind, body) => {
    const { id, answer } = notifyWith(body);
    expect((await answer).status).toBe(200);
    const [listed] = await recibo.list('notifications', { resourceId: id });
    expect((await recibo.admin(`notifications/${listed.id}`)).request.body).toBe(body);
  });

  test('a misspelt application is refused and listed', async () => {
    expect((await notifyWith('{}', '/misspelt').answer).status).toBe(401);
    const listed = await until(async () => (await recibo.list('notifications', { app: 'misspelt' }))[0], 10);
    expect(listed.reason).toContain('No application has the name');
  });

  test("the host's guard lets our routes through to our own checks, and its filter leaves our errors alone", async () => {
    const unsigned = await fetch(`${recibo.webhookUrl}?type=payment&data.id=1`, { method: 'POST' });
    for (const response of [unsigned, await recibo.request('status', { token: 'wrong' })]) {
      expect([response.status, response.headers.get('content-type')]).toEqual([401, PROBLEM]);
    }
  });

  test("the host's whitelist strips nothing from the admin API's input", async () => {
    const expected = { amount: '149.90', currency: 'BRL' };
    await recibo.admin('receivables/order-7', { method: 'PUT', body: expected });
    expect(JSON.stringify(await recibo.admin('receivables/order-7'))).toContain('"149.90"');
    expect((await recibo.request('events?misspelt=1')).status).toBe(400);
  });

  test.each(['v2/carts', 'webhooks/mercadopago/legacy'])(
    "the host's %s keeps its parser, pipe, guard and filter",
    async (route) => {
      expect(await postToHost(route, '{"item":"mug","extra":1}')).toEqual([201, { item: 'mug' }]);
      expect(await postToHost(route, '{"item":7}')).toEqual([400, { shopError: 400 }]);
      expect(await postToHost(route, '{"item":')).toEqual([400, { shopError: 400 }]);
      expect(await postToHost(route, '{"item":"mug"}', 'closed')).toEqual([403, { shopError: 403 }]);
    },
  );
});
