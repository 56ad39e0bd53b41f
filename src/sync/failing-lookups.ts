import type { Origin } from '../events/index.js';
import type { Queryable } from '../platform/database/database.js';
import { REFETCH_QUEUE } from './sync-job.js';

/**
 * The kind of failure of a job that follows a lead or a search result. It is not used when the account only lacks the
 * product.
 */
export const LOOKUP_FAILED = 'lookup';

/** After this many consecutive attempts, such a failure no longer counts as temporary. */
export const QUICK_ATTEMPTS = 5;

const FAILING = `
  SELECT payload #>> '{$target,topic}' AS topic, count(*)::int, max(reason) AS reason FROM recibo.jobs
  WHERE queue = '${REFETCH_QUEUE}' AND failure = '${LOOKUP_FAILED}' AND attempts >= ${QUICK_ATTEMPTS}
    AND ($1::text IS NULL OR lane = $1) AND ($2::text IS NULL OR payload #>> '{$target,origin}' = $2)
  GROUP BY 1 ORDER BY 1`;

/** By topic: the related resources that Recibo keeps failing to find or to fetch, such as a payment's chargeback. */
export function failingLookups(
  database: Queryable,
  { lane, origin }: { lane?: string; origin?: Origin } = {},
): Promise<{ topic: string; count: number; reason: string }[]> {
  return database.query(FAILING, [lane, origin]);
}
