import { ApiError } from '../../mercadopago/index.js';
import type { Fields } from '../../platform/values/fields.js';
import { DAY, HOUR, SECOND } from '../../platform/values/time.js';
import { NUMERIC_ID } from '../../sync/index.js';
import { type IdPaging, FIRST_PAGE_BY_ID, nextPageById, PAGE_SIZE } from './paging-by-id.js';

/** What is left to read of a period. Plain JSON, so that it can be saved after each page. */
export interface Scan {
  range: 'date_created' | 'date_last_updated';
  /** Epoch milliseconds, both included. */
  begin: number;
  end: number;
  /**
   * Set while the second of `begin` is paged by id, since it holds more than a page. The key's name is stored in
   * the rows of unfinished sweeps and backfills, so it cannot change.
   */
  crowd?: IdPaging;
  /** How many results are left, as the search last counted them. Missing before the first page. */
  unread?: number;
}

export interface ScanStep {
  payments: Fields[];
  /** Missing when the period has been read. */
  next: Scan | undefined;
  /** What could not be read, in words. */
  gaps: string[];
}

export type Search = (query: Record<string, string>) => Promise<Fields>;

/** The search goes back 12 months. One day less is safe however Mercado Pago counts them. */
export const REACH_MS = 364 * DAY;
/** How far Mercado Pago's clock may be ahead of ours. */
export const CLOCK_LEAD_MS = HOUR;

/**
 * Reads one page. The next page starts at the time of this page's last payment, not at an offset. So a payment that
 * changes meanwhile cannot cause another to be skipped.
 */
export async function scanPage(search: Search, wanted: Scan, now: number): Promise<ScanStep> {
  const reach = now - REACH_MS;
  const end = Math.min(wanted.end, now + CLOCK_LEAD_MS);
  const { crowd: idPaging } = wanted;
  const isCut = wanted.begin < reach && !idPaging;
  const scan = { ...wanted, begin: isCut ? reach : wanted.begin, end };
  const gaps = isCut ? [`The search reaches back only 12 months, and ${toIso(wanted.begin)} is before that`] : [];
  if (scan.begin > scan.end) return { payments: [], next: undefined, gaps };

  const response = await search(queryOf(scan));
  const { results, isLast, unread } = readPage(response, idPaging?.offset ?? 0);
  const payments = results.filter((result) => NUMERIC_ID.test(result.text('id') ?? ''));
  if (payments.length < results.length) gaps.push('The search returned a payment with no usable id');
  if (!idPaging) return { payments, next: isLast ? undefined : moveWindow({ ...scan, unread }, results), gaps };

  const ids = payments.map((payment) => payment.requiredText('id'));
  const nextPage = nextPageById(idPaging, ids, isLast);
  if (typeof nextPage === 'object') return { payments, next: { ...scan, crowd: nextPage }, gaps };
  if (nextPage === 'unreadable')
    gaps.push(`More payments share the second ${toIso(scan.begin)} than the search can list`);
  const begin = endOfSecond(scan.begin) + 1;
  return { payments, next: begin > end ? undefined : { range: scan.range, begin, end, unread: scan.unread }, gaps };
}

function queryOf({ range, begin, end, crowd: idPaging }: Scan): Record<string, string> {
  return {
    range,
    begin_date: toIso(begin),
    end_date: toIso(idPaging ? Math.min(end, endOfSecond(begin)) : end),
    sort: idPaging ? 'id' : range,
    criteria: idPaging?.criteria ?? 'asc',
    limit: String(PAGE_SIZE),
    offset: String(idPaging?.offset ?? 0),
  };
}

/** A response that is not a page must not be mistaken for the end of the period. */
function readPage(response: Fields, offset: number): { results: Fields[]; isLast: boolean; unread: number } {
  if (!Array.isArray(response.json.results)) throw new ApiError('The payment search returned no list of results');
  const results = response.objects('results');
  const paging = response.object('paging');
  const unread = Math.max(0, (paging.integer('total') ?? 0) - offset - results.length);
  if (unread > 0 && results.length === 0) throw new ApiError('The payment search counted payments, but listed none');
  return { results, unread, isLast: unread === 0 && results.length < (paging.integer('limit') || PAGE_SIZE) };
}

function moveWindow(scan: Scan, results: readonly Fields[]): Scan {
  // A result can be newer than the index that placed it, and must not pull the window past the others.
  const last = results
    .flatMap((result) => result.time(scan.range) ?? [])
    .map((time) => Date.parse(time))
    .findLast((time) => time <= scan.end);
  if (last === undefined)
    throw new ApiError(`The payment search returned no ${scan.range} within the requested period`);
  return last > scan.begin ? { ...scan, begin: last } : { ...scan, crowd: FIRST_PAGE_BY_ID };
}

function endOfSecond(time: number): number {
  return time - (time % SECOND) + SECOND - 1;
}

function toIso(time: number): string {
  return new Date(time).toISOString();
}
