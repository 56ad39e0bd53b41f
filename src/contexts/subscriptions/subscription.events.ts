import { ReciboEvent } from '../../events/recibo-event.js';
import type { SubscriptionStanding } from './standing/subscription-standing.js';
import type { Subscription } from './subscription.js';

/** Carries the subscription as it was when the event was recorded. */
export abstract class SubscriptionEvent extends ReciboEvent<{ readonly subscription: Subscription }> {}

/** The subscription is waiting for the buyer's consent. */
export class SubscriptionPending extends SubscriptionEvent {
  static readonly type = 'subscription.pending';
  declare readonly type: typeof SubscriptionPending.type;
}

/** The buyer agreed to be charged. Emitted only once. This is not a payment: for payments, use `invoice.paid`. */
export class SubscriptionAuthorized extends SubscriptionEvent {
  static readonly type = 'subscription.authorized';
  declare readonly type: typeof SubscriptionAuthorized.type;
}

/** The subscription's charges are suspended. */
export class SubscriptionPaused extends SubscriptionEvent {
  static readonly type = 'subscription.paused';
  declare readonly type: typeof SubscriptionPaused.type;
}

/** The subscription is authorized again after a pause. */
export class SubscriptionResumed extends SubscriptionEvent {
  static readonly type = 'subscription.resumed';
  declare readonly type: typeof SubscriptionResumed.type;
}

/** The subscription was cancelled. */
export class SubscriptionCancelled extends SubscriptionEvent {
  static readonly type = 'subscription.cancelled';
  declare readonly type: typeof SubscriptionCancelled.type;
}

/** Any other change, such as to its amount or its next date. */
export class SubscriptionUpdated extends SubscriptionEvent {
  static readonly type = 'subscription.updated';
  declare readonly type: typeof SubscriptionUpdated.type;
}

/**
 * The subscriber's access has ended: the paid period and `RECIBO_LAPSE_GRACE_DAYS` are over, or its payment went back.
 * Recibo has just asked Mercado Pago for a renewal.
 */
export class SubscriptionLapsed extends SubscriptionEvent {
  static readonly type = 'subscription.lapsed';
  declare readonly type: typeof SubscriptionLapsed.type;
  declare readonly data: { readonly subscription: Subscription; readonly standing: SubscriptionStanding };
}

/** A subscriber has access again, after `subscription.lapsed`. */
export class SubscriptionReinstated extends SubscriptionEvent {
  static readonly type = 'subscription.reinstated';
  declare readonly type: typeof SubscriptionReinstated.type;
  declare readonly data: { readonly subscription: Subscription; readonly standing: SubscriptionStanding };
}
