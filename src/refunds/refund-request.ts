import type { Amount } from '../platform/values/money.js';

export const REFUND_STATUSES = ['pending', 'succeeded', 'failed', 'unsure'] as const;

/** A refund that you asked Recibo to make. */
export interface RefundRequest {
  /** The key that you gave it. */
  readonly key: string;
  /** The order's reference. */
  readonly reference: string;
  readonly sellerId: string;
  readonly mode: 'live' | 'test';
  /** `unsure`: the money may have gone back, and Mercado Pago does not show it. It can still become `succeeded`. */
  readonly status: (typeof REFUND_STATUSES)[number];
  readonly amount: Amount;
  readonly currency: string;
  /** What is known to have gone back. A request that spans several payments can fail after a part of it. */
  readonly refundedAmount: Amount;
  /** Why it failed, is unsure or is still pending. */
  readonly reason: string | null;
  readonly createdAt: string;
}
