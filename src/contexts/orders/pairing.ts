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
  const isEarlier = Date.parse(transaction.createdAt ?? '') - Date.parse(payment.createdAt ?? '') > CLOCK_TOLERANCE_MS;
  const isSameCurrency = (transaction.currency ?? payment.currency) === payment.currency;
  return !isEarlier && isSameCurrency && compare(transaction.gross, payment.gross) === 0;
}
