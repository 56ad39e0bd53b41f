import { randomUUID } from 'node:crypto';
import { BadGatewayException, Controller, Param, Post } from '@nestjs/common';
import { Receivables, ReciboSellers } from 'recibo';

const PRICE = '100.00';
const COMMISSION = '10.00';

@Controller('shops')
export class CheckoutController {
  constructor(
    private readonly sellers: ReciboSellers,
    private readonly receivables: Receivables,
  ) {}

  /** The checkout is created with the seller's token, and names the platform's commission. */
  @Post(':shop/orders')
  async place(@Param('shop') shop: string) {
    const reference = randomUUID();
    await this.receivables.declare(reference, { amount: PRICE, currency: 'BRL' }, { sellerId: shop });
    const response = await fetch(`${process.env.MP_API_URL ?? 'https://api.mercadopago.com'}/checkout/preferences`, {
      method: 'POST',
      headers: { authorization: `Bearer ${await this.sellers.accessToken(shop)}`, 'content-type': 'application/json' },
      body: JSON.stringify({
        external_reference: reference,
        items: [{ title: 'Kettle', quantity: 1, unit_price: Number(PRICE) }],
        marketplace_fee: Number(COMMISSION),
      }),
    });
    if (!response.ok) throw new BadGatewayException(`Mercado Pago responded with ${response.status}`);
    return { reference, checkoutUrl: ((await response.json()) as { init_point: string }).init_point };
  }
}
