import { setTimeout as sleep } from 'node:timers/promises';
import { isDatabaseUnavailable } from '../../platform/database/database-error.js';
import type { Database } from '../../platform/database/database.js';
import { prepared, type PreparedStatement } from '../../platform/database/prepared.js';
import { type Lease, leaseIsHeld } from '../../platform/queue/lease.js';
import { SECOND } from '../../platform/values/time.js';
import type { Unfinished } from './next-delivery.js';

export const RECONNECT_MS = SECOND;

/** With `=`, the planner may take the index of unfinished deliveries for small, and read all of it to find one id. */
export const IS_PENDING = `status IS NOT DISTINCT FROM 'pending'`;

const DELIVERED = prepared(`
  WITH marked AS (
    UPDATE recibo.deliveries d
    SET status = 'delivered', attempts = greatest(attempts, 1), begun_by = NULL, retry_at = NULL, finished_at = now()
    WHERE d.id = $1 AND ${IS_PENDING} AND ${leaseIsHeld('$2', '$3')} RETURNING 1)
  SELECT recibo.require(EXISTS (TABLE marked), 'It was skipped, or taken over by another process')`);

const FAILED = `
  UPDATE recibo.deliveries
  SET status = $3, attempts = $4, reason = $5, stack = $7, begun_by = NULL, retry_at = now() + $6 * interval '1 ms'
  WHERE id = $1 AND ${IS_PENDING} AND begun_by = $2 RETURNING 1`;

const WITHDRAWN = `
  UPDATE recibo.deliveries SET attempts = $3, begun_by = $4, begun_alone = $5, retry_at = NULL
  WHERE id = $1 AND ${IS_PENDING} AND begun_by = $2`;

const HOLD_BACK = `
  UPDATE recibo.handlers SET not_before = greatest(not_before, now() + $2 * interval '1 ms') WHERE name = $1`;

export type Conclusion = [statement: PreparedStatement, values: string[]];

export interface Failed {
  attempts: number;
  reason: string;
  stack: string | null;
  /** Null when the delivery is dead. */
  delayMs: number | null;
}

/** What is stored of one attempt that has begun. */
export class AttemptRecord {
  constructor(
    private readonly database: Database,
    private readonly delivery: Unfinished,
    private readonly lease: Lease,
  ) {}

  /** Marks the delivery as made. The statement fails if it is no longer this worker's to make. */
  get conclusion(): Conclusion {
    return [DELIVERED, [this.delivery.deliveryId, this.lease.id, this.lease.token]];
  }

  /** Ends the attempt that began under this lease. Returns false if an operator or another process came first. */
  async fail(begunBy: string, { attempts, reason, stack, delayMs }: Failed): Promise<boolean> {
    const status = delayMs === null ? 'dead' : 'pending';
    const parameters = [this.delivery.deliveryId, begunBy, status, attempts, reason, delayMs, stack];
    return (await this.database.query(FAILED, parameters)).length > 0;
  }

  /** No process begins an attempt of this handler, for any delivery, in this time. */
  async holdBack(handler: string, delayMs: number): Promise<void> {
    await this.database.query(HOLD_BACK, [handler, delayMs]);
  }

  /** Takes the attempt back, as if it had not begun. It waits for a database that is unavailable. */
  async withdraw(abandoned: AbortSignal): Promise<void> {
    const { deliveryId, attempts, begunBy, begunAlone } = this.delivery;
    for (;;) {
      try {
        await this.database.query(WITHDRAWN, [deliveryId, this.lease.token, attempts, begunBy, begunAlone]);
        return;
      } catch (error) {
        if (!isDatabaseUnavailable(error) || abandoned.aborted) throw error;
        await sleep(RECONNECT_MS);
      }
    }
  }
}
