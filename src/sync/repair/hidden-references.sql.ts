import { MASK } from '../../platform/values/secrets.js';

const SEARCH_BATCH = 2000;

/** When 0.2.0 removed the secrets that 0.1.0 had stored, it changed the state and not the column. */
const IS_HIDDEN = `(r.reference LIKE '%${MASK}%' OR r.state ->> 'externalReference' LIKE '%${MASK}%')`;

/**
 * Searches the next batch, and returns no row if there was none. It reads all the rows of its last id. LIMIT 1 keeps
 * the estimated cost below PostgreSQL's threshold for JIT compilation.
 */
export const SEARCH_NEXT = `
  WITH progress AS (
    SELECT after_id FROM recibo.hidden_reference_search LIMIT 1 FOR UPDATE SKIP LOCKED
  ), batch AS (
    SELECT after_id, ARRAY(
      SELECT id FROM recibo.stored_resources WHERE id > after_id ORDER BY id LIMIT ${SEARCH_BATCH}) AS ids
    FROM progress OFFSET 0
  ), found AS (
    INSERT INTO recibo.hidden_references (id, kind, seller_id, mode)
    SELECT id, kind, seller_id, mode FROM recibo.stored_resources r
    WHERE id = ANY ((SELECT ids FROM batch)::text[]) AND ${IS_HIDDEN} ON CONFLICT DO NOTHING
  ), ended AS (
    DELETE FROM recibo.hidden_reference_search WHERE EXISTS (SELECT FROM batch WHERE cardinality(ids) = 0)
  )
  UPDATE recibo.hidden_reference_search SET after_id = ids[cardinality(ids)] FROM batch WHERE cardinality(ids) > 0
  RETURNING true`;

/** Takes the next resource, and postpones it by `$1` ms, doubled for each attempt, up to a day. */
export const CLAIM = `
  UPDATE recibo.hidden_references SET attempts = attempts + 1,
    due_at = now() + least($1::float8 * 2 ^ least(attempts, 30), 86400000) * interval '1 ms'
  WHERE (id, kind, seller_id) = (
    SELECT id, kind, seller_id FROM recibo.hidden_references WHERE due_at <= now()
    ORDER BY due_at LIMIT 1 FOR UPDATE SKIP LOCKED)
  RETURNING id, kind, seller_id AS "sellerId", mode, attempts`;

/** Removes the resource from the list if its reference is repaired, or in any case with `$4`. */
export const FINISH = `
  DELETE FROM recibo.hidden_references WHERE (id, kind, seller_id) = ($1, $2, $3) AND ($4 OR NOT EXISTS (
    SELECT FROM recibo.stored_resources r WHERE (r.id, r.kind, r.seller_id) = ($1, $2, $3) AND ${IS_HIDDEN}))
  RETURNING true`;
