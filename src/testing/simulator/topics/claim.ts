import { randomUUID } from 'node:crypto';
import { currentDate } from '../clock.js';
import { webhook } from '../notification.js';
import type { SimulatedPayment } from '../payment.js';
import type { ResourceOptions, SimulatedResource, Topic } from '../resource.js';
import { apiTime, bareId, randomDigits } from '../wire.js';

export interface ClaimOptions extends ResourceOptions {
  /** Without one, the claim is about a shipment. */
  payment?: SimulatedPayment;
  /** Default: `closed` when it has a `resolution`, or else `opened`. */
  status?: string;
  /** `claim` (the default), `dispute` or `recontact`. */
  stage?: string;
  /** Default `'mediations'`. */
  type?: string;
  /** The reason it was closed for, such as `payment_refunded`. */
  resolution?: string;
}

export type SimulatedClaim = SimulatedResource<ClaimOptions>;

export const claim: Topic<ClaimOptions> = {
  newId: () => randomDigits(10),
  path: (id) => `/post-purchase/v1/claims/${id}`,
  updatedField: 'last_updated',

  build: ({ payment, status, stage = 'claim', type = 'mediations', resolution }, { id, sellerId, createdAt }) => ({
    id: bareId(id),
    status: status ?? (resolution === undefined ? 'opened' : 'closed'),
    stage,
    type,
    resource: payment ? 'payment' : 'shipment',
    resource_id: bareId(payment?.id ?? `4${id}`),
    reason_id: 'PDD9939',
    players: [{ role: 'respondent', type: 'seller', user_id: bareId(sellerId), available_actions: [] }],
    resolution:
      resolution === undefined
        ? null
        : { reason: resolution, closed_by: 'mediator', date_created: apiTime(currentDate()) },
    site_id: 'MLB',
    date_created: apiTime(createdAt),
  }),

  // Production puts the notification's own id in the query and signs that; the claim's is only in the body.
  webhook({ id, sellerId }) {
    const notificationId = randomUUID();
    return webhook('topic_claims_integration_wh', notificationId, sellerId, {
      action: 'updated',
      data: { id: bareId(id), resource: `/v1/claims/${id}` },
      id: notificationId,
      user_id: bareId(sellerId),
    });
  },
};
