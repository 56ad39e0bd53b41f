import { type Amount, compare } from '../../platform/values/money.js';
import { MINUTE } from '../../platform/values/time.js';

/** What links a transaction of an order to a payment. For a transaction, `createdAt` is the order's. */
interface Facts {
  orderId: string | null;
  currency: string | null;
  gross: Amount;
  createdAt: string | null;
}

export interface PaymentFacts extends Facts {
  paymentId: string;
}

/** How long before its order a payment can be dated and still belong to it. */
export const CLOCK_TOLERANCE_MS = 5 * MINUTE;

/**
 * For a payment with the order's reference. An online order may not name its payment, and that payment may not name the
 * order. A reference is not unique, so the amount and the time must fit too.
 */
export function mayBePaymentOf(transaction: Facts, payment: PaymentFacts): boolean {
  if (payment.orderId !== null) return payment.orderId === transaction.orderId;
  const isSameCurrency = (transaction.currency ?? payment.currency) === payment.currency;
  return (
    !isBefore(payment.createdAt, transaction.createdAt) &&
    isSameCurrency &&
    compare(transaction.gross, payment.gross) === 0
  );
}

/** Whether it is earlier by more than two clocks can differ. An unknown time is not. */
export function isBefore(time: string | null, other: string | null): boolean {
  return Date.parse(other ?? '') - Date.parse(time ?? '') > CLOCK_TOLERANCE_MS;
}
