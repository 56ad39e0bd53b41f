import { Injectable } from '@nestjs/common';
import type { Queryable, Transaction } from '../../platform/database/database.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { chunks } from '../../platform/values/chunks.js';
import { BACKFILL_FETCH_QUEUE } from '../../sync/index.js';
import { PaymentSearch } from '../../reconciliation/index.js';
import { BATCH } from '../booking/assign.js';
import type { Book } from '../books/book.js';
import type { Doubts } from './match.js';

const PAYMENT_ID = /^\d{1,20}$/;

const START = `
  INSERT INTO recibo.statement_checks AS known (book_id, payment_id, fetch_key) SELECT $1, * FROM unnest($2::text[], $3::text[])
  ON CONFLICT (payment_id, book_id) DO UPDATE SET fetch_key = excluded.fetch_key WHERE known.fetch_key <> excluded.fetch_key`;

const PENDING = `
  SELECT key FROM unnest($1::text[]) AS wanted (key)
  WHERE (SELECT state FROM recibo.jobs WHERE queue = '${BACKFILL_FETCH_QUEUE}' AND key = wanted.key) = 'ready'`;

/** By `ctid`, since PostgreSQL would read all of a book's new discrepancies for each batch. */
const WITHHOLD = `
  WITH found AS MATERIALIZED (
    SELECT place, key FROM unnest($2::text[], $3::text[]) AS given (id, key), LATERAL (
      SELECT ctid AS place, book_id FROM recibo.discrepancies WHERE payment_id = given.id OFFSET 0) stored
    WHERE book_id = $1 AND id <> ALL ($4))
  UPDATE recibo.discrepancies d SET fetch_key = key FROM found
  WHERE d.ctid = place AND d.ctid = ANY (ARRAY(SELECT place FROM found)) AND fetch_key IS DISTINCT FROM key`;

const JOB_STATE = `(SELECT state FROM recibo.jobs WHERE queue = '${BACKFILL_FETCH_QUEUE}' AND key = c.fetch_key)`;

/** A fetch that is dead, or waits for its seller, holds no discrepancy back. Its sale stays unchecked. */
const ENDED = `
  SELECT book_id::text AS "bookId", payment_id AS "paymentId" FROM recibo.statement_checks c
  WHERE CASE coalesce(${JOB_STATE}, 'gone') WHEN 'gone' THEN true WHEN 'ready' THEN false ELSE (
    SELECT fetch_key IS NOT NULL FROM recibo.discrepancies WHERE payment_id = c.payment_id AND book_id = c.book_id) END
  LIMIT ${BATCH}`;

const FORGET = `DELETE FROM recibo.statement_checks c WHERE book_id = $1 AND payment_id = ANY ($2) AND ${JOB_STATE} IS NULL`;

const IN_PROGRESS = `
  SELECT count(*)::int FROM recibo.statement_checks c JOIN recibo.discrepancies d USING (payment_id, book_id)
  WHERE book_id = (SELECT book_id FROM recibo.statements WHERE id = $1)
    AND (d.fetch_key IS NOT NULL OR coalesce(${JOB_STATE}, 'ready') = 'ready')`;

const REPORT = 'UPDATE recibo.discrepancies SET fetch_key = NULL WHERE book_id = $1 AND payment_id = ANY ($2)';

export interface BookPayment {
  bookId: string;
  paymentId: string;
}

/** How many differing payments of the statement's book are being fetched. */
export async function countChecks(database: Queryable, statementId: string): Promise<number> {
  return (await database.query<{ count: number }>(IN_PROGRESS, [statementId]))[0]!.count;
}

/** Fetches payments before their discrepancies are reported, since the stored payment may only be out of date. */
@Injectable()
export class PaymentChecks {
  constructor(
    private readonly search: PaymentSearch,
    private readonly jobs: JobQueue,
  ) {}

  /** The fetches are a backfill's, so live work goes first. A known alarm stays reported meanwhile. */
  async start(tx: Transaction, book: Book, { paymentIds, knownAlarms }: Doubts): Promise<void> {
    for (const some of chunks(paymentIds, BATCH)) {
      const ids = [...new Set(some)].filter((id) => PAYMENT_ID.test(id));
      const jobs = ids.map((id) => this.search.fetchJob(book, id, 'backfill'));
      // Joining a job would lock it until this long transaction ends, and its worker would wait to finish it.
      const pending = await tx.query<{ key: string }>(PENDING, [jobs.map(({ key }) => key)]);
      const pendingKeys = new Set(pending.map(({ key }) => key));
      const missing = jobs.filter(({ key }) => !pendingKeys.has(key));
      await this.jobs.enqueue(
        missing.map((job) => ({ ...job, payload: { ...job.payload, $mayBeMissing: true } })),
        tx,
      );
      const checks = [book.id, ids, jobs.map(({ key }) => key)];
      await tx.query(START, checks);
      await tx.query(WITHHOLD, [...checks, ids.filter((id) => knownAlarms.has(id))]);
    }
  }

  /** Some of the checks whose fetch has ended. */
  ended(database: Queryable): Promise<BookPayment[]> {
    return database.query<BookPayment>(ENDED);
  }

  async finish(tx: Queryable, book: Book, paymentIds: readonly string[]): Promise<void> {
    await tx.query(REPORT, [book.id, paymentIds]);
    await tx.query(FORGET, [book.id, paymentIds]);
  }
}
