import { Body, Controller, Delete, Get, NotFoundException, Param, Post } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Receivables, ReciboResources } from 'recibo';
import { Repository } from 'typeorm';
import { Checkout, type PlacedOrder } from './checkout.js';
import { MercadoPago } from './mercado-pago.js';
import { Order } from './order.entity.js';

@Controller('orders')
export class OrdersController {
  constructor(
    @InjectRepository(Order) private readonly orders: Repository<Order>,
    private readonly checkout: Checkout,
    private readonly receivables: Receivables,
    private readonly resources: ReciboResources,
    private readonly mercadoPago: MercadoPago,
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

  @Post(':reference/refund')
  async refund(@Param('reference') reference: string): Promise<Order> {
    const order = await this.find(reference);
    const receivable = await this.receivables.get(reference);
    for (const id of receivable?.orderIds ?? []) {
      const paid = await this.resources.get('order', id);
      if (paid?.status === 'processed' && paid.statusDetail !== 'refunded') await this.mercadoPago.refund(id);
    }
    return order;
  }

  @Get(':reference')
  async find(@Param('reference') reference: string): Promise<Order> {
    const order = await this.orders.findOneBy({ reference });
    if (!order) throw new NotFoundException('No such order');
    return order;
  }
}
