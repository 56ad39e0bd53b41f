import { Body, Controller, Get, Param, Post, Redirect, UseFilters } from '@nestjs/common';
import { Receivables, ReciboResources } from 'recibo';
import { messageFor } from './buyer-message.js';
import { Checkout, PRICES } from './checkout.js';
import { ErrorPage, LINKS, page } from './page.js';

const PENDING = ['action_required', 'processing', 'pending', 'in_process', 'authorized'];

/** What a buyer sees. */
@Controller()
@UseFilters(ErrorPage)
export class PagesController {
  constructor(
    private readonly checkout: Checkout,
    private readonly receivables: Receivables,
    private readonly resources: ReciboResources,
  ) {}

  @Get()
  products(): string {
    const buttons = [...PRICES].map(
      ([product, price]) => `<button name="product" value="${product}">Buy a ${product} for ${price} BRL</button>`,
    );
    return page(`<form method="post" action="/buy">${buttons.join(' ')}</form>`);
  }

  @Post('buy')
  @Redirect(undefined, 303)
  async buy(@Body('product') product: string): Promise<{ url: string }> {
    return { url: (await this.checkout.place(product)).checkoutUrl };
  }

  /** The buyer can edit the query's `status`, and may arrive before the notification. So this asks Mercado Pago. */
  @Get('return/:reference')
  async buyerReturns(@Param('reference') reference: string): Promise<string> {
    const receivable = await this.receivables.refresh(reference);
    const orders = await this.resources.find('order', { externalReference: reference });
    const payments = await this.resources.find('payment', { externalReference: reference });
    // An order that is `waiting_retry` had its card rejected, so no payment is on its way.
    const isPending = [...orders.data, ...payments.data].some(
      ({ status, statusDetail }) => PENDING.includes(status ?? '') && statusDetail !== 'waiting_retry',
    );
    return page(`<p>${messageFor(receivable, isPending)}</p>${LINKS}`);
  }
}
