import { type Amount, sum } from '../../platform/values/money.js';

/** A fee, tax or other amount that moves between the parties to a payment. Types and names are open sets. */
export interface Charge {
  /** Null if Mercado Pago returns none, as for a charge that is read from `fee_details`. */
  readonly id: string | null;
  /** The category, such as `fee` or `tax`. */
  readonly type: string;
  /** Mercado Pago's name for it, such as `mercadopago_fee`. */
  readonly name: string;
  /** Who pays the charge. The seller is `collector`. */
  readonly from: string | null;
  /** Who receives the charge. The seller is `collector`. */
  readonly to: string | null;
  /** The original amount, before any refund. */
  readonly amount: Amount;
  /** The part of the charge that was refunded. */
  readonly refundedAmount: Amount;
}

/** A full or partial refund of a payment. */
export interface Refund {
  readonly id: string;
  /** Mercado Pago's status. Only `approved` has moved money. */
  readonly status: string | null;
  /** The amount of this refund alone, in the payment's currency. */
  readonly amount: Amount;
  readonly createdAt: string | null;
}

/**
 * A payment as one seller sees it. Statuses keep Mercado Pago's values, and new statuses can appear. Times are ISO 8601,
 * in UTC.
 */
export interface Payment {
  /** Its id in `/v1/payments`. */
  readonly id: string;
  /** Mercado Pago's status, such as `approved` or `rejected`. */
  readonly status: string;
  /** The reason for the status, such as `accredited` or `cc_rejected_insufficient_amount`. */
  readonly statusDetail: string | null;
  /** False for a transfer, a top-up, a card check, or something the seller bought. Those are never booked. */
  readonly isSale: boolean;
  /** The kind of operation, such as `regular_payment`, `recurring_payment` or `money_transfer`. */
  readonly operationType: string | null;
  /** The currency of all its amounts. ISO 4217, such as `BRL`. */
  readonly currency: string;
  /** The price of the goods: without shipping, and without the interest that the buyer pays on instalments. */
  readonly amount: Amount;
  /** What the buyer pays for shipping, in addition to `amount`. */
  readonly shippingAmount: Amount;
  /** The amount that the seller receives, before any refund or dispute. */
  readonly netAmount: Amount;
  /** The sum of the approved refunds. */
  readonly refundedAmount: Amount;
  /** Fees, taxes and commissions. */
  readonly charges: readonly Charge[];
  /** Every refund, including those that are pending or failed. */
  readonly refunds: readonly Refund[];
  /** The payment method, such as `visa` or `pix`. */
  readonly method: string | null;
  /** The kind of payment method, such as `credit_card` or `bank_transfer`. */
  readonly methodType: string | null;
  /** The number of instalments in which the buyer pays. */
  readonly installments: number | null;
  /** Your order's reference. */
  readonly externalReference: string | null;
  /** The `metadata` that the payment was created with, as Mercado Pago returns it. */
  readonly metadata: Readonly<Record<string, unknown>>;
  /** Mercado Pago's id for the buyer. */
  readonly payerId: string | null;
  /** The account that receives the money. */
  readonly collectorId: string | null;
  /** The id of the merchant order, or of Mercado Libre's order. For your own order, see `externalReference`. */
  readonly orderId: string | null;
  /** The order of the Orders API, `ORD...`. Missing unless the payment names it, which an online one may not do. */
  readonly ordersApiId?: string;
  /** The account that owns the marketplace through which the sale was made. Missing for a sale that shows none. */
  readonly marketplaceOwnerId?: string;
  /**
   * Whether Mercado Pago has released the money, according to `releaseStatus`. If that is null, whether the payment
   * was approved and `releaseAt` has passed.
   */
  readonly released: boolean;
  /** Mercado Pago's `money_release_status`, such as `pending` or `released`. */
  readonly releaseStatus: string | null;
  /** When the money becomes, or became, available to the seller. */
  readonly releaseAt: string | null;
  /** When the payment was created. */
  readonly createdAt: string | null;
  /** When the payment was approved. */
  readonly approvedAt: string | null;
  /** The deadline to pay, such as that of a Pix or a boleto. */
  readonly expiresAt: string | null;
  /** When Mercado Pago last changed it. */
  readonly updatedAt: string | null;
}

const PAID_STATUSES = ['approved', 'in_mediation', 'refunded', 'charged_back'];

/** Whether it was approved at some point, whatever became of the money since. */
export function wasPaid({ status }: Pick<Payment, 'status'>): boolean {
  return PAID_STATUSES.includes(status);
}

/** What the buyer pays for the goods and their shipping. */
export function grossOf({ amount, shippingAmount }: Payment): Amount {
  return sum([amount, shippingAmount]);
}

export function isHeld({ status, statusDetail }: Payment): boolean {
  return status === 'in_mediation' || (status === 'charged_back' && statusDetail === 'in_process');
}

/** Mercado Pago's documentation has `settled` and `reimbursed` the other way round; real statements say this. */
export function isChargebackLost({ status, statusDetail }: Payment): boolean {
  return status === 'charged_back' && statusDetail === 'settled';
}

/** The buyer was refunded at Mercado Pago's cost, not the seller's. */
export function isCovered({ statusDetail }: Payment): boolean {
  return statusDetail === 'bpp_covered' || statusDetail === 'partially_bpp_covered';
}

export function approvedRefunds({ refunds }: Pick<Payment, 'refunds'>): Refund[] {
  return refunds.filter(({ status }) => status === 'approved');
}

/** The fields that a resource stores about the payment that decides its outcome. */
export interface DecidedByPayment {
  /** The payment of the latest attempt to pay the resource. Null if there is none. */
  readonly paymentId: string | null;
  /**
   * The status of that payment, as fetched from `/v1/payments`. Null until that payment could be fetched. An invoice's
   * attempt that was refused before any payment existed has a status and no `paymentId`.
   */
  readonly paymentStatus: string | null;
  /** When that payment was approved. */
  readonly paidAt: string | null;
}
