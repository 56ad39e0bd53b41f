// A checkout with Preferences, which most existing shops use.
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { MercadoPagoConfig, Preference } from 'mercadopago';
import { AppConfig } from 'mercadopago/dist/utils/config/index.js';
import { Receivables, ReciboModule, Refunds } from 'recibo';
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

@Module({ imports: [ReciboModule.forRoot()] })
class AppModule {}

let kit: TestKit;
beforeAll(async () => (kit = await TestKit.start()), 30_000);
afterAll(() => kit.stop());

it('pays a receivable through a preference, and reverses it with a refund', async () => {
  kit.redirectSdk(AppConfig);
  const app = await kit.attach(await NestFactory.create(AppModule));
  const receivables = app.get(Receivables);

  await kit.deliver(kit.simulator.pay(await checkout(receivables, 'order-7', '149.90')));
  expect(await receivables.get('order-7')).toMatchObject({ status: 'paid' });

  await app.get(Refunds).request('order-7', { key: 'return-1' });
  await kit.settle();
  expect(await receivables.get('order-7')).toMatchObject({ status: 'reversed' });
}, 30_000);
