import { randomUUID } from 'node:crypto';
import { BadRequestException, Injectable } from '@nestjs/common';
import { Receivables } from 'recibo';
import { DataSource } from 'typeorm';
import { createCheckout } from './mercado-pago.js';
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
    private readonly dataSource: DataSource,
    private readonly receivables: Receivables,
  ) {}

  async place(product: string): Promise<PlacedOrder> {
    const total = PRICES.get(product);
    if (!total) throw new BadRequestException(`product must be one of: ${[...PRICES.keys()].join(', ')}`);
    const reference = randomUUID();
    const expiresAt = new Date(Date.now() + DAYS_TO_PAY * 86_400_000);
    const order = { reference, product, total, status: 'awaiting_payment' } as const;
    await this.dataSource.transaction(async (manager) => {
      await manager.insert(Order, order);
      await this.receivables.declare(reference, { amount: total, currency: 'BRL', expiresAt }, { manager });
    });
    return { ...order, checkoutUrl: await createCheckout(order, DAYS_TO_PAY) };
  }
}
