import { Injectable } from '@nestjs/common';
import { type EventEnvelope, LogFollowers } from '../../events/index.js';
import type { Transaction } from '../../platform/database/database.js';
import { HeavyDatabase } from '../../platform/database/pools.js';
import { tryLock } from '../../platform/database/locks.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { groupBy } from '../../platform/values/group-by.js';
import { SECOND } from '../../platform/values/time.js';
import { BATCH, noChanges, reassignPayments } from '../booking/assign.js';
import { addLabels } from '../booking/relabel.js';
import { readAgain, settle } from '../booking/settle.js';
import { allBooks, type Book, changeBooks, lockBook, lockBooks } from '../books/book.js';
import { type BookPayment, PaymentChecks } from './payment-checks.js';

const IS_BEHIND = 'SELECT FROM recibo.statement_backlog WHERE pending > 0';

const OUTDATED = 'SELECT id::text FROM recibo.statement_books WHERE has_old_rules ORDER BY id';
const RENEW = 'UPDATE recibo.statement_books SET has_old_rules = false WHERE id = $1 AND has_old_rules RETURNING 1';

const BOOKS_OF_SELLERS =
  'SELECT id::text, seller_id AS "sellerId" FROM recibo.statement_books WHERE seller_id = ANY ($1)';

/** Its cursor is created with the first book. */
const PROJECTION = 'recibo.statements';

/** Books and matches again when the payments' side changes. As a named projection, it never makes a payment wait for an import. */
@Injectable()
export class StatementFollower {
  private readonly labelledBooks = new Set<string>();

  constructor(
    private readonly settings: Settings,
    private readonly database: HeavyDatabase,
    private readonly checks: PaymentChecks,
    private readonly followers: LogFollowers,
    tasks: PeriodicTasks,
  ) {
    const project = (events: readonly EventEnvelope[], tx: Transaction): Promise<void> => this.project(events, tx);
    followers.add({
      name: PROJECTION,
      types: null,
      withoutData: true,
      batchSize: BATCH,
      yieldsToLocks: true,
      database,
      project,
    });
    tasks.add({
      name: 'match the statements',
      intervalMs: settings.timings.matchMs,
      run: (stopping) => this.clearBacklog(stopping),
    });
    if (Object.keys(settings.statementLabels).length === 0) return;
    tasks.add({
      name: "apply the statements' labels",
      intervalMs: 10 * SECOND,
      run: (stopping) => this.applyLabels(stopping),
    });
  }

  async catchUp(stopping: AbortSignal): Promise<void> {
    await this.followers.reachEnd(PROJECTION, stopping);
    await this.clearBacklog(stopping);
  }

  private async project(events: readonly EventEnvelope[], tx: Transaction): Promise<void> {
    const bySeller = groupBy(
      events.filter(({ resource }) => resource.kind === 'payment'),
      ({ sellerId }) => sellerId,
    );
    const books = await tx.query<{ id: string; sellerId: string }>(BOOKS_OF_SELLERS, [[...bySeller.keys()]]);
    await this.match(
      tx,
      books.flatMap(({ id, sellerId }) =>
        bySeller.get(sellerId)!.map(({ resource }) => ({ bookId: id, paymentId: resource.id })),
      ),
    );
  }

  /** Finishes the checks whose fetch has ended. Then books again what an earlier release booked. */
  private async clearBacklog(stopping: AbortSignal): Promise<void> {
    if ((await this.database.query(IS_BEHIND)).length === 0) return;
    for (let hasMore = true; hasMore && !stopping.aborted;)
      hasMore = await changeBooks(this.database, (tx) => this.finishChecks(tx), stopping);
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
  private async finishChecks(tx: Transaction): Promise<boolean> {
    // One process at a time takes the ended checks. Release 0.2.0 takes this lock too, so its name must stay.
    if (!(await tryLock(tx, 'statement-follower'))) return false;
    // Read before the payments are, so that what each fetch recorded is seen.
    const checked = await this.checks.ended(tx);
    await this.match(tx, checked, (book, ids) => this.checks.finish(tx, book, ids));
    return checked.length >= BATCH;
  }

  private async match(
    tx: Transaction,
    payments: readonly BookPayment[],
    afterEach?: (book: Book, ids: string[]) => Promise<void>,
  ): Promise<void> {
    const byBook = groupBy(payments, ({ bookId }) => bookId);
    if (byBook.size === 0) return;
    for (const book of await lockBooks(tx, [...byBook.keys()])) {
      const ids = [...new Set(byBook.get(book.id)!.map(({ paymentId }) => paymentId))];
      const changes = noChanges();
      await reassignPayments(tx, book, ids, changes);
      await settle(tx, book, changes);
      await afterEach?.(book, ids);
    }
  }

  /** Once for each book, so that two releases that disagree on a label do not move its lines back and forth. */
  private async applyLabels(stopping: AbortSignal): Promise<void> {
    for (const { id } of await allBooks(this.database)) {
      if (this.labelledBooks.has(id)) continue;
      await changeBooks(this.database, (tx) => this.labelBook(tx, id), stopping);
      this.labelledBooks.add(id);
    }
  }

  private async labelBook(tx: Transaction, id: string): Promise<void> {
    const changes = noChanges();
    const book = await addLabels(tx, await lockBook(tx, id), this.settings.statementLabels, changes);
    await this.checks.start(tx, book, await settle(tx, book, changes));
  }
}
