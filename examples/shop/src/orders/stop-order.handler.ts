import { DurableHandler, type HandlerContext, PaymentFraudAlert } from 'recibo';
import { Order } from './order.entity.js';

@DurableHandler('stop-order', PaymentFraudAlert)
export class StopOrder {
  async handle({ data }: PaymentFraudAlert, { manager }: HandlerContext): Promise<void> {
    const reference = data.payment.externalReference;
    if (reference !== null) await manager.update(Order, { reference }, { status: 'stopped' });
  }
}
