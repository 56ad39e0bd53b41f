import type { Queryable } from '../../platform/database/database.js';
import { LOAD_RECEIVABLES } from './receivables.sql.js';
import { isReference, type ReceivableKey } from './reference.js';

/** Those of the references for which the seller has a receivable, in either mode. */
export async function declaredAmong(
  database: Queryable,
  sellerId: string,
  references: readonly string[],
): Promise<Set<string>> {
  const rows = await database.query<ReceivableKey>(LOAD_RECEIVABLES, [references.filter(isReference), [sellerId]]);
  return new Set(rows.map(({ reference }) => reference));
}
