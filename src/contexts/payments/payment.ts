import { type Amount, sum } from '../../platform/values/money.js';

/** A fee, tax or other amount that moves between the parties to a payment. Types and names are open sets. */
export interface Charge {
  readonly id: string | null;
  readonly type: string;
  readonly name: string;
  /** Who pays the charge and who receives it. The seller is `collector`. */
  readonly from: string | null;
  readonly to: string | null;
  readonly amount: Amount;
  /** The part of the charge that was refunded. */
  readonly refundedAmount: Amount;
}

/** A full or partial refund of a payment. */
export interface Refund {
  readonly id: string;
  /** Only `approved` has moved money. */
  readonly status: string | null;
  readonly amount: Amount;
  readonly createdAt: string | null;
}

/** A payment as one seller sees it. Statuses keep Mercado Pago's values, and new statuses can appear. */
export interface Payment {
  readonly id: string;
  /** Mercado Pago's status, such as `approved` or `rejected`. */
  readonly status: string;
  /** The reason for the status. */
  readonly statusDetail: string | null;
  /** False for a transfer, a top-up, a card check, or something the seller bought. Those are never booked. */
  readonly isSale: boolean;
  readonly operationType: string | null;
  readonly currency: string;
  /** The price of the goods: without shipping, and without the interest that the buyer pays on instalments. */
  readonly amount: Amount;
  readonly shippingAmount: Amount;
  /** The amount that the seller receives, before any refund or dispute. */
  readonly netAmount: Amount;
  /** The sum of the approved refunds. */
  readonly refundedAmount: Amount;
  /** Fees, taxes and commissions. */
  readonly charges: readonly Charge[];
  readonly refunds: readonly Refund[];
  /** Such as `visa` or `pix`. */
  readonly method: string | null;
  /** Such as `credit_card` or `bank_transfer`. */
  readonly methodType: string | null;
  readonly installments: number | null;
  /** Your order's reference. */
  readonly externalReference: string | null;
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly payerId: string | null;
  /** The account that receives the money. */
  readonly collectorId: string | null;
  /** The merchant order, or Mercado Libre's order. */
  readonly orderId: string | null;
  /** The order of the Orders API, `ORD...`. Missing unless the payment names it, which an online one may not do. */
  readonly ordersApiId?: string;
  /** The account that owns the marketplace through which the sale was made. Missing for a sale that shows none. */
  readonly marketplaceOwnerId?: string;
  /** Whether the money is released, according to `releaseStatus`. If that is null, whether `releaseAt` has passed. */
  readonly released: boolean;
  readonly releaseStatus: string | null;
  readonly releaseAt: string | null;
  readonly createdAt: string | null;
  readonly approvedAt: string | null;
  readonly expiresAt: string | null;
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
  /** The latest attempt to pay the resource. */
  readonly paymentId: string | null;
  /** The status of that payment, as fetched from `/v1/payments`. Null until that payment could be fetched. An invoice's attempt
   * that was refused before any payment existed has a status and no `paymentId`. */
  readonly paymentStatus: string | null;
  readonly paidAt: string | null;
}
