import { ConflictException } from '@nestjs/common';
import {
  DurableHandler,
  type HandlerContext,
  ReceivableCancelled,
  type ReceivableEvent,
  ReceivableOverpaid,
  ReceivablePaidLate,
  Refunds,
} from 'recibo';

@DurableHandler('refund-excess', [ReceivableOverpaid, ReceivablePaidLate, ReceivableCancelled])
export class RefundExcess {
  constructor(private readonly refunds: Refunds) {}

  async handle({ id, resource, sellerId, mode }: ReceivableEvent, context: HandlerContext): Promise<void> {
    try {
      await this.refunds.request(resource.id, { key: id, excess: true, sellerId, mode }, context);
    } catch (error) {
      // The order has no excess, or an earlier request refunds it.
      if (!(error instanceof ConflictException)) throw error;
    }
  }
}
