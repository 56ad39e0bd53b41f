import { selectCutover } from '../../mercadopago/index.js';

// In this file `e` is an event.

/** The events on which a team ships. */
export const PAID_TYPES = [
  'receivable.paid',
  'receivable.restored',
  'payment.approved',
  'order.processed',
  'merchant_order.paid',
  'invoice.paid',
  'point_intent.paid',
];

/** The events on which a team stops a shipment. */
const STOPPING_TYPES = ['receivable.fraud_alert', 'receivable.reversed', 'payment.fraud_alert', 'payment.refunded'];

/** The topics whose notifications can tell of a sale. */
export const SALE_TOPICS = ['payment', 'order', 'merchant_order', 'authorized_payment', 'point', 'fraud_alert'];

export const isOneOf = (column: string, values: readonly string[]): string => `${column} IN ('${values.join(`', '`)}')`;

export const IS_PAID = isOneOf('e.type', PAID_TYPES);
export const IS_OF_A_SALE = isOneOf('e.type', [...PAID_TYPES, ...STOPPING_TYPES]);

/** It occurred while Recibo had the account's credentials, whatever `RECIBO_CUTOVER` says. */
export const IS_IN_RECIBOS_TIME = `(
  NOT e.historical OR e.occurred_at >= (SELECT since FROM (${selectCutover('e.seller_id', 'false', 'false')}) cutover))`;

/** The fields of a `Finding` that come from its event. */
export const EVENT_COLUMNS = `
  coalesce(e.data -> e.kind ->> 'externalReference', e.resource_id) AS "order", e.seller_id AS "sellerId", e.mode,
  e.type AS "eventType", e.occurred_at AS "occurredAt"`;
