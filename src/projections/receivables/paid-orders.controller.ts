import { HttpCode, Post } from '@nestjs/common';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsText, Optional } from '../../platform/http/input.js';
import { OrdersWithoutPayment } from './orders-without-payment.js';

class PaidOrderPath {
  @IsText() id!: string;
}

class PaidOrderQuery {
  @Optional() @IsText() sellerId?: string;
}

@AdminController('orders')
export class PaidOrdersController {
  constructor(private readonly orders: OrdersWithoutPayment) {}

  /** Removes a paid order whose payment was not found from the attention list. */
  @Post(':id/dismissal')
  @HttpCode(204)
  dismiss(
    @Input('params', PaidOrderPath) { id }: PaidOrderPath,
    @Input('query', PaidOrderQuery) { sellerId }: PaidOrderQuery,
  ): Promise<void> {
    return this.orders.dismiss(id, sellerId);
  }
}
