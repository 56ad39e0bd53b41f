import { Injectable } from '@nestjs/common';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { chunks } from '../../platform/values/chunks.js';
import { BACKFILL_FETCH_QUEUE } from '../../sync/index.js';
import { PaymentSearch } from '../../reconciliation/index.js';
import { BATCH } from '../booking/assign.js';
import type { Book } from '../books/book.js';

const PAYMENT_ID = /^\d{1,20}$/;

const WITHHOLD = `
  UPDATE recibo.discrepancies SET fetch_key = given.key FROM unnest($2::text[], $3::text[]) AS given (id, key)
  WHERE payment_id = given.id AND payment_id = ANY ($2) AND book_id = $1`;

/** A fetch that is dead, or waits for its seller, is shown elsewhere and holds no discrepancy back. */
const ENDED = `
  SELECT book_id::text AS "bookId", payment_id AS "paymentId" FROM recibo.discrepancies
  WHERE fetch_key IS NOT NULL AND (
    SELECT state FROM recibo.jobs WHERE queue = '${BACKFILL_FETCH_QUEUE}' AND key = fetch_key) IS DISTINCT FROM 'ready'
  LIMIT ${BATCH}`;

const REPORT = 'UPDATE recibo.discrepancies SET fetch_key = NULL WHERE book_id = $1 AND payment_id = ANY ($2)';

export interface BookPayment {
  bookId: string;
  paymentId: string;
}

/** Fetches payments before their discrepancies are reported, since the stored payment may only be out of date. */
@Injectable()
export class PaymentChecks {
  constructor(
    private readonly search: PaymentSearch,
    private readonly jobs: JobQueue,
  ) {}

  /** The fetches are a backfill's, so live work goes first. */
  async start(tx: Transaction, book: Book, paymentIds: readonly string[]): Promise<void> {
    const fetchable = [...new Set(paymentIds)].filter((id) => PAYMENT_ID.test(id));
    for (const ids of chunks(fetchable, BATCH)) {
      const jobs = ids.map((id) => this.search.fetchJob(book, id, 'backfill'));
      await this.jobs.enqueue(
        jobs.map((job) => ({ ...job, payload: { ...job.payload, $mayBeMissing: true } })),
        tx,
      );
      await tx.query(WITHHOLD, [book.id, ids, jobs.map(({ key }) => key)]);
    }
  }

  /** Some of the checks whose fetch has ended. */
  ended(database: Queryable): Promise<BookPayment[]> {
    return database.query<BookPayment>(ENDED);
  }

  async finish(tx: Queryable, book: Book, paymentIds: readonly string[]): Promise<void> {
    await tx.query(REPORT, [book.id, paymentIds]);
  }
}
