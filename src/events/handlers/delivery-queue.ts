import { randomUUID } from 'node:crypto';
import type { Database, Queryable } from '../../platform/database/database.js';
import { prepared } from '../../platform/database/prepared.js';
import type { Traceparent } from '../../platform/telemetry/tracing.js';
import type { EventRow } from '../index.js';
import type { Handler } from './handler.js';

/** A leased delivery with its event. Its attempts are as they were before the claim. */
export interface Claimed extends EventRow {
  deliveryId: string;
  key: string;
  lease: string;
  attempts: number;
  /** The lease of an attempt that began and never ended. When it is null, the claim has begun the next attempt. */
  begunBy: string | null;
  /** Whether that attempt ran as the only suspect of its process. */
  begunAlone: boolean;
  /** How many earlier attempts were also ended by a crash, and did not run as suspects. */
  sharedCrashes: number;
  superseded: boolean;
  trace: Traceparent | null;
}

export interface Beginning {
  isSuspect: boolean;
  /** The delay before the next attempt, if this attempt never ends. */
  delayMs: number | null;
}

/** The count includes the attempt that the claim found unfinished. */
export function sharedCrashesOf({ begunBy, begunAlone, sharedCrashes }: Claimed): number {
  return begunBy === null ? 0 : sharedCrashes + Number(!begunAlone);
}

export interface Failed {
  attempts: number;
  reason: string;
  stack: string | null;
  /** Null when the delivery is dead. */
  delayMs: number | null;
}

const CLAIM = prepared(`
  SELECT (d).id::text AS "deliveryId", (d).resource AS key, $6::uuid AS lease, (d).attempts, (d).begun_by AS "begunBy",
    (d).begun_alone AS "begunAlone", (d).shared_crashes AS "sharedCrashes", superseded, (d).trace,
    (e).id, (e).type, (e).version, (e).occurred_at AS "occurredAt", (e).recorded_at AS "recordedAt", (e).app,
    (e).seller_id AS "sellerId", (e).mode, (e).kind, (e).resource_id AS "resourceId", (e).origin, (e).historical, (e).data
  FROM recibo.claim_deliveries($1, $2, $3, $4, $5, $6, $7) claimed (d, e, superseded)`);

/** With `=`, the planner may assume that an index of pending deliveries is small, and read all of it to find one id. */
const IS_PENDING = `status IS NOT DISTINCT FROM 'pending'`;

const BEGIN_AGAIN = `
  UPDATE recibo.deliveries d
  SET attempts = attempts + 1, begun_by = lease, begun_alone = $5, shared_crashes = $6,
    retry_at = now() + $4 * interval '1 ms'
  WHERE id = $1 AND ${IS_PENDING} AND lease = $2 AND attempts = $3
    AND NOT EXISTS (SELECT FROM recibo.handlers WHERE name = handler AND (paused OR not_before > now()))
  RETURNING EXISTS (
    SELECT FROM recibo.events e JOIN recibo.events later USING (resource_id, kind, seller_id, mode)
    WHERE e.position = d.position AND later.position > e.position) AS superseded`;

const DELIVERED = prepared(`
  UPDATE recibo.deliveries SET status = 'delivered', attempts = greatest(attempts, 1), finished_at = now(),
    begun_by = NULL, retry_at = NULL, lease = NULL, leased_until = NULL, trace = NULL
  WHERE id = $1 AND ${IS_PENDING} AND lease = $2 RETURNING 1`);

const FAILED = `
  UPDATE recibo.deliveries
  SET status = $3, attempts = $4, reason = $5, stack = $7, begun_by = NULL, shared_crashes = 0,
    retry_at = now() + $6 * interval '1 ms'
  WHERE id = $1 AND ${IS_PENDING} AND begun_by = $2 RETURNING 1`;

const WITHDRAWN = `
  UPDATE recibo.deliveries SET attempts = $3, begun_by = $4, begun_alone = $5, shared_crashes = $6, retry_at = NULL
  WHERE id = $1 AND ${IS_PENDING} AND begun_by = $2`;

