import { RENEWAL_MS } from './declarations.js';
import { TYPE_IS_DECLARED } from './declared.sql.js';

// In this file `e` is an event.

/** Why a delivery has not been made. */
export type DeliveryHold =
  'dead' | 'paused' | 'retry_after' | 'no_worker' | 'undeclared' | 'failing' | 'running' | 'queued';

/** The columns `handler`, `deliveryId`, `cause`, `reason` and `until` of a row of `unfinishedDeliveries`. */
export const HOLD_COLUMNS = `
  h.name AS handler, head.id::text AS "deliveryId", head.reason, CASE WHEN h.not_before > now() THEN h.not_before END AS until,
  CASE WHEN head.status = 'dead' THEN 'dead' WHEN h.paused THEN 'paused' WHEN h.not_before > now() THEN 'retry_after'
    WHEN h.worked_at < now() - ${2 * RENEWAL_MS} * interval '1 ms' THEN 'no_worker'
    WHEN head.declined_for IS NOT NULL THEN 'undeclared' WHEN head.reason IS NOT NULL THEN 'failing'
    WHEN head.leased_until > now() THEN 'running' ELSE 'queued' END AS cause`;

export const HANDLERS = 'recibo.handlers h';

/**
 * The pending and dead deliveries `d` of the handler `h` that meet the first condition, with their events. `head` is the
 * earliest unfinished delivery of the same resource, which holds back the others. OFFSET 0 keeps each join a lookup.
 */
export const unfinishedDeliveries = (ofDelivery: string, ofEvent: string): string => `
  (SELECT * FROM recibo.deliveries d WHERE handler = h.name AND status IN ('pending', 'dead') AND (${ofDelivery}) OFFSET 0) d,
  LATERAL (SELECT * FROM recibo.event_log e WHERE position = d.position AND (${ofEvent}) OFFSET 0) e,
  LATERAL (
    SELECT * FROM recibo.deliveries WHERE handler = d.handler AND resource = d.resource AND status IN ('pending', 'dead')
    ORDER BY position LIMIT 1) head`;

/** The `handler`s that took live events of this type when it was recorded, and were never sent it. */
export const HANDLERS_NOT_SENT = `
  SELECT DISTINCT handler FROM recibo.handler_declarations declared
  WHERE ${TYPE_IS_DECLARED} AND (declared.mode = 'live' OR declared.by_default) AND declared.declared_at <= e.recorded_at
    AND NOT EXISTS (SELECT FROM recibo.deliveries d WHERE (d.position, d.handler) = (e.position, declared.handler) OFFSET 0)
    AND NOT EXISTS (
      SELECT FROM recibo.delivery_receipts r WHERE (r.position, r.handler) = (e.position, declared.handler) OFFSET 0)`;

/** A `handler`, `deliveryId`, `cause` and `reason` for each finished delivery. A pruned delivery has no id and no reason. */
export const FINISHED_DELIVERIES = `
  SELECT handler, id::text AS "deliveryId", status AS cause, CASE status WHEN 'skipped' THEN reason END AS reason
  FROM recibo.deliveries WHERE position = e.position AND status IN ('delivered', 'skipped')
  UNION ALL SELECT handler, NULL, 'pruned', NULL FROM recibo.delivery_receipts WHERE position = e.position`;
