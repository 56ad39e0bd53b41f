import type { Fields } from '../../platform/values/fields.js';
import type { Amount } from '../../platform/values/money.js';
import { paymentOutcome } from '../payments/payment-outcome.js';
import type { DecidedByPayment } from '../payments/payment.js';

/** One instalment of a subscription. Mercado Pago calls it an authorized payment. */
export interface Invoice extends DecidedByPayment {
  readonly id: string;
  /** `processed` does not mean paid: it also follows the last failed attempt. See `paymentStatus`. */
  readonly status: string;
  readonly subscriptionId: string | null;
  readonly currency: string | null;
  readonly amount: Amount | null;
  readonly retryAttempt: number;
  /** When the charge is due. Its period starts then. */
  readonly debitAt: string | null;
  readonly nextRetryAt: string | null;
  readonly externalReference: string | null;
  readonly createdAt: string | null;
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
