import type { Queryable } from '../platform/database/database.js';
import { type NewJob, Priority } from '../platform/queue/job.js';
import { type Lease, leaseIsHeld } from '../platform/queue/lease.js';
import type { ReceivableKey } from '../projections/receivables/index.js';
import { amountOf, isDone, type Part } from './part.js';
import type { RefundRequest } from './refund-request.js';

export const REFUND_QUEUE = 'refund';

export interface RefundRow extends Omit<RefundRequest, 'refundedAmount' | 'createdAt'> {
  position: string;
  /** An amount, `excess` or `all`. */
  asked: string;
  parts: Part[];
  dismissed: boolean;
  createdAt: Date;
}

export const IS_UNFINISHED = `status IN ('pending', 'unsure')`;

const COLUMNS = `
  position::text, key, reference, seller_id AS "sellerId", mode, asked, amount::text, currency, status, reason, parts, dismissed,
  created_at AS "createdAt"`;

/** `rest` is SQL of our own, never a user's text. */
export function selectRefunds(database: Queryable, rest: string, parameters: unknown[]): Promise<RefundRow[]> {
  return database.query<RefundRow>(`SELECT ${COLUMNS} FROM recibo.refunds r WHERE ${rest}`, parameters);
}

/** Oldest first, which is the order in which they run. */
export function refundsOf(database: Queryable, { reference, sellerId, mode }: ReceivableKey): Promise<RefundRow[]> {
  return selectRefunds(database, '(reference, seller_id, mode) = ($1, $2, $3) ORDER BY r.position', [
    reference,
    sellerId,
    mode,
  ]);
}

export async function insertRefund(
  tx: Queryable,
  row: ReceivableKey & Pick<RefundRow, 'key' | 'asked' | 'amount' | 'currency'>,
): Promise<RefundRow> {
  const { key, reference, sellerId, mode, asked, amount, currency } = row;
  const sql = `
    INSERT INTO recibo.refunds (key, reference, seller_id, mode, asked, amount, currency) VALUES ($1, $2, $3, $4, $5, $6, $7)
    RETURNING ${COLUMNS}`;
  return (await tx.query<RefundRow>(sql, [key, reference, sellerId, mode, asked, amount, currency]))[0]!;
}

/** An operator can dismiss it at any time, so `dismissed` is written only when it is given. */
export async function saveRefund(
  tx: Queryable,
  { position, status, reason, parts }: RefundRow,
  dismissed?: boolean,
): Promise<void> {
  const sql = `
    UPDATE recibo.refunds SET status = $2, reason = $3, parts = $4, dismissed = coalesce($5, dismissed), changed_at = now()
    WHERE position = $1`;
  await tx.query(sql, [position, status, reason, JSON.stringify(parts), dismissed]);
}

/** It leaves the parts alone, so it is safe after a commit whose outcome is not known. */
export async function noteProgress(
  database: Queryable,
  { id, token }: Lease,
  { position, status, reason }: RefundRow,
): Promise<void> {
  const sql = `UPDATE recibo.refunds SET status = $2, reason = $3 WHERE position = $1 AND ${IS_UNFINISHED} AND ${leaseIsHeld('$4', '$5')}`;
  await database.query(sql, [position, status, reason, id, token]);
}

export function isUnfinished({ status }: RefundRow): boolean {
  return status === 'pending' || status === 'unsure';
}

export function toRequest(row: RefundRow): RefundRequest {
  const { key, reference, sellerId, mode, status, amount, currency, reason } = row;
  const refundedAmount = amountOf(row.parts.filter(isDone));
  const createdAt = row.createdAt.toISOString();
  return { key, reference, sellerId, mode, status, amount, currency, refundedAmount, reason, createdAt };
}

/** One for each request, so that a caller's transaction never locks the row of a job that is running. */
export function refundJob({ position, reference, sellerId, mode }: RefundRow): NewJob<ReceivableKey> {
  return {
    queue: REFUND_QUEUE,
    key: position,
    lane: sellerId,
    priority: Priority.live,
    payload: { reference, sellerId, mode },
  };
}
