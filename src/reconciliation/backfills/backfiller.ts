import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { Accounts, isTokenRefused, SellerNotConnected } from '../../mercadopago/index.js';
import { Database, type Queryable, type Transaction } from '../../platform/database/database.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { DONE, type Job, type Outcome } from '../../platform/queue/job.js';
import { LeaseLost } from '../../platform/queue/lease.js';
import { Workers } from '../../platform/queue/workers.js';
import { Settings } from '../../platform/settings/settings.js';
import { backoff, SECOND } from '../../platform/values/time.js';
import { failingLookups, forDeclaredApplications, laneOfSeller, outcomeOfFailure } from '../../sync/index.js';
import { PaymentSearch } from '../search/payment-search.js';
import type { Scan } from '../search/scan.js';
import { SearchRequests } from '../search/search-requests.js';
import { backfillOwner, type SearchStatus, SUMMARY_OF_BACKFILL } from '../search/searches.sql.js';
import { joinGaps, NEXT_STEP, ONE_PER_SELLER, saveStep } from '../steps.js';
import * as sql from './backfill.sql.js';
import { BACKFILL_QUEUE } from './backfills.js';
import { SettledResults } from './settled-results.js';

interface Part {
  id: string;
  app: string;
  seller: string | null;
  sellerId: string | null;
  scans: Scan[];
  refetches: number;
  gaps: string[];
}

interface Remaining {
  state: keyof typeof NOT_DONE;
  count: number;
  reason: string | null;
  examples: string[];
}

interface Searches {
  list: SearchStatus[];
  errors: string[] | null;
}

const NOT_DONE = {
  ready: 'Fetches still to succeed',
  dead: 'Dead fetches',
  waiting: 'Fetches that wait for the seller to connect',
  ended: 'Payments that the API returns in an older version than its search, or with a contradiction',
};

const MAX_REFETCHES = 8;
/** An operator is watching a backfill. It is better to report a bad token than to wait days for a good one. */
const MAX_TOKEN_REFUSALS = 4;

