import { Body, Controller, Delete, Get, NotFoundException, Param, Post } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Receivables, type RefundRequest, Refunds } from 'recibo';
import { Repository } from 'typeorm';
import { Checkout, type PlacedOrder } from './checkout.js';
import { Order } from './order.entity.js';

@Controller('orders')
export class OrdersController {
  constructor(
    @InjectRepository(Order) private readonly orders: Repository<Order>,
    private readonly checkout: Checkout,
    private readonly receivables: Receivables,
    private readonly refunds: Refunds,
  ) {}

  @Post()
  place(@Body('product') product: string): Promise<PlacedOrder> {
    return this.checkout.place(product);
  }

  /** A paid order gets 409: refund it instead. The handler stops the order, so that its status has only one writer. */
  @Delete(':reference')
  async cancel(@Param('reference') reference: string): Promise<void> {
    await this.receivables.cancel(reference, { ifUnpaid: true });
  }

  /** Refunds all that the order holds, or returns 409. A double click has one key, and a later payment gets another. */
  @Post(':reference/refund')
  async refund(@Param('reference') reference: string): Promise<RefundRequest> {
    const { refundedAmount } = await this.receivables.refresh(reference);
    return this.refunds.request(reference, { key: `${reference}/after-${refundedAmount}` });
  }

  @Get(':reference')
  async find(@Param('reference') reference: string): Promise<Order> {
    const order = await this.orders.findOneBy({ reference });
    if (!order) throw new NotFoundException('No such order');
    return order;
  }
}
