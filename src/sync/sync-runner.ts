import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import {
  ApiError,
  isNotFound,
  isRefusal,
  lacksProduct,
  LeftToLiveProcess,
  SellerNotConnected,
} from '../mercadopago/index.js';
import { DONE, type Job, type NewJob, type Outcome } from '../platform/queue/job.js';
import { Workers } from '../platform/queue/workers.js';
import { inSpan } from '../platform/telemetry/tracing.js';
import { businessNow } from '../platform/values/clock.js';
import type { Fields } from '../platform/values/fields.js';
import { backoff, DAY } from '../platform/values/time.js';
import { declinedFor, forDeclaredApplications } from './declared-applications.js';
import { LOOKUP_FAILED, QUICK_ATTEMPTS } from './failing-lookups.js';
import { followLead } from './leads/follow-lead.js';
import { isPanelTest } from './panel-test.js';
import { planRefetch } from './plan-refetch.js';
import type { RefetchRequest } from './refetch-schedule.js';
import { outcomeOfFailure } from './retry-policy.js';
import { SELLER_UNKNOWN, SellerFinder, SellerUnknown } from './seller-finder.js';
import { BACKFILL_FETCH_QUEUE, FETCH_QUEUES, REFETCH_QUEUE, SYNC_QUEUE, syncJob } from './sync-job.js';
import { hintsOf, isOnlyFromPanel, isOptional, type SyncPayload, type SyncTarget } from './sync-payload.js';
import { ListedSession, ResponseWithheld, type SyncRun, SyncServices, SyncSession } from './sync-session.js';
import type { Sync } from './sync.js';

export type OuterJob = Pick<SyncRun, 'account' | 'abandoned'> & { job: Job };

const SHARES = { [SYNC_QUEUE]: 1, [REFETCH_QUEUE]: 1 / 8, [BACKFILL_FETCH_QUEUE]: 1 / 8 };

/** Turns a claimed job into its topic's command, and the command's end into what happens to the job. */
@Injectable()
export class SyncRunner implements OnModuleInit {
  private readonly logger = new Logger('Recibo');
  private ignoreAsTest: (job: Job<SyncPayload>) => Promise<unknown> = () => Promise.resolve();

  constructor(
    private readonly services: SyncServices,
    private readonly workers: Workers,
    private readonly finder: SellerFinder,
  ) {}

  onModuleInit(): void {
    for (const queue of FETCH_QUEUES) this.serve(this.workers, queue);
  }

  /** The listener is told of a job that turned out to be a test from Mercado Pago's panel, before that job ends. */
  onPanelTest(listener: (job: Job<SyncPayload>) => Promise<unknown>): void {
    this.ignoreAsTest = listener;
  }

  /** A job for which `skips` returns true ends without a fetch. */
  serve(workers: Workers, queue: keyof typeof SHARES, skips?: (target: SyncTarget) => boolean): void {
    const { settings, topics } = this.services;
    const { apiRps } = settings;
    // About a second's worth of calls: more would only queue at the rate limit, in front of urgent jobs.
    const calls = apiRps > 0 ? Math.min(256, Math.max(2, apiRps)) : 256;
    workers.add(
      forDeclaredApplications<SyncPayload>(settings, {
        queue,
        declaration: {
          topics: topics
            .all()
            .map(({ name }) => name)
            .sort(),
          // It decides the mode. Only a digest of the declaration is stored.
          token: settings.defaultApplication.accessToken,
        },
        concurrency: 1024 * SHARES[queue],
        laneConcurrency: Math.ceil(calls * SHARES[queue]),
        run: async (job, abandoned) => (skips?.(job.payload.$target) ? DONE : this.run(job, abandoned)),
      }),
    );
  }

  /** Runs a sync in this process, whatever its role. It throws what failed, and leaves any retry to the caller. */
  async runNow(request: NewJob<SyncPayload>, abandoned: AbortSignal): Promise<void> {
    const job = await this.services.jobs.lease(request);
    const refetches: RefetchRequest[] = [];
    try {
      await this.executeInSpan(job, abandoned, refetches);
    } catch (error) {
      if (!(error instanceof ResponseWithheld)) throw error;
    } finally {
      await this.services.jobs.finish(job, await planRefetch(this.services, job, refetches));
    }
  }

