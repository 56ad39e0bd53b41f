import { setTimeout as sleep } from 'node:timers/promises';
import { ConflictException, NotFoundException, ServiceUnavailableException } from '@nestjs/common';
import type { Database, Transaction } from '../../../platform/database/database.js';
import { lock } from '../../../platform/database/locks.js';
import { SECOND } from '../../../platform/values/time.js';
import type { Book } from '../entries.js';
import { type Closing, loadClosings } from './closings.js';
import { readLastEntryId } from './entry-spans.js';
import { daysOfMonth } from './period.js';
import { freezeDays } from './reported-days.js';

const WRITERS = `
  SELECT virtualtransaction AS id FROM pg_locks
  WHERE relation = 'recibo.ledger_entries'::regclass AND mode = 'RowExclusiveLock'
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

const REOPEN = `
  DELETE FROM recibo.ledger_closings WHERE (seller_id, mode, currency, open_from) = ($1, $2, $3, $4::date)`;

const WAIT_MS = 10 * SECOND;

/** Closes the month, and every month before it. */
export async function closeMonth(database: Database, book: Book, month: string): Promise<void> {
  const settledId = await lastSettledEntry(database);
  await database.transaction(async (tx) => {
    const latest = await lockLatest(tx, book);
    if (latest && latest.month >= month) {
      throw new ConflictException(`${month} is already closed: the book is closed through ${latest.month}`);
    }
    // Another closing may have read its id later than this one did, and taken the lock first.
    const lastEntryId = latest && BigInt(latest.lastEntryId) > BigInt(settledId) ? latest.lastEntryId : settledId;
    await tx.query('SET LOCAL jit = off');
    await freezeDays(tx, book, { from: latest?.openFrom ?? '-infinity', to: daysOfMonth(month).to }, lastEntryId);
  });
}

export function reopenMonth(database: Database, book: Book, month: string): Promise<void> {
  return database.transaction(async (tx) => {
    const latest = await lockLatest(tx, book);
    if (!latest || latest.month < month) throw new NotFoundException(`${month} is not closed`);
    if (latest.month > month) throw new ConflictException(`Only the latest closing can be undone: ${latest.month}`);
    await tx.query(REOPEN, [book.sellerId, book.mode, book.currency, latest.openFrom]);
  });
}

async function lockLatest(tx: Transaction, book: Book): Promise<Closing | undefined> {
  await lock(tx, [`closings/${book.sellerId}/${book.mode}/${book.currency}`]);
  return (await loadClosings(tx, book)).at(-1);
}

/**
 * An id below which no entry can still appear. An entry gets its id before it commits, so this waits for the transactions
 * that are writing entries now. It takes no lock, so they never wait for it.
 */
async function lastSettledEntry(database: Database): Promise<string> {
  const id = await readLastEntryId(database);
  const writers = async (): Promise<string[]> => (await database.query<{ id: string }>(WRITERS)).map((one) => one.id);
  const [earlier, deadline] = [new Set(await writers()), Date.now() + WAIT_MS];
  while ((await writers()).some((writer) => earlier.has(writer))) {
    if (Date.now() > deadline) {
      throw new ServiceUnavailableException('A long transaction, such as an import, is booking entries. Try again.');
    }
    await sleep(50);
  }
  return id;
}
