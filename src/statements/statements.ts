import {
  BadRequestException,
  Injectable,
  type OnApplicationShutdown,
  PayloadTooLargeException,
  ServiceUnavailableException,
  UnprocessableEntityException,
} from '@nestjs/common';
import { type EventClass, EventLog, newEvent, type NewEvent } from '../events/index.js';
import type { Transaction } from '../platform/database/database.js';
import { retryWhileLocked } from '../platform/database/lock-waits.js';
import { HeavyDatabase } from '../platform/database/pools.js';
import { Settings } from '../platform/settings/settings.js';
import { today } from '../platform/values/days.js';
import { OneAtATime } from '../platform/values/one-at-a-time.js';
import { PackedList } from '../platform/values/packed-list.js';
import { type Changes, noChanges } from './booking/assign.js';
import { addLabels } from './booking/relabel.js';
import { relink } from './booking/relink.js';
import { settle } from './booking/settle.js';
import { type Book, type BookKey, lockBook, openBook } from './books/book.js';
import type { Period } from './books/coverage.js';
import { type BookChoice, StatementBooks } from './books/statement-books.js';
import { addAffectedBy } from './matching/affected.js';
import { PaymentChecks } from './matching/payment-checks.js';
import { readStatement, StatementTooLargeError, UnreadableStatementError } from './reading/index.js';
import { findStatement } from './statement-queries.js';
import { StatementImported, StatementWithdrawn } from './statement.events.js';
import type { Statement } from './statement.js';
import { checkOverlap } from './storing/check-overlap.js';
import { type FileDay, periodOf, splitIntoDays } from './storing/file-days.js';
import { shareTaxes } from './storing/share-taxes.js';
import { removeDays, storeStatement } from './storing/store.js';

export interface ImportOptions extends BookChoice, Partial<Period> {
  source?: Statement['source'];
  /** `total` is 0 while the file is being read. */
  onProgress?: (stage: 'reading' | 'storing' | 'matching', lines: number, total: number) => void;
}

export interface Imported {
  /** With nothing new, it has the file's own figures, and the id of the statement that has its last day. */
  statement: Statement;
  isNew: boolean;
}

type FileSummary = Pick<Statement, 'format' | 'from' | 'to' | 'opening' | 'closing' | 'lines'>;

const BOOK_OF = 'SELECT book_id::text AS id FROM recibo.statements WHERE id = $1';

/** Imports and withdraws statements. Each is one transaction, so a file is booked whole or not at all. */
@Injectable()
export class Statements implements OnApplicationShutdown {
  /** Reading a file takes memory and the processor. */
  private readonly imports = new OneAtATime();
  private readonly stopped = new AbortController();

  constructor(
    private readonly settings: Settings,
    private readonly database: HeavyDatabase,
    private readonly log: EventLog,
    private readonly books: StatementBooks,
    private readonly checks: PaymentChecks,
  ) {}

  /**
   * The requests have ended by now, and the pools close next. Reading needs no database, so the files that wait would
   * all be read before the process could end.
   */
  onApplicationShutdown(): void {
    this.stopped.abort(new ServiceUnavailableException('The process is stopping'));
  }

  async import(file: Buffer, options: ImportOptions = {}): Promise<Imported> {
    const { from, to } = options;
    if (from && to && from > to) throw new BadRequestException('from must not be after to');
    const key = await this.books.choose(options);
    return this.imports.run(() => this.importInto(key, file, options));
  }

  /** Reverses what the statement booked. Importing its file again undoes that. */
  async withdraw(id: string): Promise<Statement> {
    await findStatement(this.database, id);
    await this.transaction(async (tx) => {
      const book = await lockBook(tx, (await tx.query<{ id: string }>(BOOK_OF, [id]))[0]!.id);
      const statement = await findStatement(tx, id);
      if (statement.withdrawnAt !== null) return [];
      await removeDays(tx, book, statement);
      await this.settlePeriod(tx, book, statement, noChanges());
      return [eventOf(StatementWithdrawn, book, await findStatement(tx, id), 'admin')];
    });
    return findStatement(this.database, id);
  }

