import type { Concern } from '../../platform/telemetry/attention.js';
import { nameOrders } from '../../platform/telemetry/name-orders.js';
import { READING_PROBLEM } from '../../sync/index.js';
import type { Cause } from './unchecked-sales.js';

export interface UncheckedBook {
  sellerId: string;
  mode: string;
  currency: string;
  count: number;
  /** Whether some sales were not examined. */
  mayBeMore: boolean;
  orders: string[];
  cause: Cause;
  /** What the fetch last reported. */
  reason: string | null;
}

const WORDS: Record<Cause, { why: string; fix: string }> = {
  seller_not_connected: {
    why: 'The seller is not connected.',
    fix: 'Ask the seller to authorize the application again.',
  },
  fetch_dead: { why: 'A fetch is dead.', fix: 'Replay or discard it: see GET work?state=dead.' },
  fetch_failing: {
    why: 'A fetch fails, and Recibo retries it.',
    fix: "Check the access token and Mercado Pago's status. See GET work.",
  },
  not_matched: {
    why: 'Matching has not reached them.',
    fix: 'Check that a worker is running, and look for "match the statements" in its log.',
  },
  fetch_waiting: {
    why: 'Their fetches are still in the queue.',
    fix: 'Check that a worker is running. A large import only needs more time. See GET work.',
  },
};

/** A disconnected seller is a problem of its own. */
const PROBLEMS: Partial<Record<Cause, string>> = {
  fetch_dead: READING_PROBLEM,
  fetch_failing: READING_PROBLEM,
  not_matched: 'statements/matching',
  fetch_waiting: 'statements/fetching',
};

export function describeUnchecked(book: UncheckedBook): Concern {
  const { sellerId, mode, currency, count, mayBeMore, cause, reason } = book;
  const [{ why, fix }, orders] = [WORDS[cause], [...new Set(book.orders)]];
  const named = orders.length > 0 ? ` (${nameOrders(orders)})` : '';
  const sales = `Sales that are not checked against the statements: ${mayBeMore ? 'at least ' : ''}${count}${named}.`;
  const link =
    cause === 'fetch_dead'
      ? '#/handlers'
      : `#/statements?${new URLSearchParams({ sellerId, mode, currency }).toString()}`;
  return {
    kind: 'unchecked_sales',
    severity: cause === 'fetch_waiting' ? 'warning' : 'error',
    subject: `${sellerId}/${mode}/${currency}`,
    count,
    message: [sales, why, fix, ...(reason ? [`The last error: ${reason}`] : [])].join(' '),
    details: { sellerId, mode, currency, orders, cause, reason: reason ?? why, link },
    problem: PROBLEMS[cause] ?? `seller/${sellerId}`,
  };
}
