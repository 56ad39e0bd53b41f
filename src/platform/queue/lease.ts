import type { Queryable } from '../database/database.js';
import type { Job } from './job.js';

export type Lease = Pick<Job, 'id' | 'token'>;

export class LeaseLost extends Error {
  constructor() {
    super('The lease on this job was lost');
    this.name = 'LeaseLost';
  }
}

/**
 * Checks a lease as an SQL condition, so that it needs no extra round trip. It takes the SQL expressions for the job's
 * id and token. A statement that checks many leases can pass all their ids, which are then looked up once. It takes no
 * lock, so a slow transaction cannot block the queue.
 */
export function leaseIsHeld(id: string, token: string, allIds = `ARRAY[${id}::bigint]`): string {
  return `(${id}::bigint || '/' || ${token}::uuid = ANY ((SELECT recibo.leases_of(${allIds}))::text[])) IS TRUE`;
}

/** Throws `LeaseLost` when another worker has taken the job over. */
export async function requireLease(tx: Queryable, { id, token }: Lease): Promise<void> {
  const held = await tx.query(`SELECT WHERE ${leaseIsHeld('$1', '$2')}`, [id, token]);
  if (held.length === 0) throw new LeaseLost();
}
