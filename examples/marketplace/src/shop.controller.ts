import type { IncomingMessage } from 'node:http';
import { Body, Controller, Get, Param, Post, Redirect, Req } from '@nestjs/common';
import { ReciboLedger, ReciboSellers, Refunds } from 'recibo';
import { shopOf } from './sessions.js';

/** What a seller sees. The shop comes from the login, so a seller cannot read another's money. */
@Controller('my-shop')
export class ShopController {
  constructor(
    private readonly sellers: ReciboSellers,
    private readonly ledger: ReciboLedger,
    private readonly refunds: Refunds,
  ) {}

  @Get()
  async status(@Req() request: IncomingMessage) {
    return { status: (await this.sellers.get(shopOf(request)))?.status ?? 'not_connected' };
  }

  @Post('connection')
  @Redirect(undefined, 303)
  async connect(@Req() request: IncomingMessage) {
    const returnUrl = `${process.env.RECIBO_PUBLIC_URL}/my-shop`;
    const { url } = await this.sellers.createLink({ alias: shopOf(request), returnUrl });
    return { url };
  }

  @Get('statement')
  async statement(@Req() request: IncomingMessage) {
    const sellerId = shopOf(request);
    const { summary } = await this.ledger.report({ sellerId });
    const { data: releases } = await this.ledger.releases({ sellerId });
    return { summary, releases };
  }

  @Post('orders/:reference/refunds')
  refund(
    @Req() request: IncomingMessage,
    @Param('reference') reference: string,
    @Body('key') key: string,
    @Body('amount') amount = '',
  ) {
    return this.refunds.request(reference, { sellerId: shopOf(request), key, amount });
  }
}
