import 'reflect-metadata';
import { Controller, type INestMicroservice, Module, type Provider } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientsModule, EventPattern, Payload, Transport } from '@nestjs/microservices';
import { Test } from '@nestjs/testing';
import { defer, Subject } from 'rxjs';
import { brokerHandler, type EventEnvelope, PaymentRefunded, ReciboModule } from '../../src/index.js';
import { TestKit } from '../../src/testing/index.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { freePort } from '../support/free-port.js';
import { until } from '../support/until.js';

const byType: EventEnvelope[] = [];
const refunds: unknown[] = [];

@Controller()
class Consumer {
  @EventPattern(['payment.approved', 'payment.refunded'])
  take(@Payload() event: EventEnvelope) {
    byType.push(event);
  }

  @EventPattern('refunds')
  takeRefund(@Payload() message: unknown) {
    refunds.push(message);
  }
}

@Module({ controllers: [Consumer] })
class ConsumerModule {}

let kit: TestKit;
let address: { host: string; port: number };
let consumer: INestMicroservice | undefined;

async function startApp(...providers: Provider[]) {
  const clients = ClientsModule.register([{ name: 'EVENTS', transport: Transport.TCP, options: address }]);
  const module = await Test.createTestingModule({ imports: [ReciboModule.forRoot(), clients], providers }).compile();
  await kit.attach(module.createNestApplication({ logger: false }));
}

async function startConsumer() {
  const options = { transport: Transport.TCP, options: address, logger: false as const };
  consumer = await NestFactory.createMicroservice(ConsumerModule, options);
  await consumer.listen();
}

beforeEach(async () => {
  byType.length = refunds.length = 0;
  address = { host: '127.0.0.1', port: await freePort() };
  kit = await TestKit.start({ databaseUrl: await createMigratedDatabase() });
});

afterEach(async () => {
  await kit.stop();
  await consumer?.close();
  consumer = undefined;
});

it('keeps events while nobody listens, and then emits them in order, each under its type', async () => {
  await startApp(brokerHandler('to-tcp', 'EVENTS'));
  const payment = kit.simulator.createPayment({ amount: '49.90', status: 'refunded' });
  const [failure] = await kit.deliver(payment, { expectFailure: 'to-tcp' });
  expect(failure?.reason).toMatch(/^The broker did not accept the event .*ECONNREFUSED/);

  await startConsumer();
  await kit.retry();
  await until(() => byType.length === 2);
  expect(byType).toMatchObject([
    { type: 'payment.approved', resource: { kind: 'payment', id: payment.id }, data: { payment: { amount: '49.90' } } },
    { type: 'payment.refunded' },
  ]);
});

it('emits only the chosen events, with the given pattern and message', async () => {
  await startConsumer();
  const message = ({ type, resource }: EventEnvelope) => ({ key: resource.id, value: type });
  await startApp(brokerHandler('refunds', 'EVENTS', { events: [PaymentRefunded], pattern: 'refunds', message }));
  const payment = kit.simulator.createPayment({ status: 'refunded' });
  await kit.deliver(payment);
  await until(() => refunds.length > 0);
  expect(refunds).toEqual([{ key: payment.id, value: 'payment.refunded' }]);
});

it('does not count an event as delivered while the broker has not confirmed it', async () => {
  const silent = { provide: 'SILENT', useValue: { emit: () => new Subject() } };
  await startApp(silent, brokerHandler('unconfirmed', 'SILENT', { timeoutMs: 20, maxAttempts: 1 }));
  await expect(kit.deliver(kit.simulator.createPayment())).rejects.toThrow(/unconfirmed failed .*Timed out/);
});

it("connects again at the next attempt through a client that keeps its failure, as Nest 11's for Kafka does", async () => {
  let [isUp, connections] = [false, 0];
  let connection: Promise<void> | undefined;
  const connect = () =>
    (connection ??= (connections++, isUp) ? Promise.resolve() : Promise.reject(new Error('Connection refused')));
  const client = { connect, emit: () => defer(connect), close: () => (connection = undefined) };
  await startApp({ provide: 'KAFKA', useValue: client }, brokerHandler('to-kafka', 'KAFKA', { retryBaseMs: 60_000 }));
  const [failure] = await kit.deliver(kit.simulator.createPayment(), { expectFailure: 'to-kafka' });
  expect(failure?.reason).toBe('The broker did not accept the event (Connection refused)');

  isUp = true;
  await kit.retry();
  await kit.deliver(kit.simulator.createPayment());
  expect(connections).toBe(2);
});

it('refuses a token that is not a client', async () => {
  const providers = [{ provide: 'URL', useValue: 'amqp://localhost' }, brokerHandler('mistaken', 'URL')];
  await expect(Test.createTestingModule({ providers }).compile()).rejects.toThrow(
    "mistaken needs a ClientProxy's token",
  );
});
