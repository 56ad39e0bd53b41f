import type { Fields } from '../../platform/values/fields.js';
import type { Follow, ResourceState, Sync } from '../../sync/index.js';
import type { Payment } from './payment.js';
import { PAYMENT } from './payment.rules.js';

/** Says how a payment leads to a resource of your topic. */
export interface PaymentFollower<Target extends ResourceState = ResourceState> {
  /**
   * Returns the id of the sale's resource, `true` if only `search` can find it, or null if there is none. It must be a
   * pure function.
   */
  lead(payment: Payment, response: Fields): string | true | null;
  /** Finds the ids of the resources that the payment belongs to. */
  search?(sync: Sync, payment: Payment): Promise<readonly string[]>;
  /**
   * Whether the stored resource is out of date for this payment. Without this function, the resource is synced once for
   * each change of the payment.
   */
  lags?(stored: Target, payment: Payment): boolean;
}

/**
 * Syncs a topic's resources from the sales that refer to them, however Recibo found those sales. Recibo follows a lead
 * when it first sees a sale, and again when the sale's status or refunds change. A failed lead never blocks the sale.
 *
 * @example
 * @TopicHandler(SyncPayout, {
 *   name: 'payout',
 *   idPattern: /^\d+$/,
 *   follows: [followPayments({ lead: (_payment, response) => response.object('metadata').text('payout_id') })],
 * })
 */
export function followPayments<Target extends ResourceState>(
  follower: PaymentFollower<Target>,
): Follow<Payment, Target> {
  return {
    kind: PAYMENT.kind,
    lead: (payment, response) => (payment.isSale ? follower.lead(payment, response) : null),
    stage: ({ status, statusDetail, refundedAmount }) => `${status}/${statusDetail}/${refundedAmount}`,
    search: follower.search?.bind(follower),
    lags: follower.lags?.bind(follower),
  };
}
