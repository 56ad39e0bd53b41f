/** The SQL for a resource's `Anomaly`, or null. It takes the SQL expressions that identify the resource. */
export const anomalyOf = (id: string, kind: string, sellerId: string): string => `
  (SELECT json_build_object('reason', reason, 'state', state, 'fetches', fetches, 'accepted', accepted,
     'since', extract(epoch FROM since) * 1000)
   FROM recibo.anomalies WHERE resource_id = ${id} AND kind = ${kind} AND seller_id = ${sellerId})`;

/** A row with no reason deletes the resource's anomaly. $2 is how long an anomaly must last before it needs attention. */
export const SAVE_ANOMALIES = `
  WITH seen AS (
    SELECT * FROM jsonb_to_recordset($1) AS seen (
      id text, kind text, "sellerId" text, reason text, state jsonb, fetches int, since float8, accepted boolean, job jsonb)
  ), ended AS (
    DELETE FROM recibo.anomalies a USING seen
    WHERE seen.reason IS NULL AND (a.resource_id, a.kind, a.seller_id) = (seen.id, seen.kind, seen."sellerId")
  )
  INSERT INTO recibo.anomalies AS a (resource_id, kind, seller_id, reason, state, fetches, since, accepted, job, lasting)
  SELECT id, kind, "sellerId", reason, state, fetches, to_timestamp(since / 1000), accepted, job, false
  FROM seen WHERE reason IS NOT NULL
  ON CONFLICT (resource_id, kind, seller_id) DO UPDATE SET
    reason = excluded.reason, state = excluded.state, fetches = excluded.fetches, since = excluded.since,
    accepted = excluded.accepted, job = excluded.job, lasting = now() - a.created_at >= $2 * interval '1 ms'`;
