import type { Account } from '../../mercadopago/index.js';
import type { Queryable } from '../../platform/database/database.js';
import type { Fields } from '../../platform/values/fields.js';

/** One refresh of one reference. */
export interface Lookup {
  account: Account;
  reference: string;
  signal: AbortSignal;
  /** Searches the payments of 12 months. Otherwise Mercado Pago searches three. */
  isWholeReach?: boolean;
  /** Reports the calls after the first, for the rate limit. */
  spend: (calls: number) => void;
}

const UNDECIDED = `
  SELECT id FROM recibo.resource_states
  WHERE reference = $1 AND kind = $2 AND seller_id = $3 AND indexed ->> 'status' = ANY ($4)
  ORDER BY position DESC LIMIT 2`;

/** A search can lag, so the newest undecided resources are fetched whatever it shows. */
export async function undecidedIds(
  database: Queryable,
  { reference, account }: Lookup,
  kind: string,
  statuses: readonly string[],
): Promise<string[]> {
  const rows = await database.query<{ id: string }>(UNDECIDED, [reference, kind, account.sellerId, statuses]);
  return rows.map(({ id }) => id);
}

/** A result with no reference may only lack the field. Its fetch decides. */
export function hasReference(result: Fields, reference: string): boolean {
  return (result.text('external_reference') ?? reference) === reference;
}
