import { setTimeout as sleep } from 'node:timers/promises';
import { BadRequestException, Injectable, ServiceUnavailableException } from '@nestjs/common';
import { businessTimeAt } from '../../platform/database/database-time.js';
import { Database, type Transaction } from '../../platform/database/database.js';
import { tryLock } from '../../platform/database/locks.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { chunks } from '../../platform/values/chunks.js';
import { clockOffsetMs } from '../../platform/values/clock.js';
import type { Amount } from '../../platform/values/money.js';
import { SECOND } from '../../platform/values/time.js';
import type { Book } from '../../projections/ledger/index.js';
import { expectReleases, type PaymentKey } from './expected-releases.js';

export interface ExpectedRelease {
  /** The seller's day, as `YYYY-MM-DD`. */
  day: string;
  sellerId: string;
  mode: string;
  currency: string;
  amount: Amount;
}

const BATCH = 1000;
const WAIT_MS = 3 * SECOND;

const POSITIONS = `
  SELECT position::text AS reached, (SELECT coalesce(max(position), 0) FROM recibo.event_log)::text AS last,
    EXISTS (SELECT FROM recibo.expected_releases WHERE ends_at <= ${businessTimeAt('$1')}) AS "hasEnded"
  FROM recibo.release_cursor`;

/** Returns the payments of the next events, the expected ones on a statement that those events name, and those that have ended. */
const ADVANCE = `
  WITH events AS (
    SELECT position, kind, seller_id, resource_id FROM recibo.event_log
    WHERE position > (SELECT position FROM recibo.release_cursor) ORDER BY position LIMIT ${BATCH}),
  advanced AS (UPDATE recibo.release_cursor SET position = greatest(position, (SELECT max(position) FROM events)))
  SELECT seller_id AS "sellerId", resource_id AS "paymentId" FROM events WHERE kind = 'payment'
  UNION SELECT expected.* FROM events, LATERAL (
    SELECT subject_id FROM recibo.statement_lines
    WHERE statement_id = CASE WHEN kind = 'statement' THEN resource_id::bigint END OFFSET 0) line, LATERAL (
    SELECT seller_id, payment_id FROM recibo.expected_releases WHERE payment_id = subject_id OFFSET 0) expected
  WHERE kind = 'statement'
  UNION (SELECT seller_id, payment_id FROM recibo.expected_releases WHERE ends_at <= ${businessTimeAt('$1')} LIMIT ${BATCH})`;

const DAYS = `
  SELECT day::text, seller_id AS "sellerId", mode, currency, amount::text FROM recibo.release_days
  WHERE ($1::text IS NULL OR seller_id = $1) AND ($2::text IS NULL OR mode = $2) AND ($3::text IS NULL OR currency = $3)
    AND day BETWEEN $4 AND $5 AND amount <> 0
  ORDER BY 1, 2, 3, 4`;

/** What is still to be released, by day. It follows the event log by cursor, so recording a payment never waits for it. */
@Injectable()
export class ReleaseForecast {
  constructor(
    private readonly database: Database,
    tasks: PeriodicTasks,
  ) {
    tasks.add({ name: 'forecast the releases', intervalMs: 5 * SECOND, run: (stopping) => this.catchUp(stopping) });
  }

  /** It includes everything that was recorded before the call, or fails. */
  async read(filter: Partial<Book> & { from?: string; to?: string }): Promise<ExpectedRelease[]> {
    const { sellerId, mode, currency, from, to } = filter;
    if (from && to && from > to) throw new BadRequestException('from must not be after to');
    if (!(await this.catchUp(AbortSignal.timeout(WAIT_MS)))) {
      throw new ServiceUnavailableException(
        'The forecast is still being computed from the stored payments. Try again shortly.',
      );
    }
    return this.database.query<ExpectedRelease>(DAYS, [
      sellerId,
      mode,
      currency,
      from ?? '-infinity',
      to ?? 'infinity',
    ]);
  }

  /** Returns whether it reached the events that existed at its start. */
  private async catchUp(signal: AbortSignal): Promise<boolean> {
    for (let goal: string | undefined; ;) {
      const { reached, last, hasEnded } = (
        await this.database.query<{ reached: string; last: string; hasEnded: boolean }>(POSITIONS, [clockOffsetMs()])
      )[0]!;
      if (BigInt(reached) >= BigInt((goal ??= last)) && !hasEnded) return true;
      if (signal.aborted) return false;
      if (!(await this.database.transaction((tx) => this.step(tx)))) await sleep(50);
    }
  }

  /** Returns false when another process is at it. */
  private async step(tx: Transaction): Promise<boolean> {
    if (!(await tryLock(tx, 'release-forecast'))) return false;
    await tx.query('SET LOCAL jit = off');
    for (const payments of chunks(await tx.query<PaymentKey>(ADVANCE, [clockOffsetMs()]), BATCH))
      await expectReleases(tx, payments);
    return true;
  }
}