  private async importInto(key: BookKey, file: Buffer, options: ImportOptions): Promise<Imported> {
    const { source = 'upload', onProgress } = options;
    const { summary, days } = await readDays(file, key, options, this.stopped.signal);
    const bookId = await openBook(this.database, key);
    let imported!: Imported;
    await this.transaction(async (tx) => {
      const locked = await lockBook(tx, bookId);
      const changes = noChanges();
      const overlap = await checkOverlap(tx, bookId, summary.format, days);
      const book = await addLabels(tx, locked, this.settings.statementLabels, changes);
      if (!overlap.isNew) {
        await shareTaxes(tx, book, days, changes);
        await this.checks.start(tx, book, await settle(tx, book, changes));
        imported = { statement: { ...(await findStatement(tx, overlap.statementId)), ...summary }, isNew: false };
        return [];
      }
      const { id, unknownIds } = await storeStatement(tx, book, {
        format: summary.format,
        source,
        days,
        ranks: overlap.ranks,
        omitsCounterparties: this.settings.personalData === 'omit',
        onProgress: (lines, total) => onProgress?.('storing', lines, total),
      });
      await shareTaxes(tx, book, days, changes);
      onProgress?.('matching', summary.lines, summary.lines);
      await this.settlePeriod(tx, book, summary, changes, unknownIds);
      imported = { statement: await findStatement(tx, id), isNew: true };
      return [eventOf(StatementImported, book, imported.statement, source === 'daily' ? 'sweep' : 'admin')];
    });
    return imported;
  }

  private transaction(work: (tx: Transaction) => Promise<NewEvent[]>): Promise<void> {
    return retryWhileLocked(() => this.log.transaction(work, this.database));
  }

  private async settlePeriod(
    tx: Transaction,
    book: Book,
    period: Period,
    changes: Changes,
    unknownIds = new PackedList<string>(),
  ): Promise<void> {
    await relink(tx, book, changes, period);
    await addAffectedBy(tx, book, period, changes);
    const doubts = await settle(tx, book, changes);
    await this.checks.start(tx, book, doubts);
    // An unknown id may be a sale that Recibo has not seen, so it is fetched even with no discrepancy.
    await this.checks.start(tx, book, { ...doubts, paymentIds: unknownIds });
  }
}

async function readDays(
  bytes: Buffer,
  { timeZone }: BookKey,
  { from, to, onProgress }: ImportOptions,
  signal: AbortSignal,
): Promise<{ summary: FileSummary; days: FileDay[] }> {
  try {
    const file = await readStatement(bytes, {
      timeZone,
      from,
      to,
      signal,
      onProgress: (lines) => onProgress?.('reading', lines, 0),
    });
    const period = await periodOf(file, { from, to }, today(timeZone));
    const { format, opening, closing, lines } = file;
    const summary = { format, ...period, opening, closing, lines: lines.length };
    return { summary, days: await splitIntoDays(file, period) };
  } catch (error) {
    if (error instanceof StatementTooLargeError) throw new PayloadTooLargeException(error.message);
    throw error instanceof UnreadableStatementError ? new UnprocessableEntityException(error.message) : error;
  }
}

function eventOf(Event: EventClass, { app }: Book, statement: Statement, origin: 'admin' | 'sweep'): NewEvent {
  const { id, sellerId, mode, importedAt, withdrawnAt } = statement;
  const resource = { kind: 'statement', id };
  const occurredAt = withdrawnAt ?? importedAt;
  const facts = { occurredAt, app, sellerId, mode, resource, origin, historical: false, data: { statement } };
  // After a restore, the same id can stand for another file, so the event's id is not derived from it.
  return newEvent(Event, Event.type, facts, false);
}
