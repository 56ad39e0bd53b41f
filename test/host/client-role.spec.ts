import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DurableHandler, ReceivablePaid, Receivables, ReciboModule, type ReciboOptions } from '../../src/index.js';
import { LogRecorder } from '../support/log-recorder.js';
import { TestRecibo } from '../support/recibo.js';
import { optionsFor } from '../support/shop-host.js';
import { until } from '../support/until.js';

@DurableHandler('ship', ReceivablePaid)
class Ship {
  async handle() {}
}

@Module({ providers: [Ship] })
class ScriptModule {}

let web: TestRecibo;

beforeAll(async () => {
  web = await TestRecibo.start({ role: 'web' });
});
afterAll(() => web.stop());

function script(options: ReciboOptions) {
  const all = { ...optionsFor(web.simulator), databaseUrl: web.databaseUrl, sweepSeconds: 1, ...options };
  return { module: ScriptModule, imports: [ReciboModule.forRootAsync({ useFactory: async () => all })] };
}

test('a client needs no webhook secret, has the services, and runs and registers nothing', async () => {
  await web.simulator.notify(web.simulator.createPayment());
  const logger = new LogRecorder();
  const app = await NestFactory.createApplicationContext(script({ role: 'client', webhookSecret: [] }), { logger });
  await app.get(Receivables).declare('order-1', { amount: '10.00', currency: 'BRL' });
  await app.close();

  expect(await web.admin('receivables/order-1')).toMatchObject({ status: 'open' });
  expect(await web.list('handlers')).toEqual([]);
  expect(await web.admin('status')).toMatchObject({ pending: 1 });
  expect(web.simulator.calls.filter(({ path }) => path !== '/users/me')).toEqual([]);
  expect(logger.about('RECIBO_ROLE')).toEqual([]);
});

test.each([ExpressAdapter, FastifyAdapter])('a client on %p has no routes', async (Adapter) => {
  const app = await NestFactory.create(script({ role: 'client' }), new Adapter(), { logger: false });
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  const paths = [
    'webhooks/mercadopago',
    'admin/',
    'admin/dashboard.js',
    'admin/v1/status',
    'oauth/mercadopago/callback',
  ];
  const statuses = await Promise.all(paths.map(async (path) => (await fetch(`${url}/${path}`)).status));
  await app.close();
  expect(statuses).toEqual(paths.map(() => 404));
});

test('a script in another role still works, and is pointed to the role client', async () => {
  const logger = new LogRecorder();
  const app = await NestFactory.createApplicationContext(script({}), { logger });
  await until(async () => (await web.admin('status')).pending === 0).finally(() => app.close());
  expect(await web.list('handlers')).toMatchObject([{ name: 'ship' }]);
  expect(logger.about('RECIBO_ROLE=client')).toHaveLength(1);
});

test('the service refuses the role client', () =>
  expect(TestRecibo.start({ standalone: true, role: 'client' })).rejects.toThrow('RECIBO_ROLE=client is for scripts'));
