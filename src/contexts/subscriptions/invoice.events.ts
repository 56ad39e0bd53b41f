import { ReciboEvent } from '../../events/recibo-event.js';
import type { Invoice } from './invoice.js';

/** Carries the invoice as it was when the event was recorded. */
export abstract class InvoiceEvent extends ReciboEvent<{ readonly invoice: Invoice }> {}

/** An instalment is waiting for its due date. */
export class InvoiceScheduled extends InvoiceEvent {
  static readonly type = 'invoice.scheduled';
  declare readonly type: typeof InvoiceScheduled.type;
}

/** The invoice's payment was approved. Emitted only once. */
export class InvoicePaid extends InvoiceEvent {
  static readonly type = 'invoice.paid';
  declare readonly type: typeof InvoicePaid.type;
}

/** Emitted once for each failed attempt that Recibo sees. Another attempt may follow. An attempt may have no `paymentId`. */
export class InvoicePaymentFailed extends InvoiceEvent {
  static readonly type = 'invoice.payment_failed';
  declare readonly type: typeof InvoicePaymentFailed.type;
}

/** The invoice will not be charged. */
export class InvoiceCancelled extends InvoiceEvent {
  static readonly type = 'invoice.cancelled';
  declare readonly type: typeof InvoiceCancelled.type;
}

/** Any other change, such as an attempt whose outcome is not yet known. */
export class InvoiceUpdated extends InvoiceEvent {
  static readonly type = 'invoice.updated';
  declare readonly type: typeof InvoiceUpdated.type;
}
