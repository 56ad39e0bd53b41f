import { ApiError, resultsOf, totalOf } from '../../mercadopago/index.js';
import type { Fields } from '../../platform/values/fields.js';
import { DAY, SECOND } from '../../platform/values/time.js';
import type { Query, SearchPeriod, TopicSearch } from '../../sync/index.js';
import { CLOCK_LEAD_MS } from './scan.js';

/** What is left to read of one filter's list for one period. Plain JSON, so that it can be saved after each page. */
export interface Window extends SearchPeriod {
  /** An index of the search's `filters`. */
  filter: number;
  offset: number;
  page: number;
  /** The last id of the page before. */
  lastId?: string | null;
}

export interface TopicScan {
  windows: Window[];
  /** Set when the period starts before the search's reach. */
  limit?: string;
}

const PAGE_SIZE = 50;
/** Most searches publish no limit to their paging, so a period with more results than this is split. */
const SAFE_RESULTS = 1000;
/** The limit of the search for subscriptions, for the offset and the page together. */
const MAX_RESULTS = 9999;

/** Cuts a period into windows that the search accepts. */
export function planScan(search: TopicSearch, wanted: SearchPeriod, isBackfill: boolean, now: number): TopicScan {
  const { maxPeriodMs = Infinity, reachMs = Infinity, path } = search;
  const [first, end] = [Math.max(wanted.begin, now - reachMs), Math.min(wanted.end, now + CLOCK_LEAD_MS)];
  const windows: Window[] = [];
  for (const [filter, { isOnlyForBackfills }] of search.filters.entries()) {
    if (isOnlyForBackfills && !isBackfill) continue;
    for (let begin = first; begin <= end; begin += maxPeriodMs)
      windows.push({ filter, begin, end: Math.min(end, begin + maxPeriodMs), offset: 0, page: 1 });
  }
  if (first === wanted.begin) return { windows };
  return {
    windows,
    limit: `${path} reaches back only ${reachMs / DAY} days. Older ones are found through their payments.`,
  };
}

/** Reads one page. Returns the results that changed in the window or after it, and the windows that take its place. */
export async function scanWindow(
  search: TopicSearch,
  get: (query: Query) => Promise<Fields>,
  window: Window,
  now: number,
): Promise<{ results: Fields[]; next: Window[] }> {
  // The search for orders refuses a period that starts in the future.
  if (window.begin > now) return { results: [], next: [] };
  const { offset, page } = window;
  const paging = search.paging?.({ limit: PAGE_SIZE, page }) ?? { limit: String(PAGE_SIZE), offset: String(offset) };
  const query = { ...search.filters[window.filter]!.query(window), ...paging };
  const response = await get({ ...query, ...search.sortsNewestFirst }).catch((error: unknown) => {
    // The form of this parameter is not certain. Without it, every page must be read.
    if (!search.sortsNewestFirst || !(error instanceof ApiError && error.status === 400)) throw error;
    return get(query);
  });
  const listed = resultsOf(search.path, response, search.list);
  const results = listed.filter(
    (result) => !(timeOf(result, search.updatedField) < window.begin) && !(timeOf(result, 'date_created') > window.end),
  );
  return { results, next: nextWindows(search, window, listed, totalOf(response)) };
}

function nextWindows(search: TopicSearch, window: Window, listed: Fields[], total: number | null): Window[] {
  const { path } = search;
  const { begin, end, filter } = window;
  const offset = window.offset + listed.length;
  const lastId = listed.at(-1)?.text('id');
  if (lastId && lastId === window.lastId) throw new Error(`GET ${path}: Mercado Pago returned the same page again`);
  if (total === null ? listed.length === 0 : offset >= total) return [];
  if (listed.length === 0)
    throw new ApiError(`GET ${path}: Mercado Pago counted ${total} results, but listed ${offset}`);
  if (hasPassed(search, listed, begin)) return [];

  if (window.offset === 0 && (total ?? 0) > SAFE_RESULTS && canSplit(search, window, listed)) {
    const [start, middle] = [{ filter, offset: 0, page: 1 }, Math.floor((begin + end) / 2)];
    return [
      { ...start, begin, end: middle },
      { ...start, begin: middle, end },
    ];
  }
  if (offset + PAGE_SIZE > MAX_RESULTS)
    throw new Error(`GET ${path}: it has more results than the ${offset} that it can list`);
  return [{ ...window, offset, page: window.page + 1, lastId }];
}

/** Whether a list with the latest change first has left the period. Equal times do not show that it is sorted. */
function hasPassed({ sortsNewestFirst, updatedField }: TopicSearch, listed: Fields[], begin: number): boolean {
  const times = listed.map((result) => timeOf(result, updatedField));
  const isSorted = times.every((time, index) => index === 0 || time <= times[index - 1]!) && times[0]! > times.at(-1)!;
  return sortsNewestFirst !== undefined && isSorted && times.at(-1)! < begin;
}

/** A search that has no filter by date, or ignores it, would return the same list for both halves. */
function canSplit({ filters }: TopicSearch, { filter, begin, end }: Window, listed: Fields[]): boolean {
  const times = listed.map((result) => timeOf(result, filters[filter]!.field));
  return end - begin > SECOND && times.every((time) => time >= begin - SECOND && time <= end + SECOND);
}

function timeOf(result: Fields, field: string): number {
  return Date.parse(result.time(field) ?? '');
}
