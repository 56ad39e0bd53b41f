import { businessNow } from '../../platform/values/clock.js';
import type { Fields } from '../../platform/values/fields.js';
import { DAY } from '../../platform/values/time.js';
import { type Follow, rangeOf, type ResourceState, type TopicSearch } from '../../sync/index.js';
import { followPayments, wasPaid } from '../payments/index.js';
import { searchInvoices } from './fetch-invoice.js';
import type { Invoice } from './invoice.js';
import { INVOICE } from './invoice.rules.js';
import type { Subscription } from './subscription.js';
import { SUBSCRIPTION } from './subscription.rules.js';

/** A subscription's older invoices are a backfill's: fetching them would book payments from before the cut-over. */
const RECENT_MS = 7 * DAY;

export const SUBSCRIPTION_OF_PAYMENT = followPayments({ lead: (_payment, response) => subscriptionOf(response) });

export const INVOICE_OF_PAYMENT = followPayments<Invoice>({
  lead: ({ operationType }, response) =>
    operationType === 'recurring_payment' || subscriptionOf(response) !== null || null,
  async search(sync, payment) {
    const results = await searchInvoices(sync, { payment_id: payment.id });
    const found = results.filter((invoice) => invoice.object('payment').text('id') === payment.id);
    // An invoice shows only its latest attempt, so a failed payment may never be found.
    if (found.length === 0 && wasPaid(payment)) {
      sync.lookAgain('soon');
      sync.lookAgain('later', 2 * DAY);
    }
    return found.flatMap((invoice) => invoice.text('id') ?? []);
  },
  lags: (invoice, { id, status }) => invoice.paymentId !== id || invoice.paymentStatus !== status,
});

/** Finds the invoices that have no payment: those that are scheduled, and those refused before one existed. */
export const INVOICES_OF_SUBSCRIPTION: Follow<Subscription, Invoice> = {
  kind: SUBSCRIPTION.kind,
  lead: ({ status }) => status !== 'pending' || null,
  stage: ({ status, chargedCount, nextPaymentAt }) => `${status}/${chargedCount}/${nextPaymentAt}`,
  async search(sync, { id }) {
    return (await searchInvoices(sync, { preapproval_id: id }))
      .filter((invoice) => invoice.text('preapproval_id') === id && invoice.object('payment').text('id') === null)
      .filter((invoice) => Date.parse(invoice.time('last_modified') ?? '') > businessNow() - RECENT_MS)
      .flatMap((invoice) => invoice.text('id') ?? []);
  },
};

export const SUBSCRIPTION_OF_INVOICE = parentOf<Invoice>(INVOICE.kind, ({ subscriptionId }) => subscriptionId);
export const PLAN_OF_SUBSCRIPTION = parentOf<Subscription>(SUBSCRIPTION.kind, ({ planId }) => planId);

const BY_LAST_CHANGE = {
  list: 'results',
  updatedField: 'last_modified',
  sortsNewestFirst: { sort: 'last_modified:desc' },
};

/** `range` is not documented. Without it, only the 10,000 latest changes could be read. */
export const SUBSCRIPTION_SEARCH: TopicSearch = {
  ...BY_LAST_CHANGE,
  path: '/preapproval/search',
  filters: ['last_modified', 'date_created'].map((field) => ({
    field,
    query: (period) => ({ range: rangeOf(field, period) }),
    isOnlyForBackfills: field === 'date_created',
  })),
};

/** It has no filter by date. */
export const PLAN_SEARCH: TopicSearch = {
  ...BY_LAST_CHANGE,
  path: '/preapproval_plan/search',
  filters: [{ field: 'last_modified', query: () => ({}) }],
};

/** A parent is synced only when Recibo lacks it. */
function parentOf<Source extends ResourceState>(kind: string, lead: (source: Source) => string | null): Follow<Source> {
  return { kind, lead, stage: () => '', lags: () => false };
}

function subscriptionOf(payment: Fields): string | null {
  return payment.object('point_of_interaction').object('transaction_data').text('subscription_id');
}
