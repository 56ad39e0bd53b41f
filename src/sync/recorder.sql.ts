import { prepared, unseen } from '../platform/database/prepared.js';
import { Priority } from '../platform/queue/job.js';
import { leaseIsHeld } from '../platform/queue/lease.js';
import { anomalyOf } from './anomalies/anomalies.sql.js';
import type { Anomaly } from './anomalies/weigh-response.js';
import { erasedAmong } from './erasure/erasures.sql.js';
import { type Followed, followedOf } from './leads/leads.js';
import type { ResourceState } from './resource-type.js';
import type { Stored } from './state-change.js';
import { RESPONSE_COLUMNS, type ResponseColumns } from './storage/packed-response.js';
import type { SyncPayload } from './sync-payload.js';

// IS NOT DISTINCT FROM lets the planner use an index only for the id. While a new table has no statistics, the planner
// could otherwise choose the index on the seller, and read all that seller's rows for each lookup.
export const LOAD_KNOWN = prepared(`
  WITH urgent AS MATERIALIZED (
    SELECT payload #>> '{$target,id}' AS id, payload FROM recibo.jobs
    WHERE priority = ${Priority.urgent} AND payload #>> '{$target,id}' = ANY (${unseen('$1::text[]')}))
  SELECT r.state, r.revision, ${RESPONSE_COLUMNS},
    extract(epoch FROM clock_timestamp())::float8 * 1000 AS now,
    ARRAY(SELECT key FROM recibo.event_log e
          WHERE e.resource_id = r.id AND (e.kind, e.seller_id) IS NOT DISTINCT FROM (r.kind, r.seller_id)) AS "eventKeys",
    ${anomalyOf('seen.id', 'seen.kind', 'seen.seller_id')} AS anomaly,
    ${followedOf('r.id', 'r.kind', 'r.seller_id')} AS followed,
    ${erasedAmong('$6')} AS erased,
    (SELECT json_agg(payload) FROM urgent WHERE id = seen.id) AS urgent,
    ${leaseIsHeld('seen.work', 'seen.token', '$4')} AS leased
  FROM unnest($1::text[], $2::text[], $3::text[], $4::bigint[], $5::uuid[])
    WITH ORDINALITY AS seen (id, kind, seller_id, work, token, place)
  LEFT JOIN LATERAL (
    SELECT * FROM recibo.resources
    WHERE id = seen.id AND (kind, seller_id) IS NOT DISTINCT FROM (seen.kind, seen.seller_id) LIMIT 1
  ) r ON true
  ORDER BY seen.place`);

export interface Loaded extends Omit<Stored<ResourceState>, 'state'>, ResponseColumns {
  state: ResourceState | null;
  anomaly: Anomaly | null;
  followed: Followed | null;
  /** The erased subjects of the whole batch. */
  erased: string[];
  /** The payloads of the unfinished urgent jobs for this id. */
  urgent: SyncPayload[] | null;
  leased: boolean;
  /** In epoch milliseconds, by the database's clock, which all processes share. */
  now: number;
}
