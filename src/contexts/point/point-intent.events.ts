import { ReciboEvent } from '../../events/recibo-event.js';
import type { PointIntent } from './point-intent.js';

/** Carries the point intent as it was when the event was recorded. */
export abstract class PointIntentEvent extends ReciboEvent<{ readonly pointIntent: PointIntent }> {}

/** The intent's payment was approved. Emitted only once. The status `FINISHED` alone does not mean paid. */
export class PointIntentPaid extends PointIntentEvent {
  static readonly type = 'point_intent.paid';
  declare readonly type: typeof PointIntentPaid.type;
}

/** The terminal finished, and the payment was rejected or cancelled. */
export class PointIntentDeclined extends PointIntentEvent {
  static readonly type = 'point_intent.declined';
  declare readonly type: typeof PointIntentDeclined.type;
}

/** The intent was cancelled or abandoned. */
export class PointIntentCancelled extends PointIntentEvent {
  static readonly type = 'point_intent.cancelled';
  declare readonly type: typeof PointIntentCancelled.type;
}

/** The terminal reported an error. */
export class PointIntentFailed extends PointIntentEvent {
  static readonly type = 'point_intent.failed';
  declare readonly type: typeof PointIntentFailed.type;
}

/**
 * The terminal does not know the outcome. If the intent names a payment, `PointIntentPaid` or `PointIntentDeclined`
 * follows.
 */
export class PointIntentConfirmationRequired extends PointIntentEvent {
  static readonly type = 'point_intent.confirmation_required';
  declare readonly type: typeof PointIntentConfirmationRequired.type;
}
