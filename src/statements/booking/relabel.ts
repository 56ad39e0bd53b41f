import { isDeepStrictEqual } from 'node:util';
import type { Queryable } from '../../platform/database/database.js';
import type { Book } from '../books/book.js';
import { type Changes, linesOfDay, rewrite } from './assign.js';
import { labelKey, Labels } from './labels.js';
import { relink } from './relink.js';

const DAYS = 'SELECT statement_id::text AS id, day::text FROM recibo.statement_days WHERE book_id = $1';

/** Reads every line again, with the book's labels. */
export async function relabel(tx: Queryable, book: Book, changes: Changes): Promise<void> {
  const labels = new Labels(book.labels);
  for (const { id, day } of await tx.query<{ id: string; day: string }>(DAYS, [book.id])) {
    for await (const lines of linesOfDay(tx, id, day))
      await rewrite(tx, book, lines, (line) => labels.read(line), changes);
  }
  await relink(tx, book, changes);
}

/**
 * Adds this process's labels to the book's, and returns the book with them. No label is ever removed, so a process that
 * lacks one takes nothing away.
 */
export async function addLabels(
  tx: Queryable,
  book: Book,
  own: Readonly<Record<string, string>>,
  changes: Changes,
): Promise<Book> {
  const added = Object.entries(own).map(([label, account]): [string, string] => [labelKey(label), account]);
  const labelled = { ...book, labels: { ...book.labels, ...Object.fromEntries(added) } };
  if (isDeepStrictEqual(labelled.labels, book.labels)) return book;
  await tx.query('UPDATE recibo.statement_books SET labels = $2 WHERE id = $1', [book.id, labelled.labels]);
  await relabel(tx, labelled, changes);
  return labelled;
}
