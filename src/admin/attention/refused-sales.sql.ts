// In these statements $1 is an application.

const NOTIFICATIONS = 'recibo.notification_statuses';

const acceptedAfter = (id: string): string => `
  SELECT id, received_at FROM ${NOTIFICATIONS} WHERE app = $1 AND id > ${id} AND verdict IS DISTINCT FROM 'rejected'`;

/**
 * The refusals of sales since the last notification that was accepted. An IPN often repeats a webhook that was accepted
 * a moment earlier, so it counts only after a silence. $2 is every application if $1 is the default one, which then
 * also gets the refusals of a wrong path.
 */
const RUN = `
  SELECT refused.*, stored.reference, stored.synced_at FROM (
    SELECT n.id, topic, resource_id, seller_id, reason, n.received_at FROM ${NOTIFICATIONS} n
    LEFT JOIN (${acceptedAfter('0')} ORDER BY id DESC LIMIT 1) accepted ON true
    WHERE verdict = 'rejected' AND (app = $1 OR app <> ALL ($2)) AND n.id > coalesce(accepted.id, 0)
      AND (topic = 'payment' AND resource_id ~ '^[0-9]{1,20}$' OR topic = 'order' AND resource_id ~ '^[0-9A-Za-z]{26,40}$')
      AND (query LIKE '%data.id=%' OR (n.received_at < accepted.received_at + interval '1 hour') IS NOT TRUE)) refused
  LEFT JOIN LATERAL (SELECT reference, synced_at FROM recibo.resource_states WHERE id = resource_id LIMIT 1) stored ON true`;

/** $3 is how old they must be. Those that a sweep has recorded meanwhile are the likeliest to be real. */
export const TO_CHECK = `
  SELECT id::text, topic, resource_id AS "resourceId", seller_id AS "sellerId", run.reason, received_at AS "receivedAt",
    max(id) OVER ()::text AS "newestId"
  FROM (${RUN}) run LEFT JOIN recibo.refusal_checks known ON known.app = $1
  WHERE known.real_id IS NULL AND received_at <= now() - $3 * interval '1 ms'
    AND (id > coalesce(checked_id, 0) OR synced_at > checked_at)
  ORDER BY synced_at > received_at DESC NULLS LAST, run.id DESC LIMIT $4`;

/** Succeeds for one process in each interval $2. */
export const TAKE_TURN = `
  INSERT INTO recibo.refusal_checks AS known (app) VALUES ($1)
  ON CONFLICT (app) DO UPDATE SET checked_at = now() WHERE known.checked_at <= now() - $2 * interval '1 ms' RETURNING 1`;

/** Whether the resource $1, or an order with its reference $3, was notified since $2. An order's payment may send nothing. */
export const WAS_NOTIFIED = `
  SELECT FROM ${NOTIFICATIONS}
  WHERE resource_id = ANY ($1::text || ARRAY(SELECT id FROM recibo.resource_states WHERE reference = $3 AND kind = 'order'))
    AND received_at >= $2 AND verdict IS DISTINCT FROM 'rejected' LIMIT 1`;

export const NOTE_FORGED = 'UPDATE recibo.refusal_checks SET checked_id = greatest(checked_id, $2) WHERE app = $1';

export const NOTE_REAL = 'UPDATE recibo.refusal_checks SET real_id = $2, real_order = $3, reason = $4 WHERE app = $1';

export const FORGET_ENDED = `
  UPDATE recibo.refusal_checks SET real_id = NULL, real_order = NULL, reason = NULL
  WHERE app = $1 AND real_id IS NOT NULL AND EXISTS (${acceptedAfter('real_id')} ORDER BY id DESC OFFSET 0)`;

export const NOT_RECEIVING = `
  SELECT reason, real_order || ARRAY(SELECT coalesce(reference, resource_id) FROM (${RUN}) run WHERE id <> real_id ORDER BY id) AS orders
  FROM recibo.refusal_checks
  WHERE app = $1 AND real_id IS NOT NULL AND NOT EXISTS (${acceptedAfter('real_id')} ORDER BY id DESC OFFSET 0)`;
