import type { Queryable } from '../../platform/database/database.js';
import type { Receivable } from './receivable.js';
import type { ScopedReceivable } from './receivables.js';
import { STATE } from './receivables.sql.js';

export interface ReceivableRow extends Pick<ScopedReceivable, 'sellerId' | 'mode'> {
  position: string;
  state: Receivable;
  declaredAt: Date;
  /** Whether an upgrade has withheld its events. */
  isWithheld: boolean;
}

/** Newest first. `where` is SQL of our own, never a user's text. */
export function selectReceivables(
  database: Queryable,
  where: string,
  parameters: unknown[],
  limit: number,
): Promise<ReceivableRow[]> {
  return database.query<ReceivableRow>(
    `SELECT position, ${STATE} AS state, seller_id AS "sellerId", mode, declared_at AS "declaredAt",
       last_emitted IS NOT NULL AS "isWithheld"
     FROM recibo.receivables WHERE ${where} ORDER BY position DESC LIMIT $${parameters.length + 1}`,
    [...parameters, limit],
  );
}

export function toReceivable({ state, sellerId, mode }: ReceivableRow): ScopedReceivable {
  return { ...state, sellerId, mode };
}
