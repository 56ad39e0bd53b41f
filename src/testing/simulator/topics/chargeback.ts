import { ipn, webhook } from '../notification.js';
import type { SimulatedPayment } from '../payment.js';
import type { SimulatedResource, Topic } from '../resource.js';
import { apiTime, bareId, daysAfter, randomDigits } from '../wire.js';
import { saleOf, type PricedOptions } from './sale.js';

export interface ChargebackOptions extends PricedOptions {
  /** The disputed payments. The notification names the first. */
  payments?: readonly SimulatedPayment[];
  /** Default `'open'`. The resource has no status field: this sets `coverage_applied` to null, true or false. */
  status?: 'open' | 'won' | 'lost';
  /** Default `'not_supplied'`, which asks for nothing. `'pending'` asks the seller for documents by `deadline`. */
  documentationStatus?: string;
  /** Default: none, or a week after creation when documents are asked for. */
  deadline?: Date;
}

export type SimulatedChargeback = SimulatedResource<ChargebackOptions>;

const COVERAGE = { open: null, won: true, lost: false };

export const chargeback: Topic<ChargebackOptions> = {
  // An odd number of this size is never a JavaScript number, so a reader that rounds is always caught.
  newId: () => `2${randomDigits(16)}7`,
  path: (id) => `/v1/chargebacks/${id}`,
  updatedField: 'date_last_updated',

  build(options, { id, createdAt }) {
    const { payments = [], documentationStatus = options.deadline ? 'pending' : 'not_supplied' } = options;
    const { amount, currency } = saleOf(options, payments);
    const required = documentationStatus !== 'not_supplied' && documentationStatus !== 'not_applicable';
    const deadline = options.deadline ?? (required ? daysAfter(createdAt, 7) : undefined);
    return {
      id,
      payments: payments.map(({ body }) => body.id),
      amount: amount.toNumber(),
      currency,
      reason: 'general',
      coverage_applied: COVERAGE[options.status ?? 'open'],
      coverage_elegible: true,
      documentation_required: required,
      documentation_status: documentationStatus,
      documentation: [],
      date_documentation_deadline: deadline ? apiTime(deadline) : null,
      date_created: apiTime(createdAt),
      live_mode: true,
    };
  },

  link({ payments = [] }, id) {
    for (const payment of payments) payment.order?.follow(id);
  },

  webhook: ({ id, sellerId, applicationId, options }) =>
    webhook('topic_chargebacks_wh', id, sellerId, {
      actions: ['changed_case_status'],
      application_id: bareId(applicationId),
      data: {
        id: bareId(id),
        payment_id: options.payments?.[0]?.body.id,
        checkout: 'PRO',
        site_id: 'MLB',
        date_updated: '0001-01-01T00:00:00Z',
      },
      user_id: bareId(sellerId),
      version: Math.floor(Date.now() / 1000),
    }),

  ipn: ({ id }) => ipn('chargebacks', id),
};
