import { Injectable, type OnModuleInit } from '@nestjs/common';
import { SellerNotConnected } from '../mercadopago/index.js';
import { DONE, type Job, type NewJob, type Outcome } from '../platform/queue/job.js';
import { Workers } from '../platform/queue/workers.js';
import { inSpan } from '../platform/telemetry/tracing.js';
import type { Fields } from '../platform/values/fields.js';
import { declinedFor, forDeclaredApplications } from './declared-applications.js';
import { followLead } from './leads/follow-lead.js';
import { planRefetch } from './plan-refetch.js';
import type { RefetchRequest } from './refetch-schedule.js';
import { SellerFinder } from './seller-finder.js';
import { SyncFailures } from './sync-failures.js';
import { BACKFILL_FETCH_QUEUE, FETCH_QUEUES, REFETCH_QUEUE, SYNC_QUEUE, syncJob } from './sync-job.js';
import { hintsOf, isOnlyFromPanel, type SyncPayload, type SyncTarget } from './sync-payload.js';
import { ListedSession, ResponseWithheld, type SyncRun, SyncServices, SyncSession } from './sync-session.js';
import type { Sync } from './sync.js';

export type OuterJob = Pick<SyncRun, 'account' | 'abandoned'> & { job: Job };

const SHARES = { [SYNC_QUEUE]: 1, [REFETCH_QUEUE]: 1 / 8, [BACKFILL_FETCH_QUEUE]: 1 / 8 };

/** Runs a topic's command for a claimed job, or for a caller that needs the sync now. */
@Injectable()
export class SyncRunner implements OnModuleInit {
  constructor(
    private readonly services: SyncServices,
    private readonly workers: Workers,
    private readonly finder: SellerFinder,
    private readonly failures: SyncFailures,
  ) {}

  onModuleInit(): void {
    for (const queue of FETCH_QUEUES) this.serve(this.workers, queue);
  }

  /** A job for which `skips` returns true ends without a fetch. */
  serve(workers: Workers, queue: keyof typeof SHARES, skips?: (target: SyncTarget) => boolean): void {
    const { settings, topics } = this.services;
    const { apiRps } = settings;
    // About one second of calls. More would only wait at the rate limit, in front of urgent jobs.
    const calls = apiRps > 0 ? Math.min(256, Math.max(2, apiRps)) : 256;
    workers.add(
      forDeclaredApplications<SyncPayload>(settings, {
        queue,
        declaration: {
          topics: topics
            .all()
            .map(({ name }) => name)
            .sort(),
          // The token decides the mode. Only a digest of the declaration is stored.
          token: settings.defaultApplication.accessToken,
        },
        concurrency: 1024 * SHARES[queue],
        laneConcurrency: Math.ceil(calls * SHARES[queue]),
        run: async (job, abandoned) => (skips?.(job.payload.$target) ? DONE : this.run(job, abandoned)),
      }),
    );
  }

  /** Runs a sync in this process, whatever its role. It throws on failure, and the caller decides whether to retry. */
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
   * Runs a sync inside another job, under that job's lease. It throws on failure. `result` is a search result that
   * replaces the fetch. `more` runs afterwards, in the same session.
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
      return this.failures.outcomeOf(job, refetches, error);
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
    if (!this.finder.mustFindSeller(target)) return syncFor(target.seller);

    const owners = await this.finder.owners(target, topic, hints);
    if (owners.length === 0) {
      // No seller has the panel's fake id, so the sellers' tokens are not tried for it.
      return this.finder.probe(target, topic, syncFor, isOnlyFromPanel(run.job.payload));
    }
    const failures: unknown[] = [];
    // A failure for one seller must not stop the sync for the other sellers who have the resource.
    for (const seller of owners) await syncFor(seller).catch((error: unknown) => failures.push(error));
    if (failures.length > 0) throw failures.find((error) => !(error instanceof SellerNotConnected)) ?? failures[0];
  }
}
