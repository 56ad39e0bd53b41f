import type { Database } from '../../platform/database/database.js';
import { Labels } from '../booking/labels.js';
import { allBooks, changeBooks, lockBooks } from '../books/book.js';

const DESCRIPTIONS = `
  SELECT DISTINCT statement_id::text AS id, description FROM recibo.statement_lines
  WHERE subject_id = ANY ($2) AND statement_id IN (SELECT id FROM recibo.statements WHERE book_id = $1)`;

const REPLACE = `
  UPDATE recibo.statement_lines SET description = $4
  WHERE subject_id = ANY ($1) AND statement_id = $2 AND description = $3 RETURNING 1`;

/** Leaves only the label on these payments' lines, in withdrawn statements too. Returns how many lines it changed. */
export function eraseCounterparties(database: Database, paymentIds: readonly string[]): Promise<number> {
  return changeBooks(database, async (tx) => {
    // The locks wait for an import that began before the erasure.
    const books = await lockBooks(
      tx,
      (await allBooks(tx)).map(({ id }) => id),
    );
    let changed = 0;
    for (const book of books) {
      const labels = new Labels(book.labels);
      for (const line of await tx.query<{ id: string; description: string }>(DESCRIPTIONS, [book.id, paymentIds])) {
        const label = labels.withoutCounterparty(line.description);
        if (label === line.description) continue;
        changed += (await tx.query(REPLACE, [paymentIds, line.id, line.description, label])).length;
      }
    }
    return changed;
  });
}
