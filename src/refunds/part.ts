import { type Amount, sum } from '../platform/values/money.js';

/** The API that made a payment is the one that refunds it. */
export interface Target {
  kind: 'payment' | 'order';
  id: string;
  /** An order's payment, `PAY...`. */
  transactionId: string | null;
}

/** The share of a request that one payment refunds. Times are epoch milliseconds. */
export interface Part extends Target {
  amount: Amount;
  /** Whether it is all of the payment or order, so that its body names no amount. */
  isWhole: boolean;
  /** The ids of the refunds that existed before it was sent. */
  known: string[];
  /** The receivable's `refundedAmount`, once that counts this part. */
  refundedAfter: Amount;
  /** Whether it has lowered what the order is owed. */
  waives: boolean;
  /**
   * The payment no longer holds this amount, and has a recent refund of it. A restore may have removed this request's record
   * of that refund. Then the same key returns it. Otherwise the call is refused, and the part ends with no amount.
   */
  isProbe?: boolean;
  plannedAt: number;
  sends: number;
  /** Whether some call may have moved the money. */
  isInDoubt: boolean;
  /** The latest response, if it accepted the refund or refused it permanently. */
  response?: { verdict: 'accepted' | 'refused'; at: number };
  /** The refund that a response named. */
  namedId?: string;
  /** Set once Mercado Pago shows its refund. Null where it shows only the effect. */
  refundId?: string | null;
}

export function isDone({ refundId }: Part): boolean {
  return refundId !== undefined;
}

export function amountOf(parts: readonly Part[]): Amount {
  return sum(parts.map(({ amount }) => amount));
}
