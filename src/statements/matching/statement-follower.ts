import { Injectable } from '@nestjs/common';
import type { Transaction } from '../../platform/database/database.js';
import { HeavyDatabase } from '../../platform/database/pools.js';
import { tryLock } from '../../platform/database/locks.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { groupBy } from '../../platform/values/group-by.js';
import { SECOND } from '../../platform/values/time.js';
import { addLabels, BATCH, noChanges, reassignPayments } from '../booking/assign.js';
import { readAgain, settle } from '../booking/settle.js';
import { allBooks, changeBooks, lockBook, lockBooks } from '../books/book.js';
import { type BookPayment, PaymentChecks } from './payment-checks.js';

const IS_BEHIND = 'SELECT FROM recibo.statement_backlog WHERE pending > 0';

const OUTDATED = 'SELECT id::text FROM recibo.statement_books WHERE has_old_rules ORDER BY id';
const RENEW = 'UPDATE recibo.statement_books SET has_old_rules = false WHERE id = $1 AND has_old_rules RETURNING 1';

/** An event that concerns no book has a row too, so that the cursor passes it. */
const NEXT_EVENTS = `
  SELECT position::text, b.id::text AS "bookId", resource_id AS "paymentId"
  FROM (SELECT * FROM recibo.event_log WHERE position > (SELECT position FROM recibo.statement_cursor)
        ORDER BY position LIMIT ${BATCH}) e
  LEFT JOIN recibo.statement_books b ON kind = 'payment' AND b.seller_id = e.seller_id
  ORDER BY e.position`;

/**
 * Books and matches again when the payments' side changes. It reads the event log by cursor and is no projection, so
 * recording a payment costs nothing more and never waits for an import.
 */
@Injectable()
export class StatementFollower {
  private readonly labelledBooks = new Set<string>();

  constructor(
    private readonly settings: Settings,
    private readonly database: HeavyDatabase,
    private readonly checks: PaymentChecks,
    tasks: PeriodicTasks,
  ) {
    tasks.add({
      name: 'match the statements',
      intervalMs: settings.timings.matchMs,
      run: (stopping) => this.catchUp(stopping),
    });
    if (Object.keys(settings.statementLabels).length === 0) return;
    tasks.add({ name: "apply the statements' labels", intervalMs: 10 * SECOND, run: () => this.applyLabels() });
  }

  async catchUp(stopping: AbortSignal): Promise<void> {
    if ((await this.database.query(IS_BEHIND)).length === 0) return;
    for (let hasMore = true; hasMore && !stopping.aborted;)
      hasMore = await changeBooks(this.database, (tx) => this.step(tx), stopping);
    for (const { id } of await this.database.query<{ id: string }>(OUTDATED)) {
      if (!stopping.aborted) await changeBooks(this.database, (tx) => this.bookAgain(tx, id), stopping);
    }
  }

  /** Moves what an earlier release booked, with correcting entries. */
  private async bookAgain(tx: Transaction, id: string): Promise<void> {
    const book = await lockBook(tx, id);
    if ((await tx.query(RENEW, [id])).length === 0) return;
    await this.checks.start(tx, book, await settle(tx, book, await readAgain(tx, book)));
  }

  /** Returns whether more may be waiting. */
  private async step(tx: Transaction): Promise<boolean> {
    if (!(await tryLock(tx, 'statement-follower'))) return false;
    // Read before the payments are, so that what each fetch recorded is seen.
    const checked = await this.checks.ended(tx);
    const events = await tx.query<{ position: string; bookId: string | null; paymentId: string }>(NEXT_EVENTS);
    const changed = events.filter((event): event is typeof event & BookPayment => event.bookId !== null);
    const byBook = groupBy([...checked, ...changed], ({ bookId }) => bookId);
    const idsOf = (payments: BookPayment[]): string[] => [...new Set(payments.map(({ paymentId }) => paymentId))];
    for (const book of await lockBooks(tx, [...byBook.keys()])) {
      const changes = noChanges();
      await reassignPayments(tx, book, idsOf(byBook.get(book.id)!), changes);
      await settle(tx, book, changes);
      await this.checks.finish(tx, book, idsOf(checked.filter(({ bookId }) => bookId === book.id)));
    }
    const last = events.at(-1);
    if (last) await tx.query('UPDATE recibo.statement_cursor SET position = $1', [last.position]);
    return events.length >= BATCH || checked.length >= BATCH;
  }

  /** Once for each book, so that two releases that disagree on a label do not move its lines back and forth. */
  private async applyLabels(): Promise<void> {
    for (const { id } of await allBooks(this.database)) {
      if (this.labelledBooks.has(id)) continue;
      await changeBooks(this.database, async (tx) => {
        const changes = noChanges();
        const book = await addLabels(tx, await lockBook(tx, id), this.settings.statementLabels, changes);
        await this.checks.start(tx, book, await settle(tx, book, changes));
      });
      this.labelledBooks.add(id);
    }
  }
}
