import type { Queryable } from '../../platform/database/database.js';
import { inBatches } from '../../platform/database/in-batches.js';
import type { Book } from '../books/book.js';
import type { Period } from '../books/coverage.js';
import { CLEARED, UNKNOWN } from './label-table.js';

/** A withdrawn statement's lines are searched too, since they may have cancelled lines that remain. */
const IDS = `
  SELECT id FROM (
    SELECT DISTINCT subject_id AS id FROM recibo.statements s, LATERAL (
      SELECT subject_id FROM recibo.statement_lines
      WHERE statement_id = s.id AND day BETWEEN $2 AND $3 AND subject_id IS NOT NULL OFFSET 0) lines
    WHERE book_id = $1) seen
  WHERE (
    SELECT bool_or(link = 'cancelled') OR (
      min(amount) < 0 AND max(amount) > 0 AND bool_or(account <> '${CLEARED}')
      AND (min(label_account) <> max(label_account) OR min(label_account) = '${UNKNOWN}'))
    FROM recibo.statement_lines WHERE subject_id = seen.id AND (link = 'cancelled' OR (
      link IS NULL AND coalesce(role, '') NOT IN ('freight', 'loan'))))`;

/** The few ids of a period, or of the whole book, whose lines may cancel each other and so change their account. */
export async function* idsThatMayCancel(tx: Queryable, book: Book, period?: Period): AsyncGenerator<string[]> {
  const parameters = [book.id, period?.from ?? '-infinity', period?.to ?? 'infinity'];
  for await (const rows of inBatches<{ id: string }>(tx, IDS, parameters)) yield rows.map(({ id }) => id);
}
