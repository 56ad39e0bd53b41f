import { businessTimeAt } from '../../platform/database/database-time.js';

export const PROJECTION = 'recibo.deadlines';
export const BATCH = 500;

const KEY = '(id, kind, seller_id) = ($1, $2, $3)';

/** The caller queues their jobs in the same transaction. */
export const TAKE_DUE = `
  UPDATE recibo.deadlines SET due_at = NULL WHERE ctid = ANY (ARRAY(
    SELECT ctid FROM recibo.deadlines WHERE due_at <= ${businessTimeAt('$1')} ORDER BY due_at LIMIT ${BATCH} FOR UPDATE SKIP LOCKED))
  RETURNING kind, id, seller_id AS "sellerId", app, mode`;

export const NEXT = 'SELECT min(due_at) AS at FROM recibo.deadlines WHERE failure IS NULL';

export const LOAD = `
  SELECT (SELECT memo FROM recibo.deadlines WHERE ${KEY}) AS memo, started_at AS "startedAt"
  FROM recibo.projection_statuses WHERE name = '${PROJECTION}'`;

export const SAVE = `
  INSERT INTO recibo.deadlines (id, kind, seller_id, app, mode, due_at, memo) VALUES ($1, $2, $3, $4, $5, $6, $7)
  ON CONFLICT (id, kind, seller_id) DO UPDATE SET
    app = $4, mode = $5, due_at = $6, memo = $7, failure = NULL, failing_since = NULL`;

export const FAIL = `
  INSERT INTO recibo.deadlines AS known (id, kind, seller_id, app, mode, due_at, failure, failing_since)
  VALUES ($1, $2, $3, $4, $5, $6, $7, now())
  ON CONFLICT (id, kind, seller_id) DO UPDATE SET due_at = $6, failure = $7, failing_since = coalesce(known.failing_since, now())`;

export const OVERDUE = `
  SELECT count(*) OVER ()::int, kind, id, failure FROM recibo.deadlines
  WHERE failing_since <= now() - $1 * interval '1 s' AND mode = $2 ORDER BY failing_since LIMIT 1`;
