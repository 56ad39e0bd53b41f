import type { Database, Queryable } from '../../platform/database/database.js';
import { ZERO } from '../../platform/values/money.js';
import { postStatementDays, readBalances } from '../../projections/ledger/index.js';
import { allBooks, type Book, changeBooks, lockBook } from '../books/book.js';
import { type Coverage, loadCoverage } from '../books/coverage.js';
import { addAffectedBy } from '../matching/affected.js';
import { type Doubts, match } from '../matching/match.js';
import { type Changes, noChanges } from './assign.js';
import { relabel } from './relabel.js';

const SET_RELEASED_BEFORE = `
  UPDATE recibo.statement_books SET released_before = released
  FROM (SELECT $2 - coalesce(sum(amount), 0) AS released FROM recibo.misdated_releases WHERE book_id = $1) now
  WHERE id = $1 AND released_before <> released RETURNING 1`;

/**
 * Brings the ledger and the discrepancies in line with the stored lines. Its caller holds the book's lock. Returns the
 * payments whose discrepancy is new or has changed, and which a fetch could still explain.
 */
export async function settle(tx: Queryable, book: Book, changes: Changes): Promise<Doubts> {
  const { days } = changes;
  const coverage = await loadCoverage(tx, book);
  const doubts = await match(tx, book, coverage, changes);
  if (coverage && (await updateOpening(tx, book, coverage))) days.add(coverage.from);
  await postStatementDays(tx, book, [...days]);
  return doubts;
}

/** Derives everything from the stored lines again. Returns how many correcting entries it posted. */
export async function rebuildStatements(database: Database): Promise<number> {
  let entries = 0;
  for (const { id } of await allBooks(database)) {
    entries += await changeBooks(database, async (tx) => {
      const book = await lockBook(tx, id);
      const changes = await readAgain(tx, book);
      const coverage = await loadCoverage(tx, book);
      await match(tx, book, coverage, changes);
      if (coverage) await updateOpening(tx, book, coverage);
      return postStatementDays(tx, book, 'all');
    });
  }
  return entries;
}

/** Gives every stored line its account by today's rules. Returns all of the book's days and payments as changed. */
export async function readAgain(tx: Queryable, book: Book): Promise<Changes> {
  const changes = noChanges();
  await relabel(tx, book, changes);
  const coverage = await loadCoverage(tx, book);
  if (coverage) await addAffectedBy(tx, book, coverage, changes);
  return changes;
}

/** Returns whether it changed, as it does when an older payment arrives or an earlier statement does. */
async function updateOpening(tx: Queryable, book: Book, { startsAt }: Coverage): Promise<boolean> {
  const { id, sellerId, mode, currency } = book;
  const at = new Date(startsAt.getTime() - 1);
  const balances = await readBalances(tx, { sellerId, mode, account: 'assets:released', at });
  const released = balances.find((one) => one.currency === currency)?.balance ?? ZERO;
  return (await tx.query(SET_RELEASED_BEFORE, [id, released])).length > 0;
}