  /**
   * Runs a sync as a part of another job, under that job's lease. It throws what failed. With `result`, a search result
   * stands in for the fetch. `more` can go on with the same session.
   */
  async runWithin(
    outer: OuterJob,
    target: Pick<SyncTarget, 'topic' | 'id' | 'origin'>,
    { result, more }: { result?: Fields; more?: (sync: Sync) => Promise<void> } = {},
  ): Promise<void> {
    const { services } = this;
    const [topic, app] = [services.topics.find(target.topic)!, services.settings.applications.get(outer.account.app)!];
    const { key, lane, payload } = syncJob({ ...target, topic, app, seller: outer.account.sellerId });
    const job = { ...outer.job, key, lane, payload };
    const run: SyncRun = { ...outer, job, refetches: [], topicsRun: [topic.name], trace: undefined };
    const sync = result ? new ListedSession(services, run, result) : new SyncSession(services, run, target.id);
    await services.commands.execute(new topic.command(sync));
    await more?.(sync);
    await planRefetch(services, job, run.refetches);
  }

  private async run(job: Job<SyncPayload>, abandoned: AbortSignal): Promise<Outcome> {
    const { topic } = job.payload.$target;
    if (!this.services.topics.find(topic)) return declinedFor(`the topic ${topic}`);

    const refetches: RefetchRequest[] = [];
    try {
      await this.executeInSpan(job, abandoned, refetches);
      return await planRefetch(this.services, job, refetches);
    } catch (error) {
      if (error instanceof LeftToLiveProcess) return { next: 'declined', reason: error.message };
      return this.afterFailure(job, refetches, error);
    }
  }

  private executeInSpan(job: Job<SyncPayload>, abandoned: AbortSignal, refetches: RefetchRequest[]): Promise<void> {
    const { app, topic, id, trace: parent = null } = job.payload.$target;
    const attributes = { 'recibo.app': app, 'recibo.topic': topic, 'recibo.resource_id': id };
    return inSpan('recibo.sync', { kind: 'CONSUMER', attributes, parent }, (trace) =>
      this.execute({ job, abandoned, refetches, trace }),
    );
  }

  private async execute(run: Omit<SyncRun, 'account' | 'topicsRun'>): Promise<void> {
    const { $target: target, $lead: lead } = run.job.payload;
    const [topic, hints] = [this.services.topics.find(target.topic)!, hintsOf(run.job.payload)];
    const syncFor = async (seller: string | null): Promise<void> => {
      const current = { ...run, account: await this.services.accounts.of(target.app, seller), topicsRun: [topic.name] };
      if (lead) return followLead(this.services, current, topic, lead);
      await this.services.commands.execute(
        new topic.command(new SyncSession(this.services, current, target.id, hints)),
      );
    };
    if (!this.mayBeAnySellers(target)) return syncFor(target.seller);

    const owners = await this.finder.owners(target, topic, hints);
    if (owners.length === 0) {
      // A made-up id is nobody's, so it is not worth a call with each seller's token.
      return this.finder.probe(target, topic, syncFor, isOnlyFromPanel(run.job.payload));
    }
    const failures: unknown[] = [];
    // One seller's trouble must not keep the resource from the others who have it.
    for (const seller of owners) await syncFor(seller).catch((error: unknown) => failures.push(error));
    if (failures.length > 0) throw failures.find((error) => !(error instanceof SellerNotConnected)) ?? failures[0];
  }

  private async afterFailure(job: Job<SyncPayload>, refetches: RefetchRequest[], error: unknown): Promise<Outcome> {
    const { payload } = job;
    if (error instanceof ResponseWithheld) return planRefetch(this.services, job, refetches);
    if (isPanelTest(error, job) || (error instanceof SellerUnknown && isOnlyFromPanel(payload))) {
      await this.ignoreAsTest(job);
      return DONE;
    }
    if (error instanceof SellerNotConnected && this.services.topics.find(payload.$target.topic)?.skipsUnknownSellers)
      return DONE;
    if (error instanceof SellerUnknown) return this.waitForSeller(job, error);
    if (payload.$mayBeMissing && error instanceof ApiError && [403, 404].includes(error.status ?? 0)) return DONE;
    if (isOptional(payload) && error instanceof ApiError) return this.retryQuietly(job, refetches, error);
    return this.keepRefetching(job, refetches, this.fail(job, error));
  }

