export const REGISTER = `
  INSERT INTO recibo.projections (name, can_rebuild) VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET can_rebuild = $2`;

export const NOTE_WORKER = `
  UPDATE recibo.projections SET seen_at = now(), types = CASE WHEN given.types <> 'null' THEN ARRAY(SELECT jsonb_array_elements_text(given.types)) END
  FROM jsonb_each($1) AS given (name, types) WHERE projections.name = given.name`;

/** A null `$2` stands for the end of the log. */
export const IS_BEHIND = `
  SELECT FROM recibo.projections WHERE name = $1
    AND (position < coalesce($2::bigint, (SELECT max(position) FROM recibo.events)) OR rebuilds_asked > rebuilds_begun)`;

export const END_OF_LOG = 'SELECT coalesce(max(position), 0)::text AS position FROM recibo.events';

// These statements return only text, because a team's projection runs with the host's type parsers.

export const CURSOR = `
  SELECT position::text, nullif(rebuilds_asked, rebuilds_begun)::text AS rebuild FROM recibo.projections WHERE name = $1`;

/** A batch is extended so that it does not end between the events of one fetch. All of those carry the same, final state. */
export const LAST_OF_BATCH = `
  WITH cut AS (
    SELECT * FROM (SELECT position, kind, resource_id, recorded_at FROM recibo.events WHERE position > $1 ORDER BY position LIMIT $2) batch
    ORDER BY position DESC LIMIT 1)
  SELECT max(next.position)::text AS last FROM cut, LATERAL (
    SELECT position, kind, resource_id, recorded_at FROM recibo.events WHERE position >= cut.position ORDER BY position LIMIT 100) next
  WHERE (next.kind, next.resource_id, next.recorded_at) = (cut.kind, cut.resource_id, cut.recorded_at)`;

export const EVENTS = `
  SELECT json_build_object('id', id, 'type', type, 'version', version, 'occurredAt', occurred_at, 'recordedAt', recorded_at, 'app', app,
    'sellerId', seller_id, 'mode', mode, 'resource', json_build_object('kind', kind, 'id', resource_id), 'origin', origin,
    'historical', historical, 'data', CASE WHEN $4 THEN '{}' ELSE data END)::text AS json
  FROM recibo.events WHERE position > $1 AND position <= $2 AND ($3::text[] IS NULL OR type = ANY ($3)) ORDER BY position`;

export const ADVANCE =
  'UPDATE recibo.projections SET position = $2, failure = NULL, failing_since = NULL WHERE name = $1';

export const RESTART = `
  UPDATE recibo.projections SET position = 0, rebuilds_begun = $2, failure = NULL, failing_since = NULL WHERE name = $1`;

export const FAIL =
  'UPDATE recibo.projections SET failure = $2, failing_since = coalesce(failing_since, now()) WHERE name = $1';
