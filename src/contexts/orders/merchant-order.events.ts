import { ReciboEvent } from '../../events/recibo-event.js';
import type { MerchantOrder } from './merchant-order.js';

/** Carries the merchant order as it was when the event was recorded. */
export abstract class MerchantOrderEvent extends ReciboEvent<{ readonly merchantOrder: MerchantOrder }> {}

/** The merchant order is waiting for its first approved payment. */
export class MerchantOrderOpened extends MerchantOrderEvent {
  static readonly type = 'merchant_order.opened';
  declare readonly type: typeof MerchantOrderOpened.type;
}

/** A payment was approved, and the total is not yet covered. */
export class MerchantOrderPartiallyPaid extends MerchantOrderEvent {
  static readonly type = 'merchant_order.partially_paid';
  declare readonly type: typeof MerchantOrderPartiallyPaid.type;
}

/** The payments cover the total. Emitted only once, even if Recibo first sees the merchant order already refunded. */
export class MerchantOrderPaid extends MerchantOrderEvent {
  static readonly type = 'merchant_order.paid';
  declare readonly type: typeof MerchantOrderPaid.type;
}

/** Some or all of the money was returned to the buyer. `refundedAmount` is the total so far. */
export class MerchantOrderReverted extends MerchantOrderEvent {
  static readonly type = 'merchant_order.reverted';
  declare readonly type: typeof MerchantOrderReverted.type;
}

/** The merchant order expired or was cancelled. */
export class MerchantOrderExpired extends MerchantOrderEvent {
  static readonly type = 'merchant_order.expired';
  declare readonly type: typeof MerchantOrderExpired.type;
}
