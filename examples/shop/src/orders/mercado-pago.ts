import { Injectable } from '@nestjs/common';
import { MercadoPagoConfig, Order as OrdersApi } from 'mercadopago';
import type { Order } from './order.entity.js';

/** The shop's calls to Mercado Pago, through the official package. Recibo creates no payment and no refund. */
@Injectable()
export class MercadoPago {
  /** Returns the URL of the page on which the buyer pays. */
  async createCheckout({ reference, product, total }: Order, daysToPay: number): Promise<string> {
    const returnUrl = `${process.env.SHOP_URL ?? 'http://127.0.0.1:3000'}/return/${reference}`;
    const { checkout_url: checkoutUrl } = await new OrdersApi(config(`checkout-${reference}`)).create({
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

  /** Takes the id of Mercado Pago's order. Its payment cannot be refunded by itself. */
  async refund(orderId: string): Promise<void> {
    await new OrdersApi(config(`refund-${orderId}`)).refund({ id: orderId });
  }
}

/** One for each call: the package keeps a call's idempotency key in the config, and would send it again. */
function config(idempotencyKey: string): MercadoPagoConfig {
  return new MercadoPagoConfig({ accessToken: process.env.MP_ACCESS_TOKEN!, options: { idempotencyKey } });
}
