import { currentDate } from './clock.js';
import { failure, ok, type Reply } from './replies.js';
import { daysAfter, type Fields } from './wire.js';

export type Query = Record<string, string>;

const DATE_FIELDS = ['date_created', 'date_last_updated', 'date_approved', 'money_release_date'];
const UNIT_DAYS: Record<string, number> = { MINUTE: 1 / 1440, HOUR: 1 / 24, DAY: 1, WEEK: 7, MONTH: 30, YEAR: 365 };
const REACH_DAYS = 365;
const MAX_LIMIT = 100;
const MAX_OFFSET = 1000;

export function searchPayments(payments: Fields[], query: Query): Reply {
  const { range = 'date_created', sort = 'date_created', criteria = 'asc' } = query;
  if (!DATE_FIELDS.includes(range)) return invalid('range');
  if (!DATE_FIELDS.includes(sort) && sort !== 'id') return invalid('sort');
  if (criteria !== 'asc' && criteria !== 'desc') return invalid('criteria');

  const now = currentDate();
  const begin = Math.max(instant(query.begin_date ?? 'NOW-3MONTHS', now), daysAfter(now, -REACH_DAYS).getTime());
  const end = query.end_date === undefined ? Infinity : instant(query.end_date, now);
  if (Number.isNaN(begin)) return invalid('begin_date');
  if (Number.isNaN(end)) return invalid('end_date');

  const rank = (payment: Fields, field: string): number =>
    field === 'id' ? Number(payment.id) : Date.parse(textOf(payment[field]));
  const found = payments
    .filter((payment) => isWithin(rank(payment, range), begin, end))
    .filter((payment) => matches(query, { external_reference: payment.external_reference, status: payment.status }))
    .map((payment) => ({ payment, place: rank(payment, sort) || 0, id: rank(payment, 'id') }))
    .sort((a, b) => a.place - b.place || a.id - b.id)
    .map(({ payment }) => payment);
  return page(criteria === 'desc' ? found.reverse() : found, query);
}

export function isWithin(time: number, begin: number, end: number): boolean {
  return time >= begin && time <= end;
}

export function matches(query: Query, filters: Fields): boolean {
  return Object.entries(filters).every(([name, value]) => query[name] === undefined || query[name] === textOf(value));
}

type Shape = (results: Fields[], paging: { total: number; limit: number; offset: number }) => Fields;

/** The page of the searches for merchant orders and for preferences. */
export const asElements: Shape = (elements, { total, offset }) => ({
  elements,
  next_offset: offset + elements.length,
  total,
});

export function page(
  found: Fields[],
  query: Query,
  shape: Shape = (results, paging) => ({ paging, results }),
  isTooDeep = (offset: number, _limit: number): boolean => offset > MAX_OFFSET,
): Reply {
  const { limit: askedLimit = '30', offset: askedOffset = '0' } = query;
  if (!/^\d+$/.test(askedLimit)) return invalid('limit');
  if (!/^\d+$/.test(askedOffset)) return invalid('offset');
  const limit = Math.min(Number(askedLimit), MAX_LIMIT);
  const offset = Number(askedOffset);
  if (isTooDeep(offset, limit)) return failure(400, 'bad_request', 'Too many rows; narrow the search', 1000);
  return ok(shape(found.slice(offset, offset + limit), { total: found.length, limit, offset }));
}

function instant(text: string, now: Date): number {
  if (text === 'NOW') return now.getTime();
  const [, count, unit] = /^NOW-(\d+)([A-Z]+?)S?$/.exec(text) ?? [];
  if (unit !== undefined) return daysAfter(now, -Number(count) * (UNIT_DAYS[unit] ?? NaN)).getTime();
  return /^\d{4}-\d\d-\d\dT/.test(text) ? Date.parse(text) : NaN;
}

export function textOf(value: unknown): string {
  return (value as { toString(): string } | null | undefined)?.toString() ?? '';
}

export function invalid(parameter: string): Reply {
  return failure(400, 'bad_request', `Invalid value for ${parameter}`);
}
