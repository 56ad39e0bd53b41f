import { ReciboEvent } from '../../events/recibo-event.js';
import type { Receivable } from './receivable.js';

/** `resource.id` is the reference. */
export abstract class ReceivableEvent extends ReciboEvent<{ readonly receivable: Receivable }> {}

/** Money arrived, but it does not cover the amount yet. */
export class ReceivablePartiallyPaid extends ReceivableEvent {
  static readonly type = 'receivable.partially_paid';
  declare readonly type: typeof ReceivablePartiallyPaid.type;
}

/** The receivable is paid in full: ship the order. Emitted only once for each order. Check `fraudAlert` first. */
export class ReceivablePaid extends ReceivableEvent {
  static readonly type = 'receivable.paid';
  declare readonly type: typeof ReceivablePaid.type;
}

/** More money arrived than expected. This event follows `ReceivablePaid`. */
export class ReceivableOverpaid extends ReceivableEvent {
  static readonly type = 'receivable.overpaid';
  declare readonly type: typeof ReceivableOverpaid.type;
}

/** A sale with this reference is in another currency. */
export class ReceivableMismatched extends ReceivableEvent {
  static readonly type = 'receivable.mismatched';
  declare readonly type: typeof ReceivableMismatched.type;
}

/** Refunds or a lost chargeback took a paid receivable below its amount, or returned all the money that had arrived. */
export class ReceivableReversed extends ReceivableEvent {
  static readonly type = 'receivable.reversed';
  declare readonly type: typeof ReceivableReversed.type;
}

/** The receivable is paid in full again. `ReceivablePaid` is not emitted again. */
export class ReceivableRestored extends ReceivableEvent {
  static readonly type = 'receivable.restored';
  declare readonly type: typeof ReceivableRestored.type;
}

/** The receivable was cancelled, or it expired unpaid. */
export class ReceivableCancelled extends ReceivableEvent {
  static readonly type = 'receivable.cancelled';
  declare readonly type: typeof ReceivableCancelled.type;
}

/** Money arrived for a cancelled or expired receivable. Refund it, or reopen the receivable. */
export class ReceivablePaidLate extends ReceivableEvent {
  static readonly type = 'receivable.paid_late';
  declare readonly type: typeof ReceivablePaidLate.type;
}

/** Mercado Pago suspects fraud in a payment with this reference: do not ship. */
export class ReceivableFraudAlert extends ReceivableEvent {
  static readonly type = 'receivable.fraud_alert';
  declare readonly type: typeof ReceivableFraudAlert.type;
  static readonly urgent = true;
}

/** The receivable's status is `open` again. */
export class ReceivableReopened extends ReceivableEvent {
  static readonly type = 'receivable.reopened';
  declare readonly type: typeof ReceivableReopened.type;
}

/** The receivable went from `overpaid` to `paid`, a requested refund left it `paid`, or the payment with the fraud alert no longer belongs to it. */
export class ReceivableUpdated extends ReceivableEvent {
  static readonly type = 'receivable.updated';
  declare readonly type: typeof ReceivableUpdated.type;
}
