import { DurableHandler, type HandlerContext, ReceivablePaid } from 'recibo';
import { Order } from './order.entity.js';

@DurableHandler('ship-order', ReceivablePaid)
export class ShipOrder {
  async handle({ resource }: ReceivablePaid, { manager }: HandlerContext): Promise<void> {
    const order = await manager.findOneBy(Order, { reference: resource.id });
    if (!order) throw new Error(`There is no order ${resource.id}`);
    // The status is in the condition, since a fraud alert may have come first, or be committing right now.
    await manager.update(Order, { reference: order.reference, status: 'awaiting_payment' }, { status: 'shipping' });
  }
}
