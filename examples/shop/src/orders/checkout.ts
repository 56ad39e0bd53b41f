import { randomUUID } from 'node:crypto';
import { BadRequestException, Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Receivables } from 'recibo';
import { Repository } from 'typeorm';
import { MercadoPago } from './mercado-pago.js';
import { Order } from './order.entity.js';

export const PRICES = new Map([
  ['kettle', '149.90'],
  ['mug', '39.00'],
]);

const DAYS_TO_PAY = 3;

export interface PlacedOrder extends Order {
  checkoutUrl: string;
}

@Injectable()
export class Checkout {
  constructor(
    @InjectRepository(Order) private readonly orders: Repository<Order>,
    private readonly receivables: Receivables,
    private readonly mercadoPago: MercadoPago,
  ) {}

  async place(product: string): Promise<PlacedOrder> {
    const total = PRICES.get(product);
    if (!total) throw new BadRequestException(`product must be one of: ${[...PRICES.keys()].join(', ')}`);
    const reference = randomUUID();
    const expiresAt = new Date(Date.now() + DAYS_TO_PAY * 86_400_000);
    // In this order, a crash between two steps leaves no order that could be paid and never shipped.
    await this.receivables.declare(reference, { amount: total, currency: 'BRL', expiresAt });
    const order = { reference, product, total, status: 'awaiting_payment' } as const;
    await this.orders.insert(order);
    return { ...order, checkoutUrl: await this.mercadoPago.createCheckout(order, DAYS_TO_PAY) };
  }
}
