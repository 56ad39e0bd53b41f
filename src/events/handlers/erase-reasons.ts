import type { Queryable } from '../../platform/database/database.js';

const ERASE = `
  UPDATE recibo.deliveries SET reason = $4, stack = NULL
  WHERE reason <> $4 AND position IN (
    SELECT position FROM recibo.event_log
    WHERE (resource_id, kind, seller_id) IN (SELECT * FROM unnest($1::text[], $2::text[], $3::text[])))
  RETURNING 1`;

/** Replaces the stored errors of the deliveries of these resources' events. Returns how many it changed. */
export async function eraseDeliveryReasons(
  database: Queryable,
  resources: readonly { id: string; kind: string; sellerId: string }[],
  replacement: string,
): Promise<number> {
  const keys = (['id', 'kind', 'sellerId'] as const).map((field) => resources.map((resource) => resource[field]));
  return (await database.query(ERASE, [...keys, replacement])).length;
}
