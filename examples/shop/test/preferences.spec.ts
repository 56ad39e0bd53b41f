// A checkout and a refund with Preferences and the Payments API, which most existing shops use.
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { MercadoPagoConfig, PaymentRefund, Preference } from 'mercadopago';
import { AppConfig } from 'mercadopago/dist/utils/config/index.js';
import { Receivables, ReciboModule } from 'recibo';
import { TestKit } from 'recibo/testing';

const config = (idempotencyKey: string) =>
  new MercadoPagoConfig({ accessToken: process.env.MP_ACCESS_TOKEN!, options: { idempotencyKey } });

async function checkout(receivables: Receivables, reference: string, price: string): Promise<string> {
  await receivables.declare(reference, { amount: price, currency: 'BRL' });
  const preference = await new Preference(config(`checkout-${reference}`)).create({
    body: {
      external_reference: reference,
      items: [{ id: 'kettle', title: 'Kettle', quantity: 1, unit_price: Number(price), currency_id: 'BRL' }],
      back_urls: { success: `https://shop.example/return/${reference}` },
      auto_return: 'approved',
    },
  });
  return preference.init_point!;
}

async function refund(receivables: Receivables, reference: string): Promise<void> {
  for (const id of (await receivables.get(reference))?.paymentIds ?? []) {
    await new PaymentRefund(config(`refund-${id}`)).total({ payment_id: id });
  }
}

@Module({ imports: [ReciboModule.forRoot()] })
class AppModule {}

let kit: TestKit;
beforeAll(async () => (kit = await TestKit.start()), 30_000);
afterAll(() => kit.stop());

it('pays a receivable through a preference, and reverses it with a refund', async () => {
  kit.redirectSdk(AppConfig);
  const receivables = (await kit.attach(await NestFactory.create(AppModule))).get(Receivables);

  await kit.deliver(kit.simulator.pay(await checkout(receivables, 'order-7', '149.90')));
  expect(await receivables.get('order-7')).toMatchObject({ status: 'paid' });

  await refund(receivables, 'order-7');
  await kit.settle();
  expect(await receivables.get('order-7')).toMatchObject({ status: 'reversed' });
}, 30_000);
