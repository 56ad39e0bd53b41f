import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { type Account, Accounts, lacksProduct, MercadoPagoClient } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { DONE, type Job, type NewJob, type Outcome } from '../../platform/queue/job.js';
import { LeaseLost } from '../../platform/queue/lease.js';
import { Workers } from '../../platform/queue/workers.js';
import { Settings } from '../../platform/settings/settings.js';
import type { Fields } from '../../platform/values/fields.js';
import { RANK } from '../../platform/values/rank.js';
import {
  forDeclaredApplications,
  outcomeOfFailure,
  type Query,
  SEARCH_QUEUE,
  syncJob,
  type Topic,
  TopicRegistry,
} from '../../sync/index.js';
import { NEXT_STEP, ONE_PER_SELLER, saveStep } from '../steps.js';
import { changedIds } from './changed-results.js';
import { PaymentSearch } from './payment-search.js';
import type { SearchPayload } from './search-requests.js';
import * as sql from './searches.sql.js';
import { planScan, scanWindow, type TopicScan } from './topic-scan.js';

interface Progress extends TopicScan {
  startedAt: number;
  /** The `end` of the request that it serves. */
  request: number;
}

type SearchJob = Job<SearchPayload>;

/** After this many attempts, a backfill ends as incomplete, and a sweep leaves the search to its next run. */
const MAX_ATTEMPTS = 7;

const QUEUED = 'SELECT key FROM recibo.jobs WHERE queue = $1 AND key = ANY ($2)';

/** Finds the resources that no payment leads to. A result is only ever a reason to fetch. */
@Injectable()
export class TopicSearches implements OnModuleInit {
  private readonly logger = new Logger('Recibo');

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly client: MercadoPagoClient,
    private readonly payments: PaymentSearch,
    private readonly topics: TopicRegistry,
    private readonly jobs: JobQueue,
    private readonly workers: Workers,
  ) {}

  onModuleInit(): void {
    this.serve(this.workers);
  }

  serve(workers: Workers): void {
    const run = (job: SearchJob, signal: AbortSignal): Promise<Outcome> => this.run(job, signal);
    workers.add(forDeclaredApplications(this.settings, { queue: SEARCH_QUEUE, ...ONE_PER_SELLER, run }));
  }

  private async run(job: SearchJob, signal: AbortSignal): Promise<Outcome> {
    const { app, sellerId, topic: name, owner = job.key, [RANK]: rank } = job.payload;
    const topic = this.topics.find(name);
    if (!topic?.search) return DONE;
    // A job that 0.2.0 queued has no row for its progress.
    if (!job.payload.owner)
      await this.database.query(sql.NOTE_QUEUED, [
        owner,
        JSON.stringify([{ topic: name, key: job.key, begin: -rank[0] }]),
      ]);
    const row = [owner, name];
    let account: Account | undefined;
    try {
      account = await this.accounts.of(app, sellerId);
      return await this.step(job, row, topic, account, signal);
    } catch (error) {
      return signal.aborted || error instanceof LeaseLost ? NEXT_STEP : this.fail(job, row, error, account);
    }
  }

  private async step(
    job: SearchJob,
    row: string[],
    topic: Topic,
    account: Account,
    signal: AbortSignal,
  ): Promise<Outcome> {
    const { origin, end, [RANK]: rank } = job.payload;
    const search = topic.search!;
    const [stored] = await this.database.query<{ progress: Progress | null }>(sql.LOAD_PROGRESS, row);
    // The sweep has changed to other credentials since.
    if (!stored) return DONE;
    const now = await this.payments.now();
    const period = { begin: -rank[0], end };
    const before = stored.progress ?? {
      ...planScan(search, period, origin === 'backfill', now),
      startedAt: now,
      request: end,
    };

    const [window, ...later] = before.windows;
    const get = (query: Query): Promise<Fields> => this.client.get(account, search.path, { query, signal });
    const { results = [], next = [] } = window ? await scanWindow(search, get, window, now) : {};
    const fetches = await this.fetchJobs(account, topic, results, origin);
    const windows = [...next, ...later];
    return saveStep(this.database, job, async (tx) => {
      const { limit, startedAt, request } = before;
      if (windows.length > 0) await tx.query(sql.ADVANCE, [...row, JSON.stringify({ ...before, windows })]);
      else await tx.query(sql.SUCCEED, [...row, limit ? 'limited' : 'complete', limit, new Date(startedAt)]);
      await this.jobs.enqueue(fetches, tx);
      return windows.length > 0 || request !== end ? NEXT_STEP : DONE;
    });
  }

  private async fetchJobs(
    { app: name, sellerId: seller }: Account,
    topic: Topic,
    results: Fields[],
    origin: SearchPayload['origin'],
  ): Promise<NewJob[]> {
    const app = this.settings.applications.get(name)!;
    const ids = await changedIds(this.database, topic, seller, results);
    const jobs = ids.map((id) => syncJob({ app, seller, topic, id, origin, flags: { $optional: true } }));
    if (jobs.length === 0) return [];
    // Joining a job would reset its attempts at every sweep.
    const queued = await this.database.query<{ key: string }>(QUEUED, [jobs[0]!.queue, jobs.map(({ key }) => key)]);
    return jobs.filter(({ key }) => !queued.some((job) => job.key === key));
  }

  private async fail(job: SearchJob, row: string[], error: unknown, account: Account | undefined): Promise<Outcome> {
    const outcome = outcomeOfFailure(error, job, this.settings);
    const { kind, reason, attempts } = outcome.failure;
    // An account that has been given a page of this search has the product.
    const [stored] = await this.database.query<{ progress: Progress | null }>(sql.LOAD_PROGRESS, row);
    if (lacksProduct(error, account) && !stored?.progress) {
      await this.database.query(sql.STOP, [...row, 'unavailable', reason, false]);
      return DONE;
    }
    const { app, sellerId, topic } = job.payload;
    this.logger.warn({ msg: 'A search did not finish', app, sellerId, topic, reason });
    const isOutage = kind === 'outage';
    await this.database.query(sql.STOP, [...row, 'incomplete', reason, isOutage]);
    return isOutage && outcome.next === 'ready' && attempts < MAX_ATTEMPTS ? outcome : DONE;
  }
}
