import type { Mode } from '../../mercadopago/index.js';
import type { Transaction } from '../../platform/database/database.js';
import { prepared } from '../../platform/database/prepared.js';

import type { JsonObject } from '../../platform/values/json.js';
import type { ResourceState, ResourceType } from '../resource-type.js';
import { pack } from './packed-response.js';

export interface ResourceToSave {
  type: ResourceType<ResourceState>;
  sellerId: string;
  app: string;
  mode: Mode;
  revision: number;
  state: ResourceState;
  response: JsonObject;
  /** The key of an event of this transaction that carries this very state. */
  stateEvent: string | undefined;
}

const SAVE = prepared(`
  INSERT INTO recibo.stored_resources
    (id, kind, seller_id, app, mode, revision, reference, state, state_event, answer, packed_answer)
  SELECT id, kind, "sellerId", app, mode, revision, reference, state, "stateEvent", answer, decode(packed, 'base64')
  FROM jsonb_to_recordset($1) AS saved (id text, kind text, "sellerId" text, app text, mode text, revision int,
    reference text, state jsonb, "stateEvent" text, answer jsonb, packed text)
  ON CONFLICT (id, kind, seller_id) DO UPDATE SET
    mode = excluded.mode, revision = excluded.revision, reference = excluded.reference, state = excluded.state,
    state_event = excluded.state_event, answer = excluded.answer, packed_answer = excluded.packed_answer, synced_at = now()`);

/** The statement that replaces a resource's state, $4, and its response, $5. Its id, kind and seller are $1 to $3. */
export const REWRITE_RESOURCE = `
  UPDATE recibo.stored_resources SET state = $4, state_event = NULL, answer = $5, packed_answer = NULL
  WHERE id = $1 AND kind = $2 AND seller_id = $3`;

export function saveResources(tx: Transaction, resources: readonly ResourceToSave[]): void {
  if (resources.length > 0) tx.sendAhead(SAVE, [JSON.stringify(resources.map(toRow))]);
}

function toRow({ type, sellerId, app, mode, revision, state, response, stateEvent }: ResourceToSave): object {
  const { kind, indexedFields } = type;
  const isInEvent = indexedFields !== undefined && stateEvent !== undefined;
  return {
    id: state.id,
    kind,
    sellerId,
    app,
    mode,
    revision,
    reference: state.externalReference,
    state: isInEvent ? only(indexedFields, state) : state,
    stateEvent: isInEvent ? stateEvent : undefined,
    answer: indexedFields ? undefined : response,
    packed: indexedFields && pack(response).toString('base64'),
  };
}

function only(fields: readonly string[], state: ResourceState): object {
  return Object.fromEntries(fields.map((field) => [field, state[field as keyof ResourceState] ?? undefined]));
}
