import { ReciboEvent } from '../events/recibo-event.js';
import type { RefundRequest } from './refund-request.js';

/** `resource.id` is the request's key. */
export abstract class RefundEvent extends ReciboEvent<{ readonly refund: RefundRequest }> {}

/** Mercado Pago shows the whole amount as refunded. */
export class RefundSucceeded extends RefundEvent {
  static readonly type = 'refund.succeeded';
  declare readonly type: typeof RefundSucceeded.type;
}

/** The request has ended, and only its `refundedAmount` went back. To try again, use a new key. */
export class RefundFailed extends RefundEvent {
  static readonly type = 'refund.failed';
  declare readonly type: typeof RefundFailed.type;
}
