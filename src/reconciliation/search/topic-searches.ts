import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import type { Origin } from '../../events/index.js';
import { type Account, Accounts, ApiError, isRefusal, MercadoPagoClient } from '../../mercadopago/index.js';
import { Database, type Transaction } from '../../platform/database/database.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { DONE, type Job, type Outcome, Priority } from '../../platform/queue/job.js';
import { Workers } from '../../platform/queue/workers.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { Fields } from '../../platform/values/fields.js';
import type { JsonObject } from '../../platform/values/json.js';
import { RANK } from '../../platform/values/rank.js';
import { SECOND } from '../../platform/values/time.js';
import {
  forDeclaredApplications,
  isIdOf,
  laneOf,
  loadStored,
  outcomeOfFailure,
  SEARCH_QUEUE,
  type SearchPeriod,
  syncJob,
  type Topic,
  TopicRegistry,
  type TopicSearch,
} from '../../sync/index.js';
import { ONE_PER_SELLER } from '../steps.js';

interface SearchPayload {
  app: string;
  sellerId: string;
  topic: string;
  origin: 'sweep' | 'backfill';
  end: number;
  /** The start of the period, negated: when a search that is still queued is asked for again, the earlier start stays. */
  [RANK]: [number];
  requested?: true;
}

export interface SearchRequest extends SearchPeriod {
  account: Pick<Account, 'app' | 'sellerId'>;
  origin: 'sweep' | 'backfill';
  /** Whether an operator asked for it. */
  requested: boolean;
}

const PAGE_SIZE = 50;
const MAX_PAGES = 400;
/** An account that lacks a product is asked again only after this many sweeps. */
const SWEEPS_AFTER_REFUSAL = 12;

const QUEUED = 'SELECT key FROM recibo.jobs WHERE queue = $1 AND key = ANY ($2)';

