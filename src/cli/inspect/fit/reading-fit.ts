import { type Backfill, REACH_MS } from '../../../reconciliation/index.js';
import type { OrdersWithoutPayment } from '../../../projections/receivables/index.js';
import type { AnomalyItem, Topic } from '../../../sync/index.js';
import type { UnfinishedFetches } from '../account-reader.js';
import { Assumption, term } from './assumption.js';

export function checkSearches(
  { from, sellers }: Backfill,
  topics: readonly Topic[],
  hasPaymentSearchFailed: boolean,
): Assumption {
  const searches = new Assumption('searches');
  if (hasPaymentSearchFailed) searches.fail('payment');
  else if (from.getTime() < Date.now() - REACH_MS) searches.skip();
  else searches.pass();
  for (const { name } of topics.filter(({ search }) => search)) {
    const { status } = sellers[0]!.searches.find(({ topic }) => topic === name) ?? {};
    if (status === 'incomplete') searches.fail(name);
    else if (status === 'complete') searches.pass();
    else searches.skip();
  }
  return searches;
}

/** Whether the odd thing about a response is only its status, which has an assumption of its own. */
export function hasUnknownStatus({ reason }: AnomalyItem): boolean {
  return reason.startsWith('Its status ');
}

/** `accepted` counts the stored resources that have no anomaly. */
export function checkResponses(
  accepted: number,
  anomalies: readonly AnomalyItem[],
  fetches: readonly UnfinishedFetches[],
): Assumption {
  const responses = new Assumption('responses').pass(accepted);
  for (const anomaly of anomalies) {
    const { reason, resource } = anomaly;
    // Other reasons can quote an amount. This one lists Recibo's own names of fields.
    const cause = /^It lacks [a-z_.,[\] ]+$/.test(reason) ? reason.slice('It '.length) : 'contradicts itself';
    responses.check(resource.id, hasUnknownStatus(anomaly) ? undefined : `${term(resource.kind)} ${cause}`);
  }
  for (const { topic, failure, count } of fetches) {
    if (failure === 'unreadable') responses.fail(`${topic} cannot be read`, { count });
    else responses.skip(count);
  }
  return responses;
}

export async function checkOrders(paidOrders: OrdersWithoutPayment): Promise<Assumption> {
  const orders = new Assumption('orders');
  for await (const { orderId, reference, isOverdue, unbooked } of paidOrders.all()) {
    const cause = reference === null ? 'no reference' : 'payment not found';
    if (unbooked.length > 0 && !isOverdue) orders.skip();
    else orders.check(orderId, unbooked.length > 0 ? cause : undefined);
  }
  return orders;
}
