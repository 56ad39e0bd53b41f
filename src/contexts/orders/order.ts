import type { Fields } from '../../platform/values/fields.js';
import { type Amount, sum, ZERO } from '../../platform/values/money.js';
import { toPaymentId } from '../payments/payment-ids.js';

/** One attempt to pay an order of the Orders API. */
export interface OrderPayment {
  /** The id of this payment in the Orders API, `PAY...`. */
  readonly id: string | null;
  /**
   * The payment's id in `payment.*` events. Null where the order does not include it, which happens with online orders.
   */
  readonly paymentId: string | null;
  /** The status in the Orders API, such as `processed` or `failed`. */
  readonly status: string | null;
  /** The reason for the status, such as `accredited`. */
  readonly statusDetail: string | null;
  /** The part of the order's amount that this attempt is for, before any refund. */
  readonly amount: Amount | null;
}

/** A refund of an order of the Orders API. */
export interface OrderRefund {
  readonly id: string | null;
  /** The `id` of the order's payment that it refunds. */
  readonly transactionId: string | null;
  /** Only `processed` has moved money. */
  readonly status: string | null;
  readonly amount: Amount | null;
}

/** Cash that the buyer withdraws at the point of sale. It is not a sale. */
export interface OrderCashOut {
  readonly id: string | null;
  readonly status: string | null;
  readonly amount: Amount | null;
}

/** An order of the Orders API. Statuses keep Mercado Pago's values. Times are ISO 8601, in UTC. */
export interface Order {
  /** Its id in the Orders API, `ORD...`. */
  readonly id: string;
  /** Where the buyer pays: `qr`, `point` or `online`. */
  readonly type: string | null;
  /** Such as `created`, `action_required`, `processed` or `refunded`. `processed` is the status of a paid order. */
  readonly status: string;
  /**
   * The reason for the status, such as `accredited`. It can be the only sign of a full refund or an expiry: `refunded`
   * or `expired`.
   */
  readonly statusDetail: string | null;
  /** The seller who is paid. Missing in events that older releases recorded. */
  readonly collectorId?: string | null;
  /** ISO 4217, such as `BRL`. Where the order has none, the currency of its country. */
  readonly currency: string | null;
  /** The total that the buyer is asked to pay. */
  readonly amount: Amount | null;
  /**
   * Mercado Pago's `total_paid_amount`. It also counts money that is only reserved on a card, so it does not prove
   * payment. Zero once the order has failed, expired or been cancelled.
   */
  readonly paidAmount: Amount | null;
  /** The sum of the refunds that are `processed`. */
  readonly refundedAmount: Amount;
  /** The attempts to pay it, which can include failed ones. */
  readonly payments: readonly OrderPayment[];
  /** Every refund, in any status. Missing in events that older releases recorded. */
  readonly refunds?: readonly OrderRefund[];
  /**
   * Cash withdrawals, which `amount` includes. A QR order can have withdrawals and no payments. Missing in events that
   * older releases recorded.
   */
  readonly cashOuts?: readonly OrderCashOut[];
  /** The ids of its chargebacks, as in `chargeback.*` events. */
  readonly chargebackIds: readonly string[];
  /** Your order's reference. */
  readonly externalReference: string | null;
  /** When the order was created. */
  readonly createdAt: string | null;
  /** When Mercado Pago last changed it. An order has no time of payment. */
  readonly updatedAt: string | null;
}

const UNPAID_ENDINGS = new Set(['failed', 'canceled', 'cancelled', 'expired']);
const PROCESSED_STATUSES = new Set<string | null>(['processed', 'refunded', 'charged_back']);

const CURRENCIES = new Map<string | null, string>([
  ['ARG', 'ARS'],
  ['BRA', 'BRL'],
  ['CHL', 'CLP'],
  ['COL', 'COP'],
  ['MEX', 'MXN'],
  ['PER', 'PEN'],
  ['URY', 'UYU'],
]);

/** The status, in one spelling. Mercado Pago can show an expiry or a full refund in the detail alone. */
export function stageOf({ status, statusDetail }: Pick<OrderPayment, 'status' | 'statusDetail'>): string | null {
  if (status === 'canceled' || status === 'cancelled') return statusDetail === 'expired' ? 'expired' : 'canceled';
  return status === 'processed' && statusDetail === 'refunded' ? 'refunded' : status;
}

/** Whether an order, or one of its payments, was paid at some point. */
export function wasProcessed({ status }: Pick<OrderPayment, 'status'>): boolean {
  return PROCESSED_STATUSES.has(status);
}

export function readOrder(response: Fields): Order {
  const transactions = response.object('transactions');
  const refunds = transactions.objects('refunds').map(readOrderRefund).sort(byId);
  const status = response.requiredText('status');
  return {
    id: response.requiredText('id'),
    type: response.text('type'),
    status,
    statusDetail: response.text('status_detail'),
    collectorId: response.text('user_id'),
    currency: response.text('currency') ?? CURRENCIES.get(response.text('country_code')) ?? null,
    amount: response.amount('total_amount'),
    // A failed order can still have its whole total there.
    paidAmount: UNPAID_ENDINGS.has(status) ? ZERO : response.amount('total_paid_amount'),
    refundedAmount: refundedBy(refunds),
    payments: transactions.objects('payments').map(readOrderPayment).sort(byId),
    refunds,
    cashOuts: transactions
      .objects('cash_outs')
      .map((cashOut) => ({ id: cashOut.text('id'), status: cashOut.text('status'), amount: cashOut.amount('amount') })),
    chargebackIds: chargebackIdsOf(response),
    externalReference: response.text('external_reference'),
    createdAt: response.time('created_date'),
    updatedAt: response.time('last_updated_date'),
  };
}

/** Takes a response, or the `data` of a notification. */
export function chargebackIdsOf(order: Fields): string[] {
  const chargebacks = order.object('transactions').objects('chargebacks');
  return chargebacks.flatMap((chargeback) => chargeback.text('case_id') ?? []).sort();
}

function readOrderPayment(payment: Fields): OrderPayment {
  return {
    id: payment.text('id'),
    paymentId: toPaymentId(payment.text('reference_id')) ?? toPaymentId(payment.object('reference').text('id')),
    status: payment.text('status'),
    statusDetail: payment.text('status_detail'),
    amount: payment.amount('amount'),
  };
}

function readOrderRefund(refund: Fields): OrderRefund {
  return {
    id: refund.text('id'),
    transactionId: refund.text('transaction_id'),
    status: refund.text('status'),
    amount: refund.amount('amount'),
  };
}

export function refundedBy(refunds: readonly OrderRefund[]): Amount {
  return sum(refunds.flatMap(({ status, amount }) => (status === 'processed' ? (amount ?? []) : [])));
}

function byId(left: { id: string | null }, right: { id: string | null }): number {
  return (left.id ?? '').localeCompare(right.id ?? '');
}
