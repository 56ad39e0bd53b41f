import { ReciboEvent } from '../../events/recibo-event.js';
import type { Agreement } from './agreement.js';

/** Carries the agreement as it was when the event was recorded. */
export abstract class AgreementEvent extends ReciboEvent<{ readonly agreement: Agreement }> {}

/** The buyer agreed to be charged from their wallet. */
export class AgreementConfirmed extends AgreementEvent {
  static readonly type = 'agreement.confirmed';
  declare readonly type: typeof AgreementConfirmed.type;
}

/** The agreement can no longer be charged. */
export class AgreementCancelled extends AgreementEvent {
  static readonly type = 'agreement.cancelled';
  declare readonly type: typeof AgreementCancelled.type;
}

/** The buyer changed how they pay. The API does not show this, so the event relies on the notification. */
export class AgreementPaymentMethodUpdated extends AgreementEvent {
  static readonly type = 'agreement.payment_method_updated';
  declare readonly type: typeof AgreementPaymentMethodUpdated.type;
}
