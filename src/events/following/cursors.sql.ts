const BATCH = 1000;

export const IS_BEHIND =
  'SELECT FROM recibo.projections WHERE name = $1 AND position < (SELECT max(position) FROM recibo.events)';

export const LOCK = 'SELECT position::text FROM recibo.projections WHERE name = $1 FOR UPDATE SKIP LOCKED';

export const NEXT_BATCH = `
  SELECT max(position)::text AS last, count(*) = ${BATCH} AS "isFull"
  FROM (SELECT position FROM recibo.events WHERE position > $1 ORDER BY position LIMIT ${BATCH}) batch`;

export const EVENTS = `
  SELECT id, type, version, occurred_at AS "occurredAt", recorded_at AS "recordedAt", app, seller_id AS "sellerId", mode, kind,
    resource_id AS "resourceId", origin, historical, data
  FROM recibo.events WHERE position > $1 AND position <= $2 AND ($3::text[] IS NULL OR type = ANY ($3)) ORDER BY position`;

export const ADVANCE = 'UPDATE recibo.projections SET position = $2, types = $3 WHERE name = $1';
