import {
  FINISHED_DELIVERIES,
  HANDLERS,
  HANDLERS_NOT_SENT,
  HOLD_COLUMNS,
  unfinishedDeliveries,
} from '../../events/handlers/index.js';
import { UNREAD } from '../../sync/index.js';
import { EVENT_COLUMNS, IS_IN_RECIBOS_TIME, IS_OF_A_SALE, IS_PAID, isOneOf, SALE_TOPICS } from './sale-events.js';

// Each statement returns `Finding`s. Attention and the explanation of one order differ only in their conditions.

/** The most findings that one statement reads, or reads for one handler. */
export const MAX_FOUND = 500;

/** `ofDelivery` may name the handler `h` and the delivery `d`. The other two may also name the event `e`, and `where` the `head`. */
export const unfinished = (ofDelivery: string, ofEvent = 'true', where = 'true'): string => `
  SELECT found.* FROM ${HANDLERS}, LATERAL (
    SELECT ${HOLD_COLUMNS}, ${EVENT_COLUMNS} FROM ${unfinishedDeliveries(ofDelivery, `${IS_OF_A_SALE} AND ${ofEvent}`)}
    WHERE ${where} LIMIT ${MAX_FOUND}) found
  ORDER BY "occurredAt"`;

export const MAY_BE_WITHHELD = `${IS_PAID} AND e.mode = 'live' AND ${IS_IN_RECIBOS_TIME}`;

/** `events` is a relation of events. */
export const withheld = (events: string): string => `
  SELECT handler, ${EVENT_COLUMNS}, CASE WHEN e.historical THEN 'withheld_by_cutover' ELSE 'withheld_by_mode' END AS cause
  FROM (SELECT * FROM ${events} e WHERE ${MAY_BE_WITHHELD} OFFSET 0) e, LATERAL (${HANDLERS_NOT_SENT}) not_sent
  LIMIT ${MAX_FOUND}`;

export const finished = (events: string): string => `
  SELECT ended.*, ${EVENT_COLUMNS} FROM ${events} e, LATERAL (${FINISHED_DELIVERIES}) ended WHERE ${IS_PAID}`;

const WAS_PROCESSED = `
  EXISTS (SELECT FROM recibo.event_log WHERE resource_id = unread.id AND type = 'order.processed' OFFSET 0)`;

/**
 * The conditions name a row of `UNREAD` as `unread`, and what is stored of that resource as `stored`. An order that was
 * notified as processed is unread for as long as Mercado Pago returns an earlier version.
 */
export const unread = (ofUnread: string, ofStored = 'true'): string => `
  SELECT CASE WHEN waits_for_seller THEN 'seller_not_connected' ELSE 'unread' END AS cause, work_id AS "workId",
    coalesce(stored.reference, unread.id) AS "order", json_build_object('topic', topic, 'id', unread.id) AS resource,
    CASE WHEN waits_for_seller THEN seller END AS "sellerId",
    coalesce(reason, 'It was notified as ' || awaited_status || ', and Mercado Pago returns an earlier version.') AS reason
  FROM (
    SELECT * FROM (${UNREAD}) unread WHERE ${isOneOf('topic', SALE_TOPICS)} AND ${ofUnread}
      AND (awaited_status IS NULL OR (topic, awaited_status) = ('order', 'processed')) OFFSET 0) unread
  LEFT JOIN LATERAL (SELECT id, reference FROM recibo.resource_states WHERE id = unread.id LIMIT 1) stored ON true
  WHERE (awaited_status IS NULL OR NOT ${WAS_PROCESSED}) AND (${ofStored}) LIMIT ${MAX_FOUND}`;
