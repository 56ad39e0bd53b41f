import { Injectable, Logger } from '@nestjs/common';
import {
  ApiError,
  isNotFound,
  isRefusal,
  lacksProduct,
  LeftToLiveProcess,
  SellerNotConnected,
} from '../mercadopago/index.js';
import { DONE, type Job, type Outcome } from '../platform/queue/job.js';
import { businessNow } from '../platform/values/clock.js';
import { backoff, DAY } from '../platform/values/time.js';
import { LOOKUP_FAILED, QUICK_ATTEMPTS } from './failing-lookups.js';
import { isPanelTest } from './panel-test.js';
import { planRefetch } from './plan-refetch.js';
import type { RefetchRequest } from './refetch-schedule.js';
import { outcomeOfFailure } from './retry-policy.js';
import { SELLER_UNKNOWN, SellerFinder, SellerUnknown } from './seller-finder.js';
import { REFETCH_QUEUE } from './sync-job.js';
import { isOnlyFromPanel, isOptional, type SyncPayload } from './sync-payload.js';
import { ResponseWithheld, SyncServices } from './sync-session.js';

/** Decides what happens to a job whose sync failed. */
@Injectable()
export class SyncFailures {
  private readonly logger = new Logger('Recibo');
  private ignoreAsTest: (job: Job<SyncPayload>) => Promise<unknown> = () => Promise.resolve();

  constructor(
    private readonly services: SyncServices,
    private readonly finder: SellerFinder,
  ) {}

  /** The listener receives a job that proved to be a test from Mercado Pago's panel, before that job ends. */
  onPanelTest(listener: (job: Job<SyncPayload>) => Promise<unknown>): void {
    this.ignoreAsTest = listener;
  }

  async outcomeOf(job: Job<SyncPayload>, refetches: RefetchRequest[], error: unknown): Promise<Outcome> {
    const { payload } = job;
    if (error instanceof LeftToLiveProcess) return { next: 'declined', reason: error.message };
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
    // Only the notification's own job waits for the seller. A re-fetch job does not.
    if (job.payload.$target.since !== undefined) return retry;
    this.logger.warn({ msg: 'A sync waits for its seller', reason });
    return { next: 'waiting', failure: { kind: SELLER_UNKNOWN, attempts: 0, reason } };
  }

  /**
   * Nobody requested this resource, and the account may lack the product. So its failure is not backlog, and is never
   * dead.
   */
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
    // Those intervals grow with the job's age. A new failure must be retried sooner.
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

  /** An open resource that was recorded is still re-fetched, even if a resource that it refers to could not be fetched. */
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
    // All jobs that name no seller share a lane. One seller's pause must not block that lane.
    return outcome.next === 'ready' && this.finder.mustFindSeller(job.payload.$target)
      ? { ...outcome, pauseLane: false }
      : outcome;
  }
}
