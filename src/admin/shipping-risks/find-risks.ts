import type { EventSubject } from '../../events/handlers/index.js';
import type { Queryable } from '../../platform/database/database.js';
import { chunks } from '../../platform/values/chunks.js';
import { groupBy } from '../../platform/values/group-by.js';
import { selectReceivables } from '../../projections/receivables/index.js';
import { type Risk, risksOf } from './risks-of-order.js';

export interface RiskyOrder {
  /** The order's external reference, or else the id of its resource. */
  reference: string;
  risks: Risk[];
}

type Located = EventSubject & { reference: string | null; paymentIds: string[] };

const BATCH = 1000;

const LOCATE = `
  SELECT s.*, CASE s.kind WHEN 'receivable' THEN s.id ELSE r.reference END AS reference,
    '[]' || coalesce(r.indexed -> 'paymentIds', r.indexed -> 'paymentId', '[]') AS "paymentIds"
  FROM jsonb_to_recordset($1) AS s (kind text, id text, "sellerId" text, mode text)
  LEFT JOIN recibo.resource_states r ON (r.id, r.kind, r.seller_id) = (s.id, s.kind, s."sellerId")`;

// "+ 0" keeps the planner from reading the whole log in order.
const HISTORIES = `
  SELECT kind, resource_id AS id, seller_id AS "sellerId", type FROM recibo.event_log
  WHERE resource_id = ANY ($1) ORDER BY position + 0`;

/** The orders behind these resources that should not ship as they stand now. */
export async function findRisks(database: Queryable, subjects: readonly EventSubject[]): Promise<RiskyOrder[]> {
  const found: RiskyOrder[] = [];
  for (const some of chunks(subjects, BATCH)) found.push(...(await judge(database, some)));
  return [...groupBy(found, ({ reference }) => reference)].map(([reference, same]) => ({
    reference,
    risks: [...new Set(same.flatMap(({ risks }) => risks))],
  }));
}

async function judge(database: Queryable, subjects: readonly EventSubject[]): Promise<RiskyOrder[]> {
  const located = await database.query<Located>(LOCATE, [JSON.stringify(subjects)]);
  const references = located.flatMap(({ reference }) => reference ?? []);
  const rows = await selectReceivables(database, 'reference = ANY ($1)', [references], Number.MAX_SAFE_INTEGER);
  const receivables = groupBy(rows, ({ state }) => state.reference);
  const orders = located.map((subject) => {
    const { kind, reference, sellerId, mode } = subject;
    const receivable = receivables.get(reference ?? '')?.find((row) => row.sellerId === sellerId && row.mode === mode);
    const paymentIds = kind === 'receivable' ? (receivable?.state.paymentIds ?? []) : subject.paymentIds;
    return { ...subject, receivable: receivable?.state, paymentIds };
  });

  const ids = orders.flatMap(({ id, paymentIds }) => [id, ...paymentIds]);
  const events = await database.query<EventSubject & { type: string }>(HISTORIES, [ids]);
  const histories = groupBy(events, ({ kind, sellerId, id }) => `${kind}/${sellerId}/${id}`);
  return orders.flatMap(({ kind, id, sellerId, reference, receivable, paymentIds }) => {
    const historyOf = (ofKind: string, ofId: string): string[] =>
      histories.get(`${ofKind}/${sellerId}/${ofId}`)?.map(({ type }) => type) ?? [];
    const history = kind === 'receivable' ? null : historyOf(kind, id);
    const risks = risksOf({ history, receivable, payments: paymentIds.map((one) => historyOf('payment', one)) });
    return risks.length > 0 ? [{ reference: reference ?? id, risks }] : [];
  });
}
