import { ReciboEvent } from '../../events/recibo-event.js';
import type { Order } from './order.js';

/** Carries the order as it was when the event was recorded. */
export abstract class OrderEvent extends ReciboEvent<{ readonly order: Order }> {}

/** The order is waiting for the buyer. */
export class OrderCreated extends OrderEvent {
  static readonly type = 'order.created';
  declare readonly type: typeof OrderCreated.type;
}

/** The order is waiting for a payment, a capture or a check on the terminal. `statusDetail` says which. */
export class OrderActionRequired extends OrderEvent {
  static readonly type = 'order.action_required';
  declare readonly type: typeof OrderActionRequired.type;
}

/** The order was paid. Emitted only once, even if Recibo first sees the order already refunded or charged back. */
export class OrderProcessed extends OrderEvent {
  static readonly type = 'order.processed';
  declare readonly type: typeof OrderProcessed.type;
}

/** The order was refunded in full. A partial refund is `order.updated`. The status can stay `processed`, with the detail `refunded`. */
export class OrderRefunded extends OrderEvent {
  static readonly type = 'order.refunded';
  declare readonly type: typeof OrderRefunded.type;
}

/** The order was cancelled before it was paid. */
export class OrderCancelled extends OrderEvent {
  static readonly type = 'order.cancelled';
  declare readonly type: typeof OrderCancelled.type;
}

/** The order expired before it was paid. The status can be `canceled`, with the detail `expired`. */
export class OrderExpired extends OrderEvent {
  static readonly type = 'order.expired';
  declare readonly type: typeof OrderExpired.type;
}

/** The attempt to pay the order failed. */
export class OrderFailed extends OrderEvent {
  static readonly type = 'order.failed';
  declare readonly type: typeof OrderFailed.type;
}

/** The buyer disputed the order with the card's issuer. */
export class OrderChargedBack extends OrderEvent {
  static readonly type = 'order.charged_back';
  declare readonly type: typeof OrderChargedBack.type;
}

/** Any other change, such as a partial refund or its arrival at a terminal. */
export class OrderUpdated extends OrderEvent {
  static readonly type = 'order.updated';
  declare readonly type: typeof OrderUpdated.type;
}
