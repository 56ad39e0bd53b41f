import type { Fields } from '../../platform/values/fields.js';
import type { Amount } from '../../platform/values/money.js';
import { paymentOutcome } from '../payments/payment-outcome.js';
import type { DecidedByPayment } from '../payments/payment.js';

/** One instalment of a subscription. Mercado Pago calls it an authorized payment. Times are ISO 8601, in UTC. */
export interface Invoice extends DecidedByPayment {
  /** The id of the authorized payment. It is not a payment's id: see `paymentId`. */
  readonly id: string;
  /**
   * Such as `scheduled`, `recycling` (being retried), `processed` or `cancelled`. `processed` does not mean paid: it
   * also follows the last failed attempt. See `paymentStatus`.
   */
  readonly status: string;
  /** The subscription that it belongs to. */
  readonly subscriptionId: string | null;
  /** ISO 4217, such as `BRL`. */
  readonly currency: string | null;
  /** The amount to charge for this instalment. */
  readonly amount: Amount | null;
  /** Mercado Pago's count of the attempts to charge it. Zero if Mercado Pago returns none. */
  readonly retryAttempt: number;
  /** When the charge is due. Its period starts then. */
  readonly debitAt: string | null;
  /** When Mercado Pago will try to charge it again. */
  readonly nextRetryAt: string | null;
  /** Your reference, as Mercado Pago returns it on the invoice. */
  readonly externalReference: string | null;
  /** When the invoice was created. */
  readonly createdAt: string | null;
  /** When Mercado Pago last changed it. */
  readonly updatedAt: string | null;
}

export function readInvoice(response: Fields, decision: DecidedByPayment): Invoice {
  return {
    id: response.requiredText('id'),
    status: response.requiredText('status'),
    subscriptionId: response.text('preapproval_id') ?? response.text('subscription_id'),
    currency: response.text('currency_id'),
    amount: response.amount('transaction_amount'),
    ...decision,
    ...(decision.paymentId === null && { paymentStatus: refusalIn(response) }),
    retryAttempt: response.integer('retry_attempt') ?? 0,
    debitAt: response.time('debit_date'),
    nextRetryAt: response.time('next_retry_date'),
    externalReference: response.text('external_reference'),
    createdAt: response.time('date_created'),
    updatedAt: response.time('last_modified'),
  };
}

/** An attempt can be refused before any payment exists. Only a failure is believed with no payment to check. */
function refusalIn(response: Fields): string | null {
  const paymentStatus = response.object('payment').text('status');
  return paymentOutcome({ paymentId: null, paymentStatus, paidAt: null }) === 'failed' ? paymentStatus : null;
}
