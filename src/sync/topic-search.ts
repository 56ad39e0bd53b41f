import type { Fields } from '../platform/values/fields.js';
import { SECOND } from '../platform/values/time.js';

export type Query = Readonly<Record<string, string>>;

/** In epoch milliseconds, both included. */
export interface SearchPeriod {
  readonly begin: number;
  readonly end: number;
}

/** One list that a search must read to cover a period. */
export interface SearchFilter {
  /** The date field of a result that the period filters on. */
  readonly field: string;
  /** The query parameters that select the period. */
  query(period: SearchPeriod): Query;
  /** @internal Sweeps skip it, because another filter finds the same results for a period that ends now. */
  readonly isOnlyForBackfills?: boolean;
}

/** How sweeps and backfills find a topic's resources, within Mercado Pago's limits for that search. */
export interface TopicSearch {
  /** The path of the search in Mercado Pago's API. */
  readonly path: string;
  /** The field of the response that has the results. */
  readonly list: string;
  /** The field of a result that has the time of its last change. */
  readonly updatedField: string;
  /** Each filter is a separate search. Together they must find every change in a period. */
  readonly filters: readonly SearchFilter[];
  /** Default: `limit` and `offset`. `page` starts at 1. */
  paging?(paging: { limit: number; page: number }): Query;
  /** The parameters that put the latest change first, for a search that has no filter by date or may ignore it. */
  readonly sortsNewestFirst?: Query;
  /** The longest period of one call. */
  readonly maxPeriodMs?: number;
  /** How far back in time the search can find resources. */
  readonly reachMs?: number;
  /** @internal For a search by creation date: every sweep finds the changes of resources up to this age. */
  readonly lookBackMs?: number;
  /** Whether a result is about this seller's own sales. Default: all are. */
  isOfSeller?(result: Fields, sellerId: string): boolean;
  /** @internal For resources that pay receivables. */
  readonly byReference?: {
    /** Returns `undefined` for a reference that no such resource can have. */
    query(reference: string): Query | undefined;
    readonly openStatuses: readonly string[];
  };
}

/**
 * The `range` parameter of the search for subscriptions. The API may exclude its ends, so it is one second wider at
 * each end.
 */
export function rangeOf(field: string, { begin, end }: SearchPeriod): string {
  // This is the form that integrators report to work: milliseconds and a numeric offset.
  const format = (time: number): string => new Date(time).toISOString().replace('Z', '+00:00');
  return `${field}:after:${format(begin - SECOND)},before:${format(end + SECOND)}`;
}
