import type { Mode } from '../../mercadopago/index.js';
import type { Transaction } from '../../platform/database/database.js';
import { lock, resourceLock } from '../../platform/database/locks.js';
import { prepared } from '../../platform/database/prepared.js';
import { Fields } from '../../platform/values/fields.js';
import { isMasked } from '../../platform/values/secrets.js';
import type { Reading } from '../anomalies/reading.js';
import type { ResourceState } from '../resource-type.js';
import { pack, RESPONSE_COLUMNS, type ResponseColumns, responseOf } from './packed-response.js';

export interface ResourceKey {
  id: string;
  kind: string;
  sellerId: string;
}

export interface ResourceToSave extends Omit<ResourceKey, 'id'>, Reading<ResourceState> {
  app: string;
  mode: Mode;
  revision: number;
  packsResponse: boolean;
  /** Default: now. */
  syncedAt?: Date;
}

/** Only 0.2.0 set `state_event`. The view `recibo.resources` reads the state of such a row from that event. */
const SAVE = prepared(`
  INSERT INTO recibo.stored_resources
    (id, kind, seller_id, app, mode, revision, reference, state, answer, packed_answer, synced_at)
  SELECT state ->> 'id', kind, "sellerId", app, mode, revision, state ->> 'externalReference', state, answer,
    decode(packed, 'base64'), coalesce("syncedAt", now())
  FROM jsonb_to_recordset($1) AS saved (kind text, "sellerId" text, app text, mode text, revision int, state jsonb,
    answer jsonb, packed text, "syncedAt" timestamptz)
  ON CONFLICT (id, kind, seller_id) DO UPDATE SET
    mode = excluded.mode, revision = excluded.revision, reference = excluded.reference, state = excluded.state,
    state_event = NULL, answer = excluded.answer, packed_answer = excluded.packed_answer, synced_at = excluded.synced_at`);

/** The trigger `hidden_reference` is meant for 0.2.0, which hid references that only look like secrets. */
const SKIP_REFERENCE_GUARD = `SELECT set_config('recibo.keeps_references', 'on', true)`;

const LOAD = `
  SELECT kind, seller_id AS "sellerId", app, mode, revision, synced_at AS "syncedAt", state, ${RESPONSE_COLUMNS}
  FROM recibo.resources WHERE (id, kind, seller_id) IN (SELECT * FROM unnest($1::text[], $2::text[], $3::text[]))`;

/** The only function that writes a resource. The caller holds the resource's lock. */
export async function saveResources(tx: Transaction, resources: readonly ResourceToSave[]): Promise<void> {
  if (resources.length === 0) return;
  const rows = resources.map(({ response: { json }, packsResponse, ...row }) =>
    Object.assign(row, packsResponse ? { packed: pack(json).toString('base64') } : { answer: json }),
  );
  if (resources.some(({ state }) => isMasked(state.externalReference))) await tx.query(SKIP_REFERENCE_GUARD);
  await tx.query(SAVE, [JSON.stringify(rows)]);
}

/** Locks stored resources, and saves those for which `edit` returns another object. Returns how many it saved. */
export async function editResources(
  tx: Transaction,
  keys: readonly ResourceKey[],
  edit: (stored: ResourceToSave) => ResourceToSave,
): Promise<number> {
  await lock(
    tx,
    keys.map(({ kind, sellerId, id }) => resourceLock(kind, sellerId, id)),
  );
  const rows = await tx.query<Omit<ResourceToSave, 'response' | 'packsResponse'> & ResponseColumns>(
    LOAD,
    columnsOf(keys),
  );
  const edited = rows.flatMap(({ answer, packedAnswer, ...row }) => {
    const stored = {
      ...row,
      response: new Fields(responseOf({ answer, packedAnswer })),
      packsResponse: !!packedAnswer,
    };
    const result = edit(stored);
    return result === stored ? [] : result;
  });
  await saveResources(tx, edited);
  return edited.length;
}

export function columnsOf(keys: readonly ResourceKey[]): string[][] {
  return (['id', 'kind', 'sellerId'] as const).map((field) => keys.map((key) => key[field]));
}
