import { DAY, HOUR, SECOND } from '../../platform/values/time.js';
import { lastHourOfSales } from '../../projections/ledger/index.js';
import { hasOpenReceivable } from '../../projections/receivables/index.js';
import type { TopicSearch } from '../../sync/index.js';
import type { SearchHistory } from '../search/search-requests.js';

// Calls to Mercado Pago are scarce, and most of a marketplace's sellers sell nothing on most days.

/** An equality would let PostgreSQL walk every seller's payments, which it does when one seller has nearly all. */
const LAST_STORED_PAYMENT = `
  SELECT coalesce(indexed ->> 'approvedAt', indexed ->> 'createdAt')::timestamptz FROM (
    SELECT seller_id, kind, indexed FROM recibo.resource_states r WHERE (r.seller_id, kind) <= (sweeps.seller, 'payment')
    ORDER BY r.seller_id DESC, kind DESC, position DESC LIMIT 1) last
  WHERE (last.seller_id, kind) = (sweeps.seller, 'payment')`;

/**
 * The SQL for until when the seller of a row of `sweeps` is active: a week after the newest payment, and while a
 * receivable is open. A backfill stores old payments last, so the ledger is asked too. Whole hours keep the row from
 * being written at every check.
 */
export const ACTIVE_UNTIL = `greatest(
  CASE WHEN ${hasOpenReceivable('sweeps.seller')} THEN date_trunc('hour', now()) + interval '2 hours' END,
  date_trunc('hour', least(now(), greatest(
    'epoch', (${LAST_STORED_PAYMENT}), ${lastHourOfSales('sweeps.seller', "active_until - interval '7 days'")})))
  + interval '7 days 1 hour')`;

/** The SQL for how long that seller has been quiet. The own account never is. */
export const QUIET_FOR = `CASE WHEN seller = '' THEN interval '0' ELSE greatest(interval '0', now() - active_until) END`;

/** The SQL for the time between that seller's sweeps. It takes the SQL for the configured interval, in seconds. */
export const intervalOf = (seconds: string): string =>
  `greatest(${seconds} * interval '1 s', least(interval '1 hour', (${QUIET_FOR}) / 2))`;

export interface Activity {
  isOwn: boolean;
  quietMs: number;
  hasOpenReceivable: boolean;
}

/** An account that lacks a product is asked again only after this many sweeps. */
const SWEEPS_WHILE_UNAVAILABLE = 12;

/** The least time between two searches of a topic. With 0, every sweep of the seller searches it. */
export function searchIntervalMs(
  { byReference }: TopicSearch,
  { status, isUsed }: SearchHistory,
  seller: Activity,
  sweepSeconds: number,
): number {
  if (status === null || status === 'running' || status === 'incomplete') return 0;
  const least = status === 'unavailable' ? SWEEPS_WHILE_UNAVAILABLE * sweepSeconds * SECOND : 0;
  // A seller's first order must pay its receivable as soon as any other.
  if (seller.isOwn || (byReference && seller.hasOpenReceivable)) return least;
  return Math.max(least, isUsed ? Math.min(8 * HOUR, seller.quietMs / 4) : DAY);
}