// A locked row is being marked or skipped. Waiting for it would put the other leases at risk.
const RENEW = `
  UPDATE recibo.deliveries SET leased_until = now() + $3 * interval '1 ms'
  WHERE id = ANY (ARRAY(SELECT id FROM recibo.deliveries WHERE id = ANY ($1) AND lease = ANY ($2) FOR UPDATE SKIP LOCKED))`;

const POSTPONE = `UPDATE recibo.deliveries SET retry_at = now() + $3 * interval '1 ms' WHERE id = $1 AND lease = $2`;

const RELEASE = 'UPDATE recibo.deliveries SET lease = NULL, leased_until = NULL WHERE id = $1 AND lease = $2';

const HOLD_BACK = `
  UPDATE recibo.handlers SET not_before = greatest(not_before, now() + $2 * interval '1 ms') WHERE name = $1`;

/** One handler's rows of `recibo.deliveries`. A delivery is its own job: it is inserted, claimed and marked. */
export class DeliveryQueue {
  constructor(
    private readonly database: Database,
    private readonly handler: Handler,
    private readonly leaseMs: number,
  ) {}

  claim(room: number, modes: readonly string[]): Promise<Claimed[]> {
    const { name, types, historical } = this.handler;
    return this.database.query(CLAIM, [name, types, modes, historical, room, randomUUID(), this.leaseMs]);
  }

  async renew(running: readonly Claimed[]): Promise<void> {
    const [ids, leases] = [running.map(({ deliveryId }) => deliveryId), running.map(({ lease }) => lease)];
    await this.database.query(RENEW, [ids, leases, this.leaseMs]);
  }

  async release({ deliveryId, lease }: Claimed): Promise<void> {
    await this.database.query(RELEASE, [deliveryId, lease]);
  }

  async postpone({ deliveryId, lease }: Claimed, delayMs: number): Promise<void> {
    await this.database.query(POSTPONE, [deliveryId, lease, delayMs]);
  }

  /** Begins an attempt after one that never ended. Returns nothing if it must not begin. */
  async beginAgain(delivery: Claimed, { isSuspect, delayMs }: Beginning): Promise<Claimed | undefined> {
    const { deliveryId, lease, attempts } = delivery;
    const values = [deliveryId, lease, attempts, delayMs, isSuspect, sharedCrashesOf(delivery)];
    const [begun] = await this.database.query<Pick<Claimed, 'superseded'>>(BEGIN_AGAIN, values);
    return begun && { ...delivery, ...begun };
  }

  /** Throws if the delivery was skipped, or if another worker has taken it over. */
  async markDelivered({ deliveryId, lease }: Claimed, database: Queryable = this.database): Promise<void> {
    const marked = await database.query(DELIVERED, [deliveryId, lease]);
    if (marked.length === 0) throw new Error('It was skipped, or taken over by another process');
  }

  /** Ends the attempt that `begunBy` began. Returns false if an operator or another process came first. */
  async fail({ deliveryId }: Claimed, begunBy: string, { attempts, reason, stack, delayMs }: Failed): Promise<boolean> {
    const status = delayMs === null ? 'dead' : 'pending';
    return (
      (await this.database.query(FAILED, [deliveryId, begunBy, status, attempts, reason, delayMs, stack])).length > 0
    );
  }

  /** Undoes the attempt, so that it is not counted. */
  async withdraw({ deliveryId, lease, attempts, begunBy, begunAlone, sharedCrashes }: Claimed): Promise<void> {
    await this.database.query(WITHDRAWN, [deliveryId, lease, attempts, begunBy, begunAlone, sharedCrashes]);
  }

  /** No process begins an attempt of this handler during the delay. */
  async holdBack(delayMs: number): Promise<void> {
    await this.database.query(HOLD_BACK, [this.handler.name, delayMs]);
  }
}
