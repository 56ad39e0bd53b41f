import { BadRequestException, Injectable, ServiceUnavailableException } from '@nestjs/common';
import { type EventEnvelope, LogFollowers } from '../../events/index.js';
import { businessTimeAt } from '../../platform/database/database-time.js';
import { Database, type Transaction } from '../../platform/database/database.js';
import { lock } from '../../platform/database/locks.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { chunks } from '../../platform/values/chunks.js';
import { clockOffsetMs } from '../../platform/values/clock.js';
import type { Amount } from '../../platform/values/money.js';
import { SECOND } from '../../platform/values/time.js';
import type { Book } from '../../projections/ledger/index.js';
import { expectReleases, type PaymentKey } from './expected-releases.js';

/** What Mercado Pago is still to release on one day. */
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

const PROJECTION = 'recibo.releases';
const LOCK = 'release-forecast';

/** The expected payments that these statements name. */
const ON_STATEMENTS = `
  SELECT DISTINCT expected.* FROM unnest($1::bigint[]) AS statement (id), LATERAL (
    SELECT subject_id FROM recibo.statement_lines WHERE statement_id = statement.id OFFSET 0) line, LATERAL (
    SELECT seller_id AS "sellerId", payment_id AS "paymentId" FROM recibo.expected_releases WHERE payment_id = subject_id OFFSET 0) expected`;

const ENDED = `
  SELECT seller_id AS "sellerId", payment_id AS "paymentId" FROM recibo.expected_releases
  WHERE ends_at <= ${businessTimeAt('$1')} LIMIT ${BATCH}`;

const DAYS = `
  SELECT day::text, seller_id AS "sellerId", mode, currency, amount::text FROM recibo.release_days
  WHERE ($1::text IS NULL OR seller_id = $1) AND ($2::text IS NULL OR mode = $2) AND ($3::text IS NULL OR currency = $3)
    AND day BETWEEN $4 AND $5 AND amount <> 0
  ORDER BY 1, 2, 3, 4`;

/** What is still to be released, by day. It is a named projection, so recording a payment never waits for it. */
@Injectable()
export class ReleaseForecast {
  constructor(
    private readonly database: Database,
    private readonly followers: LogFollowers,
    tasks: PeriodicTasks,
  ) {
    followers.add({
      name: PROJECTION,
      types: null,
      withoutData: true,
      intervalMs: 5 * SECOND,
      yieldsToLocks: true,
      database,
      project,
    });
    tasks.add({
      name: 'end the expected releases',
      intervalMs: 5 * SECOND,
      run: (stopping) => this.dropEnded(stopping),
    });
  }

  /** It includes everything that was recorded before the call, or fails. */
  async read(filter: Partial<Book> & { from?: string; to?: string }): Promise<ExpectedRelease[]> {
    const { sellerId, mode, currency, from, to } = filter;
    if (from && to && from > to) throw new BadRequestException('from must not be after to');
    const signal = AbortSignal.timeout(WAIT_MS);
    if (!(await this.followers.reachEnd(PROJECTION, signal)) || !(await this.dropEnded(signal))) {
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

  /** Returns whether none is left. */
  private async dropEnded(signal: AbortSignal): Promise<boolean> {
    for (;;) {
      const ended = await this.database.query<PaymentKey>(ENDED, [clockOffsetMs()]);
      if (ended.length === 0 || signal.aborted) return ended.length === 0;
      await this.database.transaction((tx) => forecast(tx, ended));
    }
  }
}

async function project(events: readonly EventEnvelope[], tx: Transaction): Promise<void> {
  const ofKind = (kind: string): EventEnvelope[] => events.filter(({ resource }) => resource.kind === kind);
  await tx.query('SET LOCAL jit = off');
  const named = await tx.query<PaymentKey>(ON_STATEMENTS, [ofKind('statement').map(({ resource }) => resource.id)]);
  const changed = ofKind('payment').map(({ sellerId, resource }) => ({ sellerId, paymentId: resource.id }));
  await forecast(tx, [
    ...new Map([...changed, ...named].map((key) => [`${key.sellerId}/${key.paymentId}`, key])).values(),
  ]);
}

async function forecast(tx: Transaction, payments: readonly PaymentKey[]): Promise<void> {
  await lock(tx, [LOCK]);
  await tx.query('SET LOCAL jit = off');
  for (const some of chunks(payments, BATCH)) await expectReleases(tx, some);
}
