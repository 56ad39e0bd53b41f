import { Injectable } from '@nestjs/common';
import { Accounts } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { toReceivable } from '../../projections/receivables/index.js';
import { findSubjects, type Subjects } from '../timeline/timeline-subjects.js';
import { explain, type Explanation, type Finding } from './explanation.js';
import { finished, unfinished, unread, withheld } from './findings.sql.js';
import { findingsOf, type SaleEvent } from './order-findings.js';
import {
  EVENT_COLUMNS,
  IS_IN_RECIBOS_TIME,
  IS_OF_A_SALE,
  IS_PAID,
  isOneOf,
  PAID_TYPES,
  SALE_TOPICS,
} from './sale-events.js';

/** `isReturned` reads the status and not the amounts, because the resource can be of any kind. */
const EVENTS = `
  SELECT e.position, ${EVENT_COLUMNS}, ${IS_PAID} AS "isPaid", ${IS_IN_RECIBOS_TIME} IS TRUE AS "isInRecibosTime",
    state ->> 'createdAt' AS "createdAt",
    (state ->> 'status' = 'refunded' OR state @> '{"status": "charged_back", "statusDetail": "settled"}') IS TRUE AS "isReturned"
  FROM jsonb_to_recordset($1) AS subject (id text, kind text, "sellerId" text, mode text, state jsonb), LATERAL (
    SELECT * FROM recibo.event_log WHERE (resource_id, kind, seller_id) = (subject.id, subject.kind, subject."sellerId")
    OFFSET 0) e
  WHERE e.mode = subject.mode AND ${IS_OF_A_SALE} ORDER BY e.position`;

const OWN_EVENTS = '(SELECT * FROM recibo.event_log WHERE position = ANY ($1))';
const DELIVERIES = [unfinished('d.position = ANY ($1)'), withheld(OWN_EVENTS), finished(OWN_EVENTS)];

// In the next two statements $1 is the order's ids. Until a payment is read, Recibo does not know its reference. So a
// notification of an unknown payment may be this order's too, if it came after $2, when the order was declared.

/** A job that is younger than a few seconds is no sign of trouble. */
const UNREAD = unread(
  `(unread.id = ANY ($1) OR (created_at >= $2 AND (reason IS NOT NULL OR created_at < now() - interval '5 seconds')))`,
  'unread.id = ANY ($1) OR stored.id IS NULL',
);

/** A later notification that was accepted, a later change that was recorded, or a sale ($3) makes up for a refusal. */
const REFUSED = `
  SELECT 'refused' AS cause, resource_id AS "order", reason, json_build_object('topic', topic, 'id', resource_id) AS resource
  FROM recibo.notification_statuses n
  WHERE verdict = 'rejected' AND ${isOneOf('topic', SALE_TOPICS)} AND topic <> 'fraud_alert'
    AND resource_id ~ '^[A-Za-z0-9-]+$' AND coalesce(recovery, '') NOT IN ('recovered', 'not_found', 'unrecoverable')
    AND (resource_id = ANY ($1) OR received_at >= $2)
    AND NOT EXISTS (
      SELECT FROM recibo.resource_states
      WHERE id = n.resource_id AND (id <> ALL ($1) OR synced_at > n.received_at OR $3) OFFSET 0)
    AND NOT EXISTS (
      SELECT FROM recibo.notification_statuses
      WHERE resource_id = n.resource_id AND id > n.id AND verdict IS DISTINCT FROM 'rejected' OFFSET 0)
  ORDER BY id DESC`;

/** Says why an order has or has not shipped, from what is stored. It makes no call to Mercado Pago. */
@Injectable()
export class OrderExplainer {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
  ) {}

  /** Takes an external reference or a resource's id. The most important explanation comes first. */
  async explain(text: string, known?: Subjects): Promise<Explanation[]> {
    const { resources, receivables: rows } = known ?? (await findSubjects(this.database, text));
    const receivables = rows.map((row) => ({ ...toReceivable(row), isWithheld: row.isWithheld }));
    const subjects = [
      ...resources.map(({ id, kind, sellerId, mode, state }) => ({ id, kind, sellerId, mode, state })),
      ...receivables.map(({ reference: id, sellerId, mode }) => ({ id, kind: 'receivable', sellerId, mode })),
    ];
    const events = await this.database.query<SaleEvent & { position: string }>(EVENTS, [JSON.stringify(subjects)]);
    const deliveries: Finding[] = [];
    for (const sql of DELIVERIES) {
      deliveries.push(...(await this.database.query<Finding>(sql, [events.map(({ position }) => position)])));
    }
    const ids = [text, ...resources.map(({ id }) => id)];
    const hasSale = events.some(({ isPaid }) => isPaid);
    const order = receivables.at(-1)?.reference ?? resources.findLast(({ reference }) => reference)?.reference ?? text;
    const since = hasSale ? null : rows[0]?.declaredAt;
    const unreadOnes = await this.database.query<Finding>(UNREAD, [ids, since]);
    const refusals = await this.database.query<Finding>(REFUSED, [ids, since, hasSale]);
    return explain(
      findingsOf({
        order,
        isKnown: subjects.some(({ kind }) => PAID_TYPES.some((type) => type.startsWith(`${kind}.`))),
        installationMode: await this.accounts.storedMode(),
        receivables,
        events,
        deliveries,
        notifications: closestOf([...unreadOnes, ...refusals], ids, order),
      }),
    );
  }
}

/** One notification is enough to tell the operator: the order's own if there is one. */
function closestOf(notifications: Finding[], ids: string[], order: string): Finding[] {
  const own = notifications.find(({ resource }) => ids.includes(resource!.id));
  if (own) return [{ ...own, order }];
  return notifications.slice(0, 1).map((other) => ({ ...other, order, isUncertain: true }));
}
