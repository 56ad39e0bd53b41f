import { randomUUID } from 'node:crypto';
import { BadRequestException, Body, Controller, Get, NotFoundException, Param, Post } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Receivables } from 'recibo';
import { Repository } from 'typeorm';
import { Order } from './order.entity.js';

const PRICES = new Map([
  ['kettle', '149.90'],
  ['mug', '39.00'],
]);

@Controller('orders')
export class OrdersController {
  constructor(
    @InjectRepository(Order) private readonly orders: Repository<Order>,
    private readonly receivables: Receivables,
  ) {}

  @Post()
  async place(@Body('product') product: string): Promise<Order> {
    const total = PRICES.get(product);
    if (!total) throw new BadRequestException(`product must be one of: ${[...PRICES.keys()].join(', ')}`);
    const reference = randomUUID();
    // Declared first: a crash between the two then leaves no order that could be paid and never shipped.
    await this.receivables.declare(reference, { amount: total, currency: 'BRL' });
    return this.orders.save({ reference, product, total, status: 'awaiting_payment' });
  }

  @Get(':reference')
  async find(@Param('reference') reference: string): Promise<Order> {
    const order = await this.orders.findOneBy({ reference });
    if (!order) throw new NotFoundException('No such order');
    return order;
  }
}
