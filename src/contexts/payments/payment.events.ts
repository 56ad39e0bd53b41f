import { ReciboEvent } from '../../events/recibo-event.js';
import type { Payment, Refund } from './payment.js';

/** Every payment event carries the payment as it was when the event was recorded. */
export abstract class PaymentEvent<Extra = object> extends ReciboEvent<{ readonly payment: Payment } & Extra> {}

/** The payment is waiting for the buyer or a review: `pending` or `in_process`. */
export class PaymentPending extends PaymentEvent {
  static readonly type = 'payment.pending';
  declare readonly type: typeof PaymentPending.type;
}

/** The amount is reserved on the card, and not yet captured. */
export class PaymentAuthorized extends PaymentEvent {
  static readonly type = 'payment.authorized';
  declare readonly type: typeof PaymentAuthorized.type;
}

/**
 * The sale was paid. Emitted only once, even if Recibo first sees the payment already refunded or disputed. Check the
 * amount.
 */
export class PaymentApproved extends PaymentEvent {
  static readonly type = 'payment.approved';
  declare readonly type: typeof PaymentApproved.type;
}

/** The attempt failed. `statusDetail` says why. */
export class PaymentRejected extends PaymentEvent {
  static readonly type = 'payment.rejected';
  declare readonly type: typeof PaymentRejected.type;
}

/** The payment expired or was cancelled before it was paid. */
export class PaymentCancelled extends PaymentEvent {
  static readonly type = 'payment.cancelled';
  declare readonly type: typeof PaymentCancelled.type;
}

/** Emitted once for each approved refund, full or partial. */
export class PaymentRefunded extends PaymentEvent<{ readonly refund: Refund }> {
  static readonly type = 'payment.refunded';
  declare readonly type: typeof PaymentRefunded.type;
}

/** A mediation or a chargeback began. */
export class PaymentDisputeOpened extends PaymentEvent {
  static readonly type = 'payment.dispute_opened';
  declare readonly type: typeof PaymentDisputeOpened.type;
}

/** A dispute ended and the seller keeps the money. */
export class PaymentDisputeWon extends PaymentEvent {
  static readonly type = 'payment.dispute_won';
  declare readonly type: typeof PaymentDisputeWon.type;
}

/** A dispute ended and the money went to the buyer. */
export class PaymentDisputeLost extends PaymentEvent {
  static readonly type = 'payment.dispute_lost';
  declare readonly type: typeof PaymentDisputeLost.type;
}

/** The money became available to the seller. */
export class PaymentReleased extends PaymentEvent {
  static readonly type = 'payment.released';
  declare readonly type: typeof PaymentReleased.type;
}

/** Any other change, such as a late charge or a status that Recibo does not know. */
export class PaymentUpdated extends PaymentEvent {
  static readonly type = 'payment.updated';
  declare readonly type: typeof PaymentUpdated.type;
}

/** Mercado Pago suspects fraud: do not ship. Emitted once for each payment. It is never historical. */
export class PaymentFraudAlert extends PaymentEvent {
  static readonly type = 'payment.fraud_alert';
  declare readonly type: typeof PaymentFraudAlert.type;
  static readonly urgent = true;
}

/** The payment is not a sale of this seller. It is not booked, and it has no other event. */
export class PaymentNonSale extends PaymentEvent {
  static readonly type = 'payment.non_sale';
  declare readonly type: typeof PaymentNonSale.type;
}
