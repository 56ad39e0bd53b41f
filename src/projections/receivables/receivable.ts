import type { Amount } from '../../platform/values/money.js';

export const RECEIVABLE_STATUSES = [
  'open',
  'partially_paid',
  'paid',
  'overpaid',
  'mismatched',
  'reversed',
  'cancelled',
] as const;
/** Only `paid` and `overpaid` mean that the order is paid in full. */
export type ReceivableStatus = (typeof RECEIVABLE_STATUSES)[number];

/**
 * What you expect to be paid for one `external_reference`. An omitted time keeps its stored value. Null removes the
 * time.
 */
export interface Expectation {
  /** A decimal string, shipping included: `"149.90"`. */
  readonly amount: Amount;
  /** ISO 4217: `BRL`, `ARS`, `MXN`. */
  readonly currency: string;
  /** Money that is approved after this instant is late, and does not pay the receivable. */
  readonly expiresAt?: Date | string | null;
  /** Sales that were created before this instant do not count. Use it for a reference that was used before. */
  readonly since?: Date | string | null;
}

/** The amount that you expect for one order, and what has been paid of it. */
export interface Receivable extends Expectation {
  readonly reference: string;
  readonly status: ReceivableStatus;
  readonly expiresAt: string | null;
  readonly since: string | null;
  /** When the receivable was cancelled by a call. Null if it only expired. */
  readonly cancelledAt: string | null;
  /** The sum of its sales in this currency, minus refunds and lost chargebacks. It includes shipping and late sales. */
  readonly paidAmount: Amount;
  /** What went back to the buyer from those sales, by refunds and lost chargebacks. Missing in events that older releases recorded. */
  readonly refundedAmount?: Amount;
  /** What it holds and is not owed: the excess of an overpaid order, or all of a cancelled one. Missing in events that older releases recorded. */
  readonly excess?: Amount;
  /** The payment of an online order is listed only once it is found, which can take a day. */
  readonly paymentIds: readonly string[];
  /** The paid orders of the Orders API. Missing in events that older releases recorded. */
  readonly orderIds?: readonly string[];
  /**
   * Sales in another currency that have not been refunded. They do not count as paid. An order's id stands for a payment
   * that is not found yet.
   */
  readonly mismatchedPaymentIds: readonly string[];
  /** Mercado Pago suspects fraud in a payment with this reference: do not ship, whatever the status. */
  readonly fraudAlert: boolean;
}

export function isPaidInFull(status: ReceivableStatus): boolean {
  return status === 'paid' || status === 'overpaid';
}
