import type { Queryable } from '../../platform/database/database.js';
import type { Plan } from './plan.js';
import type { ReportRequest } from './report-request.js';

/** How far the fetching of one seller's statements is. Only the holder of the seller's job changes it. */
export interface FetchState {
  /** The last day that was ever fetched. It stays when a statement is withdrawn, so that its days are not fetched again. */
  fetchedThrough: string | null;
  plan: Plan | null;
  request: ReportRequest | null;
  /** The id of the last `Order` for which a plan was made. */
  orderId: string | null;
  /** The failed attempts since the last success, and the latest one's cause and remedy. */
  failures: number;
  problem: string | null;
}

export const NO_PROBLEM = { failures: 0, problem: null } as const;

const NEW: FetchState = { fetchedThrough: null, plan: null, request: null, orderId: null, ...NO_PROBLEM };

const LOAD = `
  SELECT to_char(fetched_through, 'YYYY-MM-DD') AS "fetchedThrough", plan, request, order_id AS "orderId", failures, problem
  FROM recibo.statement_fetches WHERE seller_id = $1`;

const SAVE = `
  INSERT INTO recibo.statement_fetches (seller_id, fetched_through, plan, request, order_id, failures, problem, saved_at)
  VALUES ($1, $2, $3, $4, $5, $6, $7, now())
  ON CONFLICT (seller_id) DO UPDATE SET (fetched_through, plan, request, order_id, failures, problem, saved_at) =
    ROW ($2, $3, $4, $5, $6, $7, now())`;

/** A failing fetch is retried several times a day. So an older problem is from before fetching was turned off. */
const PROBLEMS = `
  SELECT seller_id AS "sellerId", problem FROM recibo.statement_fetches
  WHERE problem IS NOT NULL AND saved_at > now() - interval '1 day' ORDER BY seller_id LIMIT 100`;

export async function loadState(database: Queryable, sellerId: string): Promise<FetchState> {
  return (await database.query<FetchState>(LOAD, [sellerId]))[0] ?? NEW;
}

export async function saveState(database: Queryable, sellerId: string, state: FetchState): Promise<void> {
  const { fetchedThrough, plan, request, orderId, failures, problem } = state;
  await database.query(SAVE, [sellerId, fetchedThrough, plan, request, orderId, failures, problem]);
}

export function listProblems(database: Queryable): Promise<{ sellerId: string; problem: string }[]> {
  return database.query(PROBLEMS);
}
