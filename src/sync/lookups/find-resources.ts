import { BadRequestException } from '@nestjs/common';
import type { Queryable } from '../../platform/database/database.js';
import type { ResourceHead } from '../resource.entity.js';

export interface ResourceCriteria {
  kind: string;
  mode?: 'live' | 'test';
  id?: string;
  sellerId?: string;
  externalReference?: string;
  payerId?: string;
  status?: string;
  parentId?: string;
  /** When Mercado Pago created it, in ISO 8601 and UTC, as states have it. `from` is included and `to` is not. */
  from?: string;
  to?: string;
  cursor?: string;
}

/** The planner uses the index `resources_by_parent` only for this exact expression. */
const PARENT_ID = `(indexed ->> CASE kind WHEN 'payment' THEN 'orderId' WHEN 'invoice' THEN 'subscriptionId'
  WHEN 'subscription' THEN 'planId' WHEN 'claim' THEN 'paymentId' WHEN 'card' THEN 'customerId' END)`;

const KINDS_WITH = {
  payerId: ['payment', 'subscription'],
  parentId: ['payment', 'invoice', 'subscription', 'claim', 'card', 'chargeback'],
};

/** Lists the stored resources, newest first by when Recibo first saw each. */
export function findResources(database: Queryable, criteria: ResourceCriteria, limit: number): Promise<ResourceHead[]> {
  const { kind } = criteria;
  for (const field of ['payerId', 'parentId'] as const) {
    if (criteria[field] === undefined || KINDS_WITH[field].includes(kind)) continue;
    throw new BadRequestException(`The kind ${kind} has no ${field}. These have: ${KINDS_WITH[field].join(', ')}`);
  }
  const conditions: Record<keyof ResourceCriteria, (value: string) => string> = {
    kind: (value) => `kind = ${value}`,
    mode: (value) => `mode = ${value}`,
    id: (value) => `id = ${value}`,
    sellerId: (value) => `seller_id = ${value}`,
    externalReference: (value) => `reference = ${value}`,
    payerId: (value) => indexedEquals(`indexed ->> 'payerId'`, value),
    status: (value) => `indexed ->> 'status' = ${value}`,
    // A chargeback can have several payments. There are few chargebacks, so they need no index.
    parentId: (value) =>
      kind === 'chargeback' ? `indexed -> 'paymentIds' ? ${value}` : indexedEquals(PARENT_ID, value),
    from: (value) => `(indexed ->> 'createdAt') COLLATE "C" >= ${value}`,
    to: (value) => `(indexed ->> 'createdAt') COLLATE "C" < ${value}`,
    cursor: (value) => `position < ${value}`,
  };
  const given = (Object.keys(conditions) as (keyof ResourceCriteria)[]).filter((name) => criteria[name] !== undefined);
  return database.query<ResourceHead>(
    `SELECT id, kind, seller_id AS "sellerId", position, app, mode, revision, reference, synced_at AS "syncedAt", state
     FROM recibo.resources WHERE ${given.map((name, index) => conditions[name](`$${index + 2}`)).join(' AND ')}
     ORDER BY position DESC LIMIT $1`,
    [limit, ...given.map((name) => criteria[name])],
  );
}

/** The indexes hold only the start of each text. */
export function indexedEquals(field: string, value: string): string {
  return `left(${field}, 64) = left(${value}, 64) AND ${field} = ${value}`;
}
