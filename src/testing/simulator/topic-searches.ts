import { currentDate } from './clock.js';
import { failure, ordersFailure, type Reply } from './replies.js';
import { isOrderReference } from './requests/formats.js';
import { asElements, invalid, isWithin, matches, page, type Query, textOf } from './search.js';
import { daysAfter, type Fields } from './wire.js';

/** Returns the seller's resources under a path. */
type List = (prefix: string) => Fields[];

const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:\d\d)$/;

/** The searches for resources other than payments, by path. */
export const TOPIC_SEARCHES = new Map<string, (list: List, query: Query) => Reply>([
  ['/authorized_payments/search', searchInvoices],
  ['/v1/chargebacks/search', searchChargebacks],
  ['/preapproval/search', searchSubscriptions],
  ['/preapproval_plan/search', (list, query) => pageOfLatest(list('/preapproval_plan/'), query)],
  ['/post-purchase/v1/claims/search', searchClaims],
  ['/merchant_orders/search', searchMerchantOrders],
  ['/v1/orders', searchOrders],
]);

function searchInvoices(list: List, query: Query): Reply {
  const found = list('/authorized_payments/').filter(({ id, preapproval_id, status, payment }) =>
    matches(query, { id, preapproval_id, status, payment_id: (payment as Fields | null | undefined)?.id }),
  );
  return page(found, query);
}

function searchChargebacks(list: List, query: Query): Reply {
  const found = list('/v1/chargebacks/').filter(({ payments }) =>
    [payments].flat().some((id) => matches(query, { payment_id: id })),
  );
  return page(found, query);
}

function searchSubscriptions(list: List, query: Query): Reply {
  const found = inRange(list('/preapproval/'), query.range, ['date_created', 'last_modified']);
  return found ? pageOfLatest(found, query) : invalid('range');
}

function pageOfLatest(resources: Fields[], query: Query): Reply {
  const found = resources.filter(({ status, preapproval_plan_id }) => matches(query, { status, preapproval_plan_id }));
  if (query.sort === 'last_modified:desc')
    found.sort((a, b) => timeOf(b, 'last_modified') - timeOf(a, 'last_modified'));
  return page(found, query, undefined, (offset, limit) => offset + limit >= 10_000);
}

function searchClaims(list: List, query: Query): Reply {
  if (!(query.status ?? query.type ?? query.stage))
    return failure(400, 'atLeastOneFilterProvided', 'Send status, type or stage');
  const claims = list('/post-purchase/v1/claims/').filter(({ status, type, stage }) =>
    matches(query, { status, type, stage }),
  );
  const found = inRange(claims, query.range, ['date_created', 'last_updated']);
  return found ? page(found, query, (data, paging) => ({ paging, data })) : invalid('range');
}

function searchMerchantOrders(list: List, query: Query): Reply {
  const recent = during(list('/merchant_orders/'), 'last_updated', daysAfter(currentDate(), -90).toISOString());
  const updated = during(recent, 'last_updated', query.last_updated_from, query.last_updated_to);
  const found = during(updated, 'date_created', query.date_created_from, query.date_created_to).filter(
    ({ status, external_reference }) => matches(query, { status, external_reference }),
  );
  return page(found, query, asElements);
}

function searchOrders(list: List, query: Query): Reply {
  const { begin_date: begin = '', end_date: end = '', page: number = '1', page_size: limit = '20' } = query;
  const [from, to, now] = [new Date(begin), new Date(end), currentDate()];
  const faults: [isFaulty: boolean, message: string][] = [
    [!RFC_3339.test(begin) || !RFC_3339.test(end), 'begin_date and end_date are required, in RFC 3339'],
    [from > now || from > to, 'begin_date must be neither in the future nor after end_date'],
    [to > daysAfter(from, 30), 'begin_date and end_date must be at most 30 days apart'],
    [to < daysAfter(now, -5 * 365), 'end_date must be within the last 5 years'],
    [!/^[1-9]\d*$/.test(number), 'page starts at 1'],
    [!/^([1-9]\d?|100)$/.test(limit), 'page_size must be from 1 to 100'],
    [!isOrderReference(query.external_reference ?? '-'), 'external_reference takes 64 letters, digits, - or _'],
  ];
  const [, message] = faults.find(([isFaulty]) => isFaulty) ?? [];
  if (message) return ordersFailure(400, 'bad_request', message);

  const found = during(list('/v1/orders/'), 'created_date', begin, end).filter(
    ({ external_reference, type, status, status_detail }) =>
      matches(query, { external_reference, type, status, status_detail }),
  );
  const offset = String((Number(number) - 1) * Number(limit));
  return page(found, { limit, offset }, (data, { total }) => ({
    data,
    paging: { total: String(total), total_pages: String(Math.ceil(total / Number(limit))), offset, limit },
  }));
}

/** Returns nothing for a `range` that is not `field:after:TIME,before:TIME`. */
function inRange(resources: Fields[], range: string | undefined, fields: string[]): Fields[] | undefined {
  if (range === undefined) return resources;
  const [, field = '', after = '', before] = /^(\w+):after:([^,]+)(?:,before:(.+))?$/.exec(range) ?? [];
  const isValid = fields.includes(field) && [after, before ?? after].every((time) => RFC_3339.test(time));
  return isValid ? during(resources, field, after, before) : undefined;
}

function during(resources: Fields[], field: string, begin?: string, end?: string): Fields[] {
  if (!begin && !end) return resources;
  const [from, to] = [begin ? Date.parse(begin) : -Infinity, end ? Date.parse(end) : Infinity];
  return resources.filter((resource) => isWithin(timeOf(resource, field), from, to));
}

function timeOf(resource: Fields, field: string): number {
  return Date.parse(textOf(resource[field]));
}
