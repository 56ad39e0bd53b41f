import { MercadoPagoConfig, Order as OrdersApi } from 'mercadopago';
import type { Order } from './order.entity.js';

/** Recibo creates no checkout, so this uses the official package. Returns the URL of the page on which the buyer pays. */
export async function createCheckout({ reference, product, total }: Order, daysToPay: number): Promise<string> {
  // One for each call: the package keeps a call's idempotency key in the config, and would send it again.
  const config = new MercadoPagoConfig({
    accessToken: process.env.MP_ACCESS_TOKEN!,
    options: { idempotencyKey: reference },
  });
  const returnUrl = `${process.env.SHOP_URL ?? 'http://127.0.0.1:3000'}/return/${reference}`;
  const { checkout_url: checkoutUrl } = await new OrdersApi(config).create({
    body: {
      type: 'online',
      processing_mode: 'manual',
      external_reference: reference,
      total_amount: total,
      items: [{ title: product, quantity: 1, unit_price: total }],
      expiration_time: `P${daysToPay}D`,
      config: {
        online: { success_url: returnUrl, pending_url: returnUrl, failure_url: returnUrl, auto_return: 'approved' },
      },
    },
  });
  return checkoutUrl!;
}
