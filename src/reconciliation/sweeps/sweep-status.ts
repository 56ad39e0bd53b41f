import { SWEEP_QUEUE } from '../../sync/index.js';
import { searchesOf, type SearchStatus } from '../search/searches.sql.js';
import { intervalOf } from './pace.js';

export interface SweepStatus {
  id: string;
  app: string;
  /** Null until Mercado Pago has said which account the access token belongs to. */
  sellerId: string | null;
  /** `incomplete`: one of its searches failed or left something out, and `lastError` says which and why. */
  status: 'idle' | 'running' | 'incomplete';
  /** Changes of payments up to here have been searched for. */
  cursor: Date | null;
  lastSuccessAt: Date | null;
  lastError: string | null;
  lastErrorAt: Date | null;
  /** Changes of payments found that were not stored: by the last finished run, and by all. */
  lastFound: number;
  found: number;
  /** What any run had to leave out. */
  gaps: string[];
  /** The present time between two runs. It grows while a connected seller sells nothing. 0 when sweeps are off. */
  intervalSeconds: number;
  /** The searches for other resources than payments. */
  searches: SearchStatus[];
}

export const HAS_JOB = `EXISTS (SELECT FROM recibo.jobs WHERE queue = '${SWEEP_QUEUE}' AND key = sweeps.id::text)`;

/** A relation of `SweepStatus` rows, with `seller` and a numeric `position`. `$1` is the configured interval, in seconds. */
export const STATUSES = `(
  SELECT id AS position, seller, id::text, app, seller_id AS "sellerId",
    CASE WHEN error IS NOT NULL OR errors IS NOT NULL THEN 'incomplete' WHEN ${HAS_JOB} THEN 'running'
         WHEN run IS NOT NULL THEN 'incomplete' WHEN has_job THEN 'running' ELSE 'idle' END AS status,
    cursor, nullif(least(coalesce(succeeded_at, 'epoch'), last_success), 'epoch') AS "lastSuccessAt",
    nullif(array_to_string(error || errors, '; '), '') AS "lastError", greatest(failed_at, error_at) AS "lastErrorAt",
    last_found AS "lastFound", found::float8, gaps,
    CASE WHEN $1::int = 0 THEN 0 ELSE extract(epoch FROM ${intervalOf('$1')})::int END AS "intervalSeconds", list AS searches
  FROM recibo.sweeps, LATERAL ${searchesOf('sweep', 'sweeps.id')} searches) statuses`;

/** Also those of sellers who are no longer connected. */
export const SWEEPS = `
  SELECT id, app, "sellerId", status, cursor, "lastSuccessAt", "lastError", "lastErrorAt", "lastFound", found, gaps,
    "intervalSeconds", searches
  FROM ${STATUSES}`;