/** Finds the resources that no payment leads to. As with payments, a result is only ever a reason to fetch. */
@Injectable()
export class TopicSearches implements OnModuleInit {
  private readonly logger = new Logger('Recibo');
  private readonly refusedUntil = new Map<string, number>();

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly client: MercadoPagoClient,
    private readonly topics: TopicRegistry,
    private readonly jobs: JobQueue,
    private readonly workers: Workers,
  ) {}

  onModuleInit(): void {
    this.serve(this.workers);
  }

  serve(workers: Workers): void {
    const run = (job: Job<SearchPayload>, signal: AbortSignal): Promise<Outcome> => this.run(job, signal);
    workers.add(forDeclaredApplications(this.settings, { queue: SEARCH_QUEUE, ...ONE_PER_SELLER, run }));
  }

  /** One job for each topic that has a search, so that one that fails holds up neither the others nor the payments. */
  enqueue(
    tx: Transaction,
    { account: { app, sellerId }, origin, begin, end, requested }: SearchRequest,
  ): Promise<void> {
    const lane = laneOf(app, this.settings.applications.get(app)?.oauth ? sellerId : null);
    const period = origin === 'backfill' ? `/${begin}-${end}` : '';
    const jobs = this.topics
      .all()
      .filter(({ search }) => search)
      .map(({ name: topic }) => ({
        queue: SEARCH_QUEUE,
        key: `${lane}/${topic}${period}`,
        lane,
        priority: origin === 'backfill' ? Priority.background : Priority.live,
        payload: { app, sellerId, topic, origin, end, [RANK]: [-begin], ...(requested && { requested }) },
      }));
    return this.jobs.enqueue(jobs, tx);
  }

  private async run(job: Job<SearchPayload>, signal: AbortSignal): Promise<Outcome> {
    const { app, sellerId, topic: name, requested } = job.payload;
    const topic = this.topics.find(name);
    if (!topic?.search || (!requested && performance.now() < (this.refusedUntil.get(job.key) ?? 0))) return DONE;
    try {
      const account = await this.accounts.of(app, sellerId);
      const period = { begin: -job.payload[RANK][0], end: job.payload.end };
      for await (const results of this.pages(account, topic.search, period, signal)) {
        await this.queueFetches(account, topic, results, job.payload.origin);
      }
      return DONE;
    } catch (error) {
      const outcome = outcomeOfFailure(error, job, this.settings);
      const reason = describeError(error);
      if (isRefusal(error)) {
        this.refusedUntil.set(job.key, performance.now() + SWEEPS_AFTER_REFUSAL * this.settings.sweepSeconds * SECOND);
        this.logger.debug({ msg: 'A search is not available to this account', app, sellerId, topic: name, reason });
        return DONE;
      }
      this.logger.warn({ msg: 'A search did not finish', app, sellerId, topic: name, reason });
      return outcome.next === 'ready' ? outcome : DONE;
    }
  }

  /** Yields the results that changed in the period, or after it. */
  private async *pages(
    account: Account,
    search: TopicSearch,
    period: SearchPeriod,
    signal: AbortSignal,
  ): AsyncGenerator<Fields[]> {
    const seen = new Set<string | null>();
    let sort = search.sortsNewestFirst;
    for (let page = 1, offset = 0; page <= MAX_PAGES; page++) {
      const query = search.query(period, { limit: PAGE_SIZE, offset, page });
      const get = (): Promise<Fields> =>
        this.client.get(account, search.path, { query: { ...query, ...sort }, signal });
      const response = await get().catch((error: unknown) => {
        // The form of this parameter is not certain. Without it, every page must be read.
        if (!sort || !(error instanceof ApiError && error.status === 400)) throw error;
        sort = undefined;
        return get();
      });
      const results = response.objects(search.list);
      // A search that ignores its paging returns the same page for ever.
      if (results.every((result) => seen.has(result.text('id')))) return;
      for (const result of results) seen.add(result.text('id'));

      const times = results.map((result) => Date.parse(result.time(search.updatedField) ?? ''));
      yield results.filter(
        (result, index) =>
          !(times[index]! < period.begin) && !(Date.parse(result.time('date_created') ?? '') > period.end),
      );
      offset += results.length;
      const total = response.object('paging').integer('total') ?? response.integer('total') ?? Infinity;
      const isNewestFirst =
        sort && times.length > 1 && times.every((time, index) => index === 0 || time <= times[index - 1]!);
      if (offset >= total || (isNewestFirst && times.at(-1)! < period.begin)) return;
    }
    throw new Error(`${search.path} has more than ${MAX_PAGES} pages`);
  }

  private async queueFetches(account: Account, topic: Topic, results: Fields[], origin: Origin): Promise<void> {
    const byId = new Map(results.map((result) => [result.text('id') ?? '', result]));
    const ids = [...byId.keys()].filter((id) => isIdOf(topic, id));
    const stored = await loadStored(this.database, { kind: topic.kind ?? topic.name }, account.sellerId, ids);
    const app = this.settings.applications.get(account.app)!;
    const jobs = ids
      .filter((id) => isAheadOf(byId.get(id)!, stored.get(id)?.answer, topic.search!))
      .map((id) => syncJob({ app, seller: account.sellerId, topic, id, origin, flags: { $optional: true } }));
    if (jobs.length === 0) return;
    // Joining a job would reset its attempts at every sweep.
    const queued = await this.database.query<{ key: string }>(QUEUED, [jobs[0]!.queue, jobs.map(({ key }) => key)]);
    await this.jobs.enqueue(jobs.filter(({ key }) => !queued.some((job) => job.key === key)));
  }
}

function isAheadOf(result: Fields, stored: JsonObject | undefined, { updatedField }: TopicSearch): boolean {
  if (!stored) return true;
  const known = new Fields(stored);
  const [listedAt, storedAt] = [result.time(updatedField) ?? '', known.time(updatedField) ?? ''];
  return listedAt > storedAt || (listedAt === storedAt && result.text('status') !== known.text('status'));
}
