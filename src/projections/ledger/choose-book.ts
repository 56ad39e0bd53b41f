import { ConflictException } from '@nestjs/common';
import type { Queryable } from '../../platform/database/database.js';
import type { Book } from './entries.js';
import { isSumOfAccount } from './entry-sql.js';

const FITS = isSumOfAccount({ sellerId: '$1', mode: '$2', currency: '$3', account: '$4' });

const BOOKS = `
  SELECT seller_id AS "sellerId", mode, currency FROM recibo.ledger_totals WHERE ${FITS}
  UNION SELECT seller_id, mode, currency FROM recibo.ledger_movements WHERE ${FITS}
  ORDER BY 1, 2, 3 LIMIT $5`;

/** The books that have had an entry in this account. */
export function findBooks(
  database: Queryable,
  { sellerId, mode, currency }: Partial<Book>,
  account?: string,
  limit?: number,
): Promise<Book[]> {
  return database.query<Book>(BOOKS, [sellerId, mode, currency, account, limit]);
}

/** A book need not be named in full when only one fits. Returns nothing when no book with an entry fits. */
export async function chooseBook(
  database: Queryable,
  choice: Partial<Book>,
  account?: string,
): Promise<Book | undefined> {
  const books = await findBooks(database, choice, account, 10);
  if (books.length <= 1) return books[0];
  const names = books.map((book) => `${book.sellerId} ${book.mode} ${book.currency}`).join(', ');
  const fault = account === undefined ? 'Several books fit' : 'Several books have this account';
  throw new ConflictException(`${fault}. Add sellerId, mode and currency of one: ${names}`);
}
