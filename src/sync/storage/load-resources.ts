import type { Queryable } from '../../platform/database/database.js';
import type { JsonObject } from '../../platform/values/json.js';
import { type Followed, followedOf } from '../leads/leads.js';
import type { ResourceState, ResourceType } from '../resource-type.js';
import { RESPONSE_COLUMNS, type ResponseColumns, responseOf } from './packed-response.js';

export interface StoredResource<State> {
  state: State;
  /** Mercado Pago's stored response, under the name of its column. */
  answer: JsonObject;
  followed: Followed | null;
}

/** One seller's stored resources of one kind, by id. */
export async function loadStored<State extends ResourceState>(
  database: Queryable,
  { kind }: Pick<ResourceType<State>, 'kind'> & Partial<ResourceType<State>>,
  sellerId: string,
  ids: readonly string[],
): Promise<Map<string, StoredResource<State>>> {
  const rows = await database.query<Omit<StoredResource<State>, 'answer'> & ResponseColumns & { id: string }>(
    `SELECT id, state, ${RESPONSE_COLUMNS}, ${followedOf('r.id', 'r.kind', 'r.seller_id')} AS followed
     FROM recibo.resources r WHERE id = ANY ($1) AND kind = $2 AND seller_id = $3`,
    [ids, kind, sellerId],
  );
  return new Map(rows.map((row) => [row.id, { state: row.state, answer: responseOf(row), followed: row.followed }]));
}

/** One seller's newest 100 resources of one kind with this external reference. OFFSET 0 keeps the plan on its index. */
export async function loadByReference<State extends ResourceState>(
  database: Queryable,
  { kind }: Pick<ResourceType<State>, 'kind'> & Partial<ResourceType<State>>,
  sellerId: string,
  reference: string,
): Promise<State[]> {
  const rows = await database.query<{ state: State }>(
    `SELECT state FROM (SELECT * FROM recibo.resources WHERE reference = $1 OFFSET 0) referred
     WHERE kind = $2 AND seller_id = $3 ORDER BY position DESC LIMIT 100`,
    [reference, kind, sellerId],
  );
  return rows.map(({ state }) => state);
}
