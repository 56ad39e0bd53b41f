import {
  DurableHandler,
  type HandlerContext,
  ReceivableCancelled,
  type ReceivableEvent,
  ReceivableFraudAlert,
  ReceivablePaid,
  ReceivableRestored,
  ReceivableReversed,
  Receivables,
} from 'recibo';
import { Order } from './order.entity.js';

const SHIPS = [ReceivablePaid, ReceivableRestored];
const STOPS = [ReceivableReversed, ReceivableCancelled, ReceivableFraudAlert];

@DurableHandler('ship-order', [...SHIPS, ...STOPS])
export class ShipOrder {
  constructor(private readonly receivables: Receivables) {}

  async handle(event: ReceivableEvent, { manager, superseded }: HandlerContext): Promise<void> {
    const reference = event.resource.id;
    const order = await manager.findOneBy(Order, { reference });
    if (!order) throw new Error(`There is no order ${reference}`);

    // A superseded event carries an old state: the order may have been refunded since.
    const receivable = superseded ? (await this.receivables.get(reference, event))! : event.data.receivable;
    const { status, paidAmount, fraudAlert } = receivable;

    if (order.status === 'shipping' || order.status === 'recalled') {
      // A partial refund is no reason to recall a parcel.
      const isLost = paidAmount === '0.00' || status === 'cancelled' || fraudAlert;
      if (isLost) await manager.update(Order, { reference }, { status: 'recalled' });
    } else if ((status !== 'paid' && status !== 'overpaid') || fraudAlert) {
      await manager.update(Order, { reference }, { status: 'stopped' });
    } else if (SHIPS.some(({ type }) => type === event.type)) {
      await manager.update(Order, { reference }, { status: 'shipping' });
    }
  }
}
