import { type Facts, paymentsOf } from '../facts.js';
import type { Stage } from '../stage/stage.js';

export interface StoredNotification {
  requestId: string;
  resourceId: string;
  body: string;
  status: string;
}

export interface StoredEvent {
  id: string;
  position: number;
  kind: string;
  resourceId: string;
  /** The event's type, and for a refund also the refund's id. */
  name: string;
  /** A digest of the event's data. */
  content: string;
}

export interface Balance {
  currency: string;
  account: string;
  balance: string;
}

export interface Shipment {
  sellerId: string;
  reference: string;
  /** Epoch milliseconds. */
  at: number;
}

/** What the database, the admin API and the warehouse hold once the run is over. */
export interface Evidence {
  notifications: StoredNotification[];
  /** In the order of the log. */
  events: StoredEvent[];
  /** Event ids, in the order in which the handler `note-effect` wrote them. */
  effects: string[];
  /** The event ids that the reader of the feed got. */
  read: string[];
  states: { id: string; sellerId: string; status: string }[];
  paymentBalances: (Balance & { payment: string })[];
  totals: (Balance & { sellerId: string; mode: string })[];
  receivables: { reference: string; status: string; paidAmount: string }[];
  refunds: { key: string; status: string }[];
  /** The amounts of each payment's refunds, as the simulator has them at the end. */
  refundedByPayment: Record<string, string[]>;
  /** What the handler `orders` was given, and in which release. */
  handled: { eventId: string; type: string; release: string }[];
  shippedByHandler: Shipment[];
  shippedByWarehouse: Shipment[];
  dead: { key: string; reason: string }[];
  anomalies: object[];
  failedDeliveries: number;
  hungDeliveries: number;
}

export const NOTIFICATIONS = `
  SELECT headers ->> 'x-request-id' AS "requestId", resource_id AS "resourceId", convert_from(body, 'UTF8') AS body, status
  FROM recibo.notification_statuses`;

const EVENTS = `
  SELECT id, position::int, kind, resource_id AS "resourceId", concat_ws(' ', type, data #>> '{refund,id}') AS name,
    md5(data::text) AS content
  FROM recibo.events ORDER BY events.position`;

const HUNG = `SELECT FROM recibo.deliveries WHERE handler = 'hang' AND (reason LIKE 'Timed out%' OR shared_crashes > 0)`;

export async function gatherEvidence(
  { postgres, shops, warehouse, reader, simulator }: Stage,
  facts: Facts,
): Promise<Evidence> {
  const effects = await postgres.query<{ event_id: string }>('SELECT event_id FROM effects ORDER BY id');
  return {
    notifications: await postgres.query(NOTIFICATIONS),
    events: await postgres.query(EVENTS),
    effects: effects.map(({ event_id }) => event_id),
    read: reader.ids,
    states: await postgres.query(
      `SELECT id, seller_id AS "sellerId", state ->> 'status' AS status FROM recibo.resources`,
    ),
    paymentBalances: await postgres.query(`
      SELECT payment_id AS payment, currency, account, sum(amount) AS balance FROM recibo.ledger_postings GROUP BY 1, 2, 3`),
    totals: (await shops.admin<{ data: Evidence['totals'] }>('ledger/balances')).data,
    receivables: await postgres.query(`
      SELECT reference, state ->> 'status' AS status, state ->> 'paidAmount' AS "paidAmount" FROM recibo.receivables`),
    refunds: await postgres.query('SELECT key, status FROM recibo.refunds'),
    refundedByPayment: Object.fromEntries(
      paymentsOf(facts)
        .map(([first]) => simulator.payment(String(first!.id)))
        .map(({ id, body }) => [id, body.refunds.map(({ amount }) => String(amount))]),
    ),
    handled: await postgres.query('SELECT event_id AS "eventId", type, release FROM handled'),
    shippedByHandler: await postgres.query('SELECT seller_id AS "sellerId", reference, at FROM shipments'),
    shippedByWarehouse: warehouse.shipments,
    dead: await postgres.query(
      `SELECT concat_ws(' ', queue, id, payload) AS key, reason FROM recibo.unfinished_work WHERE state <> 'ready'`,
    ),
    anomalies: (await shops.admin<{ data: object[] }>('anomalies')).data,
    failedDeliveries: (await postgres.query('SELECT FROM recibo.deliveries WHERE attempts > 1')).length,
    hungDeliveries: (await postgres.query(HUNG)).length,
  };
}