/** Runs one seller's part of a backfill: searches the period, then stays until its fetches have ended. */
@Injectable()
export class Backfiller implements OnModuleInit {
  private readonly logger = new Logger('Recibo');

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly search: PaymentSearch,
    private readonly settled: SettledResults,
    private readonly others: SearchRequests,
    private readonly jobs: JobQueue,
    private readonly workers: Workers,
  ) {}

  onModuleInit(): void {
    this.serve(this.workers);
  }

  serve(workers: Workers): void {
    const run = (job: Job, signal: AbortSignal): Promise<Outcome> => this.run(job, signal);
    workers.add(forDeclaredApplications(this.settings, { queue: BACKFILL_QUEUE, ...ONE_PER_SELLER, run }));
  }

  private async run(job: Job, abandoned: AbortSignal): Promise<Outcome> {
    const [part] = await this.database.query<Part>(sql.LOAD_PART, [job.key]);
    if (!part) return DONE;
    try {
      if (part.scans.length > 0) return await this.searchPage(part, job, abandoned);
      return await saveStep(this.database, job, (tx) => this.watchFetches(tx, part));
    } catch (error) {
      return abandoned.aborted || error instanceof LeaseLost ? NEXT_STEP : this.fail(part, job, error);
    }
  }

  private async searchPage(part: Part, job: Job, abandoned: AbortSignal): Promise<Outcome> {
    const account = await this.accounts.of(part.app, part.seller);
    if (part.sellerId !== null && part.sellerId !== account.sellerId) {
      throw new SellerNotConnected(part.app, part.sellerId);
    }
    const [scan, ...later] = part.scans;
    const { listings, unstored, next, gaps } = await this.search.page(account, scan!, abandoned);
    const recorded = await this.settled.record(account, unstored, job, abandoned);
    const jobs = new Map(listings.map(({ id }) => [id, this.search.fetchJob(account, id, 'backfill')]));
    const listed = JSON.stringify(
      listings.map(({ id, updatedAt, verdict }) => ({
        id,
        updatedAt,
        verdict: recorded.has(id) ? 'known' : verdict,
        key: jobs.get(id)!.key,
      })),
    );
    await saveStep(this.database, job, async (tx) => {
      const noted = await tx.query<{ id: string; isWanted: boolean; isNew: boolean }>(sql.NOTE_PAYMENTS, [
        part.id,
        listed,
      ]);
      const found = noted.filter(({ isNew }) => isNew);
      const counts = [found.length, found.filter(({ isWanted }) => isWanted).length];
      const scans = JSON.stringify(next ? [next, ...later] : later);
      await tx.query(sql.ADVANCE, [part.id, account.sellerId, scans, joinGaps(part.gaps, gaps), ...counts]);
      // Once, as the first scan ends. The second has not moved yet, so it still has the whole period.
      if (!next && later[0]) {
        const owner = backfillOwner(part.id);
        await this.others.enqueue(tx, {
          account,
          owner,
          origin: 'backfill',
          requested: true,
          periodOf: () => later[0],
        });
      }
      await this.jobs.enqueue(
        noted.filter(({ isWanted }) => isWanted).map(({ id }) => jobs.get(id)!),
        tx,
      );
    });
    return NEXT_STEP;
  }

  private async watchFetches(tx: Transaction, part: Part): Promise<Outcome> {
    await tx.query(sql.MARK_DONE, [part.id, part.sellerId]);
    const remaining = await tx.query<Remaining>(sql.REMAINING, [part.id]);
    const count = remaining.reduce((total, group) => total + group.count, 0);
    const ready = remaining.find(({ state }) => state === 'ready');
    // A fetch that ended between the two statements is not marked as done yet. That does not make it stale.
    const isBusy =
      ready !== undefined ||
      (await this.isFollowing(tx, part)) ||
      (await tx.query(`${sql.MARK_DONE} RETURNING 1`, [part.id, part.sellerId])).length > 0;
    const refetches = !isBusy && part.refetches < MAX_REFETCHES && (await this.refetchStale(tx, part));
    await tx.query(sql.REPORT, [part.id, count, Number(refetches), ready?.reason ? `Retrying: ${ready.reason}` : null]);
    if (isBusy || refetches) return { next: 'ready', delayMs: Math.min(5 * SECOND, 100 + count / 2) };
    return this.finish(tx, part, [...remaining.map(describe), ...(await this.failedSearches(tx, part))]);
  }

  /** Whether its payments' related resources, or the results of the other searches, are still being fetched. */
  private async isFollowing(tx: Queryable, part: Part): Promise<boolean> {
    return (await tx.query(sql.FOLLOWING, [this.laneOf(part)])).length > 0;
  }

  private async failedSearches(tx: Queryable, part: Part): Promise<string[]> {
    const { list, errors } = (await tx.query<Searches>(SUMMARY_OF_BACKFILL, [part.id]))[0]!;
    // A process of 0.2.0 runs a search and does not say how it went.
    const unreported = list.filter(({ status }) => status === 'running');
    const lookups = await failingLookups(tx, { lane: this.laneOf(part), origin: 'backfill' });
    return [
      ...(errors ?? []),
      ...unreported.map(({ topic }) => `The search for ${topic} has no result`),
      ...lookups.map(({ topic, count, reason }) => `Failed lookups of ${topic}: ${count}. ${reason}`),
    ];
  }

  private laneOf({ app, sellerId }: Part): string {
    return laneOfSeller(this.settings.applications.get(app)!, sellerId);
  }

  private async refetchStale(tx: Transaction, { id, app, sellerId, refetches }: Part): Promise<boolean> {
    const stale = await tx.query<{ id: string }>(sql.ENDED_STALE, [id]);
    const delayMs = backoff(refetches + 1, this.settings.retryBaseMs);
    const jobs = stale.map((payment) => this.search.fetchJob({ app, sellerId: sellerId! }, payment.id, 'backfill'));
    await this.jobs.enqueue(
      jobs.map((job) => ({ ...job, delayMs })),
      tx,
    );
    return jobs.length > 0;
  }

  private async fail(part: Part, job: Job, error: unknown): Promise<Outcome> {
    const outcome = outcomeOfFailure(error, job, this.settings);
    const { reason, attempts } = outcome.failure;
    if (outcome.next !== 'ready' || (isTokenRefused(error) && attempts >= MAX_TOKEN_REFUSALS)) {
      return saveStep(this.database, job, (tx) => this.finish(tx, part, [`The search did not finish: ${reason}`]));
    }
    await this.database.query(sql.FAIL, [part.id, `Retrying: ${reason}`]);
    return outcome;
  }

  private async finish(tx: Queryable, { id, app, sellerId, gaps }: Part, problems: string[]): Promise<Outcome> {
    const reasons = joinGaps(gaps, problems);
    await tx.query(sql.FINISH, [id, reasons]);
    if (reasons.length > 0) this.logger.warn({ msg: 'A backfill is incomplete', app, sellerId, reasons });
    return DONE;
  }
}

function describe({ state, count, examples, reason }: Remaining): string {
  const more = count > examples.length ? ', ...' : '';
  return `${NOT_DONE[state]}: ${count} (${examples.join(', ')}${more})${reason ? `. ${reason}` : ''}`;
}
