import { setTimeout as sleep } from 'node:timers/promises';
import type { INestApplicationContext } from '@nestjs/common';
import { type Account, Accounts, isTokenRefused, MercadoPagoClient, Transport } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { Settings } from '../../platform/settings/settings.js';
import { COUNTRIES } from '../../platform/values/countries.js';
import { MINUTE, SECOND } from '../../platform/values/time.js';
import { type Backfill, Backfills } from '../../reconciliation/index.js';
import { BACKFILL_FETCH_QUEUE, outcomeOfFailure, type SyncTarget } from '../../sync/index.js';
import { withBackfillWorkers } from '../backfill-workers.js';
import { followBackfill } from '../follow-backfill.js';
import { CallLog } from './call-log.js';

/** The report needs every resource of these topics. Of any other, a sample shows whether Recibo can read it. */
const NEEDED_TOPICS = ['payment', 'order', 'chargeback', 'claim'];
const SAMPLE_SIZE = 20;

const MAX_ATTEMPTS = 6;
const RATE_LIMIT_PATIENCE_MS = 3 * MINUTE;

const UNFINISHED = `
  SELECT payload #>> '{$target,topic}' AS topic, state, failure, count(*)::int, max(reason) AS reason
  FROM recibo.jobs WHERE queue = '${BACKFILL_FETCH_QUEUE}' GROUP BY 1, 2, 3 ORDER BY 1, 2, 3`;

export interface UnfinishedFetches {
  topic: string;
  state: string;
  failure: string | null;
  count: number;
  reason: string | null;
}

/** Reads the account as the service would. But the service waits out an outage for days, and this gives up. */
export class AccountReader {
  readonly calls = new CallLog();
  private readonly settings: Settings;
  private readonly sampled = new Map<string, Set<string>>();
  private lastSkipAt = 0;

  constructor(
    readonly recibo: INestApplicationContext,
    readonly stopping: AbortSignal,
  ) {
    this.settings = recibo.get(Settings);
    recibo.get(Transport).onResponse(this.calls.add);
  }

  /** `currency` is null for a country that Recibo does not know. */
  identify(): Promise<{ account: Account; currency: string | null }> {
    return this.withRetries(async () => {
      const account = await this.recibo.get(Accounts).own(this.settings.defaultApplication.name);
      const site = (await this.recibo.get(MercadoPagoClient).get(account, '/users/me')).text('site_id');
      return { account, currency: COUNTRIES.find((country) => country.site === site)?.currency ?? null };
    });
  }

  /** Its status is still `running` if Mercado Pago stopped responding. */
  async backfill(from: number, to: number): Promise<Backfill> {
    const backfills = this.recibo.get(Backfills);
    const started = await backfills.start({ from: new Date(from), to: new Date(to) });
    const startedAt = performance.now();
    const stops = (): boolean => this.stopping.aborted || this.hasStalled(startedAt);
    return this.withWorkers(async () => {
      const backfill = await followBackfill(backfills, started, stops);
      // A backfill does not wait for the payments that an order names.
      while (!stops() && (await this.unfinished()).some(({ state }) => state === 'ready')) await sleep(100);
      return backfill;
    });
  }

  withWorkers<Result>(wait: () => Promise<Result>): Promise<Result> {
    return withBackfillWorkers(this.recibo, wait, (target) => this.isBeyondSample(target));
  }

  unfinished(): Promise<UnfinishedFetches[]> {
    return this.recibo.get(Database).query(UNFINISHED);
  }

  /** For a call that no job makes. */
  async withRetries<Result>(call: () => Promise<Result>): Promise<Result> {
    for (let attempts = 0; ; attempts++) {
      try {
        return await call();
      } catch (error) {
        const outcome = outcomeOfFailure(error, { attempts, failure: 'outage', failingSince: null }, this.settings);
        const isTransient = outcome.next === 'ready' && outcome.failure?.kind === 'outage' && !isTokenRefused(error);
        if (!isTransient || attempts + 1 >= MAX_ATTEMPTS || outcome.delayMs > RATE_LIMIT_PATIENCE_MS) throw error;
        await sleep(outcome.delayMs, undefined, { signal: this.stopping });
      }
    }
  }

  private hasStalled(startedAt: number): boolean {
    // A search that fails ends by itself after about 64 times the first delay, and names its cause.
    const patienceMs = Math.max(12 * SECOND, 150 * this.settings.retryBaseMs);
    const idleMs = performance.now() - Math.max(startedAt, this.calls.lastSuccessAt, this.lastSkipAt);
    return idleMs > Math.max(patienceMs, this.calls.isRateLimited ? RATE_LIMIT_PATIENCE_MS : 0);
  }

  private isBeyondSample({ topic, id }: SyncTarget): boolean {
    if (NEEDED_TOPICS.includes(topic)) return false;
    const ids = this.sampled.get(topic) ?? new Set<string>();
    if (ids.size < SAMPLE_SIZE) this.sampled.set(topic, ids.add(id));
    if (ids.has(id)) return false;
    this.lastSkipAt = performance.now();
    return true;
  }
}
