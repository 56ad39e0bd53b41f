import type { Database } from '../../platform/database/database.js';
import { type ReceivableRow, selectReceivables } from '../../projections/receivables/index.js';
import type { ResourceHead } from '../../sync/index.js';

export interface Subjects {
  resources: ResourceHead[];
  receivables: ReceivableRow[];
  truncated: boolean;
}

const MAX_SUBJECTS = 50;

/** Written as the index resources_naming_payments has it. */
const NAMED_PAYMENTS = `coalesce(indexed -> 'paymentIds', indexed -> 'paymentId')`;

/**
 * The resources with this id or reference, the payments that they name, and what names their payments (a chargeback).
 * `OFFSET 0` keeps PostgreSQL from merging a subquery into its parent, where it would choose a slower index.
 */
const RESOURCES = `
  WITH matched AS MATERIALIZED (
    (SELECT * FROM recibo.resource_states WHERE id = $1 LIMIT $2)
    UNION ALL (SELECT * FROM (SELECT * FROM recibo.resource_states WHERE reference = $1 OFFSET 0) referred
               ORDER BY position DESC LIMIT $2)
  ), related AS (
    SELECT named.* FROM matched, jsonb_array_elements_text('[]' || ${NAMED_PAYMENTS}) AS payment (id), LATERAL (
      SELECT * FROM recibo.resource_states WHERE id = payment.id AND kind = 'payment' AND seller_id = matched.seller_id
      LIMIT 1) named
    UNION ALL SELECT naming.* FROM matched, LATERAL (
      SELECT * FROM recibo.resource_states WHERE kind <> 'payment' AND ${NAMED_PAYMENTS} ? matched.id OFFSET 0) naming
    WHERE matched.kind = 'payment' AND naming.seller_id = matched.seller_id
  )
  SELECT DISTINCT ON (position)
    position, id, kind, seller_id AS "sellerId", app, mode, revision, reference, synced_at AS "syncedAt", state
  FROM (TABLE matched UNION ALL TABLE related) found ORDER BY position DESC LIMIT $2`;

const OF_RESOURCES = `
  reference = ANY ($1::text || $2::text[])
  AND (reference = $1 OR (reference, seller_id, mode) IN (SELECT * FROM unnest($2, $3::text[], $4::text[])))`;

/** What a search is about, oldest first. Of too many, the newest are kept. */
export async function findSubjects(database: Database, text: string): Promise<Subjects> {
  const resources = await database.query<ResourceHead>(RESOURCES, [text, MAX_SUBJECTS + 1]);
  const keys = (['reference', 'sellerId', 'mode'] as const).map((field) => resources.map((row) => row[field]));
  const receivables = await selectReceivables(database, OF_RESOURCES, [text, ...keys], MAX_SUBJECTS + 1);
  return {
    resources: resources.slice(0, MAX_SUBJECTS).reverse(),
    receivables: receivables.slice(0, MAX_SUBJECTS).reverse(),
    truncated: Math.max(resources.length, receivables.length) > MAX_SUBJECTS,
  };
}
