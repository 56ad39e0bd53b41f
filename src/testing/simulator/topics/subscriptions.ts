import { currentDate } from '../clock.js';
import { ipn, notificationId, webhook, type Announcement } from '../notification.js';
import { hasFailed, wasPaid } from '../payment-status.js';
import type { SimulatedPayment } from '../payment.js';
import type { SimulatedResource, Snapshot, Topic } from '../resource.js';
import { apiTime, bareId, daysAfter, randomDigits, randomHex, utcSeconds, type Fields } from '../wire.js';
import { saleOf, type SaleOptions } from './sale.js';

export interface RecurringOptions extends SaleOptions {
  /** Uses the retired topic and endpoint: `plan`, `subscription` or `invoice`, under `/v1`. */
  retired?: boolean;
  /** What the buyer is told that it is for. */
  reason?: string;
}

export interface PlanOptions extends RecurringOptions {
  /** Default `'active'`. */
  status?: string;
}

export interface SubscriptionOptions extends RecurringOptions {
  /** `pending`, `authorized` (the default), `paused` or `cancelled`. */
  status?: string;
  /** The plan that it belongs to, such as one from `createPlan`. */
  plan?: { id: string };
}

export interface InvoiceOptions extends RecurringOptions {
  /** Default: `scheduled` with no payment, `processed` with an approved one, `recycling` with a rejected one. */
  status?: string;
  /** The subscription that it charges. Default: a made-up id. */
  subscription?: { id: string };
  /** The latest attempt to charge it. */
  payment?: SimulatedPayment;
  /** The `retry_attempt`. Default 1 with a payment, or else 0. */
  retryAttempt?: number;
}

export type SimulatedPlan = SimulatedResource<PlanOptions>;
export type SimulatedSubscription = SimulatedResource<SubscriptionOptions>;
export type SimulatedInvoice = SimulatedResource<InvoiceOptions>;

const DEFAULT_REASON = 'Monthly membership';

export const plan: Topic<PlanOptions> = {
  newId: () => randomHex(32),
  path: (id) => `/preapproval_plan/${id}`,
  updatedField: 'last_modified',
  build: (options, { id, sellerId, applicationId, createdAt }) => ({
    id,
    status: options.status ?? 'active',
    collector_id: bareId(sellerId),
    application_id: bareId(applicationId),
    date_created: apiTime(createdAt),
    ...terms(options),
  }),
  webhook: (resource) => subscriptionWebhook('preapproval_plan', resource),
};

export const subscription: Topic<SubscriptionOptions> = {
  newId: () => randomHex(32),
  path: (id) => `/preapproval/${id}`,
  updatedField: 'last_modified',
  build: (options, identity) => ({
    ...plan.build(options, identity),
    status: options.status ?? 'authorized',
    preapproval_plan_id: options.plan?.id,
    payer_id: 700_800_900,
    next_payment_date: apiTime(daysAfter(identity.createdAt, 30)),
    summarized: { charged_quantity: null, charged_amount: null, last_charged_date: null },
  }),
  webhook: (resource) => subscriptionWebhook('preapproval', resource),
  ipn: ({ id }) => ipn('preapproval', id),
};

export const invoice: Topic<InvoiceOptions> = {
  newId: () => randomDigits(10),
  path: (id) => `/authorized_payments/${id}`,
  updatedField: 'last_modified',
  build(options, { id, createdAt }) {
    const { payment } = options;
    const { amount, currency, reference } = saleOf(options, payment && [payment]);
    return {
      id: bareId(id),
      type: 'recurring',
      status: options.status ?? invoiceStatus(payment),
      preapproval_id: options.subscription?.id ?? id.padStart(32, 'a'),
      reason: options.reason ?? DEFAULT_REASON,
      external_reference: reference,
      transaction_amount: amount.toNumber(),
      currency_id: currency,
      payment: payment && {
        id: payment.body.id,
        status: payment.body.status,
        status_detail: payment.body.status_detail,
      },
      retry_attempt: options.retryAttempt ?? (payment ? 1 : 0),
      debit_date: apiTime(createdAt),
      date_created: apiTime(createdAt),
    };
  },
  link({ payment, subscription: parent }) {
    const transaction_data = { subscription_id: parent?.id };
    if (parent) payment?.link(() => ({ point_of_interaction: { type: 'SUBSCRIPTIONS', transaction_data } }));
  },
  webhook: (resource) => subscriptionWebhook('authorized_payment', resource),
  ipn: ({ id }) => ipn('authorized_payment', id),
};

/** No response of the retired API is on record, so it serves the body of its successor. */
export function retired<Options>(type: 'plan' | 'subscription' | 'invoice', current: Topic<Options>): Topic<Options> {
  return {
    ...current,
    newId: () => randomHex(32),
    path: (id) => `/v1/${type}s/${id}`,
    // Mercado Pago's documentation shows this same action for all three retired topics.
    webhook: ({ id, sellerId, version }) =>
      webhook(type, id, sellerId, { action: 'application.authorized', user_id: bareId(sellerId), version }),
    ipn: undefined,
    link: undefined,
  };
}

function terms(options: RecurringOptions): Fields {
  const { amount, currency, reference } = saleOf(options);
  return {
    reason: options.reason ?? DEFAULT_REASON,
    external_reference: reference,
    auto_recurring: {
      frequency: 1,
      frequency_type: 'months',
      transaction_amount: amount.toNumber(),
      currency_id: currency,
    },
  };
}

function invoiceStatus(payment: SimulatedPayment | undefined): string {
  if (!payment) return 'scheduled';
  if (wasPaid(payment)) return 'processed';
  return hasFailed(payment) ? 'recycling' : 'waiting for gateway';
}

// Subscription notifications have no seller id and no `live_mode`.
function subscriptionWebhook(entity: string, { id, applicationId, version }: Snapshot<unknown>): Announcement {
  const type = `subscription_${entity}`;
  return {
    query: { 'data.id': id, type },
    body: {
      action: version === 0 ? 'created' : 'updated',
      application_id: bareId(applicationId),
      data: { id },
      date: utcSeconds(currentDate()),
      entity,
      id: notificationId(),
      type,
      version,
    },
  };
}
