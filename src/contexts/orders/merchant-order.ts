import type { Fields } from '../../platform/values/fields.js';
import { type Amount, ZERO } from '../../platform/values/money.js';

/** One attempt to pay a merchant order. */
export interface MerchantOrderPayment {
  readonly id: string;
  readonly status: string;
  readonly amount: Amount;
  readonly approvedAt: string | null;
}

/** What a buyer pays through Checkout Pro or a legacy QR code, with one payment or several. */
export interface MerchantOrder {
  readonly id: string;
  /** `opened`, `closed` or `expired`. */
  readonly status: string;
  /** The combined status of its payments, such as `partially_paid`, `paid` or `reverted`. */
  readonly orderStatus: string | null;
  readonly cancelled: boolean;
  /** The currency of its payments. Null before the first payment. */
  readonly currency: string | null;
  readonly amount: Amount | null;
  readonly paidAmount: Amount;
  readonly refundedAmount: Amount;
  /** Every attempt, rejected ones included. */
  readonly payments: readonly MerchantOrderPayment[];
  readonly preferenceId: string | null;
  readonly externalReference: string | null;
  readonly createdAt: string | null;
  readonly updatedAt: string | null;
}

export function readMerchantOrder(response: Fields): MerchantOrder {
  const payments = response.objects('payments');
  return {
    id: response.requiredText('id'),
    status: response.requiredText('status'),
    orderStatus: response.text('order_status'),
    cancelled: response.flag('cancelled') ?? false,
    currency: payments[0]?.text('currency_id') ?? null,
    amount: response.amount('total_amount'),
    paidAmount: response.amount('paid_amount') ?? ZERO,
    refundedAmount: response.amount('refunded_amount') ?? ZERO,
    payments: payments.flatMap(readAttempt).sort((left, right) => left.id.localeCompare(right.id)),
    preferenceId: response.text('preference_id'),
    externalReference: response.text('external_reference'),
    createdAt: response.time('date_created'),
    updatedAt: response.time('last_updated'),
  };
}

function readAttempt(payment: Fields): MerchantOrderPayment[] {
  const id = payment.text('id');
  if (id === null) return [];
  const amount = payment.amount('transaction_amount') ?? ZERO;
  return [{ id, status: payment.text('status') ?? 'unknown', amount, approvedAt: payment.time('date_approved') }];
}