  private async waitForSeller(job: Job<SyncPayload>, { message: reason }: SellerUnknown): Promise<Outcome> {
    const retry = await planRefetch(this.services, job, [this.finder.retryRequest()]);
    // The notification's own job is the one that waits. Its re-fetch only ends.
    if (job.payload.$target.since !== undefined) return retry;
    this.logger.warn({ msg: 'A sync waits for its seller', reason });
    return { next: 'waiting', failure: { kind: SELLER_UNKNOWN, attempts: 0, reason } };
  }

  /** Nobody asked for this resource, and the account may lack the product. So its failure is neither backlog nor dead. */
  private async retryQuietly(job: Job<SyncPayload>, refetches: RefetchRequest[], error: ApiError): Promise<Outcome> {
    const { $target, $lead } = job.payload;
    const { app, seller, topic, id, origin, since } = $target;
    // A payment can name a resource of another account, which is refused with 400 or 401. With no lead, the account's
    // own search has listed the resource.
    const isLacking = $lead !== undefined && ($lead.targetId ? isRefusal(error) : lacksProduct(error));
    const failure = { kind: isLacking ? 'optional' : LOOKUP_FAILED, attempts: job.attempts + 1, reason: error.message };
    this.logger.log({ msg: 'A related resource could not be fetched', app, seller, topic, id, reason: error.message });
    if (isNotFound(error) || !isLacking) refetches.push({ when: 'soon', giveUpAfterMs: Infinity });
    if (!isLacking) refetches.push({ when: 'later', giveUpAfterMs: 7 * DAY });
    // Those gaps grow with the job's age, and a failure that has only begun must not wait as long.
    if (!isLacking && failure.attempts < QUICK_ATTEMPTS) {
      const delayMs = backoff(failure.attempts, this.services.settings.retryBaseMs);
      // A backfill waits for its own queue, and then reports what still fails.
      if (origin === 'backfill' && since === undefined) return { next: 'ready', delayMs, failure };
      refetches.push({ when: new Date(businessNow() + delayMs), giveUpAfterMs: Infinity });
    }
    const outcome = await planRefetch(this.services, job, refetches);
    if (outcome.next === 'ready') return { ...outcome, failure };
    if (since === undefined) await this.services.jobs.noteFailure(REFETCH_QUEUE, job.key, failure);
    return outcome;
  }

  private mayBeAnySellers({ app, seller }: SyncTarget): boolean {
    return seller === null && this.services.settings.applications.get(app)?.oauth !== undefined;
  }

  /** A resource that was recorded and is still open stays watched, though what it names could not be had. */
  private async keepRefetching(job: Job<SyncPayload>, refetches: RefetchRequest[], failure: Outcome): Promise<Outcome> {
    if (failure.next !== 'dead') return failure;
    const later = refetches.filter(({ when }) => when !== 'soon');
    const refetch = await planRefetch(this.services, job, later);
    return refetch.next === 'ready' ? refetch : failure;
  }

  private fail(job: Job<SyncPayload>, error: unknown): Outcome {
    const outcome = outcomeOfFailure(error, job, this.services.settings);
    const { app, seller, topic, id } = job.payload.$target;
    const entry = { app, seller, topic, resourceId: id, ...outcome.failure };
    if (outcome.next === 'dead') this.logger.error({ msg: 'A sync is dead', ...entry });
    else if (outcome.next === 'waiting') this.logger.warn({ msg: 'A sync waits for its seller', ...entry });
    else if (!('pauseLane' in outcome)) this.logger.warn({ msg: 'A sync failed and will be retried', ...entry });
    // All jobs that name no seller share a lane, which one seller's pause must not close.
    return outcome.next === 'ready' && this.mayBeAnySellers(job.payload.$target)
      ? { ...outcome, pauseLane: false }
      : outcome;
  }
}
