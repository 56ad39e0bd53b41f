import 'reflect-metadata';
import { Test } from '@nestjs/testing';
import { MercadoPagoConfig, Order, Payment, PaymentRefund } from 'mercadopago';
import { AppConfig } from 'mercadopago/dist/utils/config/index.js';
import { DurableHandler, OrderProcessed, PaymentApproved, PaymentRefunded, ReciboModule } from '../../src/index.js';
import { TestKit } from '../../src/testing/index.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { PRO_ORDER } from './simulator-support.js';

let kit: TestKit;
const refunded: string[] = [];
const config = () => new MercadoPagoConfig({ accessToken: kit.simulator.accessToken });
const charge = (notification_url?: string) =>
  new Payment(config()).create({
    body: { transaction_amount: 10, token: 'APRO', payer: { email: 'buyer@example.com' }, notification_url },
  });

@DurableHandler('refund-everything', [PaymentApproved, PaymentRefunded])
class RefundEverything {
  async handle(event: PaymentApproved | PaymentRefunded) {
    if (event.type === PaymentRefunded.type) refunded.push(event.resource.id);
    else if (!event.data.payment.externalReference)
      await new PaymentRefund(config()).total({ payment_id: event.resource.id });
  }
}

const processed: string[] = [];

@DurableHandler('note-orders', OrderProcessed)
class NoteOrders {
  handle(event: OrderProcessed) {
    processed.push(event.resource.id);
  }
}

beforeAll(async () => {
  kit = await TestKit.start({ databaseUrl: await createMigratedDatabase() });
  kit.redirectSdk(AppConfig);
  const module = Test.createTestingModule({
    imports: [ReciboModule.forRoot()],
    providers: [RefundEverything, NoteOrders],
  });
  await kit.attach((await module.compile()).createNestApplication({ logger: false }));
});
afterAll(() => kit.stop());

it("waits for the notifications that the package's calls cause, also those of a handler's calls", async () => {
  const { id } = await charge();
  await kit.settle();
  expect(refunded).toContain(String(id));
});

it("delivers the order's notification for the payment of an order", async () => {
  const order = await new Order(config()).create({ body: PRO_ORDER });
  await kit.deliver(kit.simulator.pay(order.checkout_url!));
  expect(processed).toEqual([order.id]);
});

it('accepts that the IPN to a notification_url without the key is refused', async () => {
  const { id } = await charge(kit.simulator.webhookUrl);
  await kit.settle();
  expect(refunded).toContain(String(id));
});

it('reports a webhook that was not acknowledged, once', async () => {
  await charge(`${kit.url}/wrong?source_news=webhooks&key=secret`);
  await expect(kit.settle()).rejects.toThrow(`${kit.url}/wrong failed: the response was 404`);
  expect(await kit.settle()).toEqual([]);
});

it('refuses an object that has no BASE_URL', () => {
  expect(() => kit.redirectSdk(MercadoPagoConfig as never)).toThrow('redirectSdk needs AppConfig');
});

it('puts the base URL back when it stops', async () => {
  const appConfig = { BASE_URL: 'before' };
  kit.redirectSdk(appConfig);
  expect(appConfig.BASE_URL).toBe(kit.simulator.url);
  await kit.stop();
  expect(appConfig.BASE_URL).toBe('before');
});
