import { ReciboEvent } from '../../events/recibo-event.js';
import type { Chargeback } from './chargeback.js';

/** Carries the chargeback as it was when the event was recorded. */
export abstract class ChargebackEvent extends ReciboEvent<{ readonly chargeback: Chargeback }> {}

/** A chargeback was opened. Also emitted when Recibo first sees a chargeback that is already decided. */
export class ChargebackOpened extends ChargebackEvent {
  static readonly type = 'chargeback.opened';
  declare readonly type: typeof ChargebackOpened.type;
}

/** The seller must send evidence by `documentationDeadline`. */
export class ChargebackDocumentationRequired extends ChargebackEvent {
  static readonly type = 'chargeback.documentation_required';
  declare readonly type: typeof ChargebackDocumentationRequired.type;
}

/** Any other change, such as a new deadline or evidence under review. */
export class ChargebackUpdated extends ChargebackEvent {
  static readonly type = 'chargeback.updated';
  declare readonly type: typeof ChargebackUpdated.type;
}

/** The seller keeps the money. */
export class ChargebackWon extends ChargebackEvent {
  static readonly type = 'chargeback.won';
  declare readonly type: typeof ChargebackWon.type;
}

/** The money goes to the buyer. */
export class ChargebackLost extends ChargebackEvent {
  static readonly type = 'chargeback.lost';
  declare readonly type: typeof ChargebackLost.type;
}

/** Documents are still owed, 72 or 24 hours before `documentationDeadline`. */
export class ChargebackDeadlineNear extends ChargebackEvent {
  static readonly type = 'chargeback.deadline_near';
  declare readonly type: typeof ChargebackDeadlineNear.type;
  declare readonly data: { readonly chargeback: Chargeback; readonly hoursBefore: 72 | 24 };
}

/** `documentationDeadline` has passed, and Mercado Pago shows no documents that are valid or under review. */
export class ChargebackDeadlinePassed extends ChargebackEvent {
  static readonly type = 'chargeback.deadline_passed';
  declare readonly type: typeof ChargebackDeadlinePassed.type;
}
