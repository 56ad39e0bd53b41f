import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { type Account, Accounts, MercadoPagoClient, SellerNotConnected } from '../mercadopago/index.js';
import { WorkerDatabase } from '../platform/database/pools.js';
import { JobQueue } from '../platform/queue/job-queue.js';
import type { Job } from '../platform/queue/job.js';
import { Settings } from '../platform/settings/settings.js';
import type { Traceparent } from '../platform/telemetry/tracing.js';
import { businessNow } from '../platform/values/clock.js';
import { Fields } from '../platform/values/fields.js';
import { HOUR } from '../platform/values/time.js';
import { confirmationMs } from './anomalies/weigh-response.js';
import { Recorder } from './recorder.js';
import type { RefetchRequest } from './refetch-schedule.js';
import type { EventDraft, ResourceState, ResourceType } from './resource-type.js';
import { ResourceRow } from './resource.entity.js';
import { loadByReference } from './storage/load-resources.js';
import { syncJob } from './sync-job.js';
import { hintsOf, originOf, type SyncPayload } from './sync-payload.js';
import type { FetchOptions, Sync, SyncCommandClass } from './sync.js';
import { TopicRegistry } from './topic-registry.js';
import { isIdOf, type Topic } from './topic.js';

/** The dependencies of every session. */
@Injectable()
export class SyncServices {
  constructor(
    readonly settings: Settings,
    readonly database: WorkerDatabase,
    readonly accounts: Accounts,
    readonly client: MercadoPagoClient,
    readonly recorder: Recorder,
    readonly jobs: JobQueue,
    readonly topics: TopicRegistry,
    readonly commands: CommandBus,
  ) {}
}

/** One run of one job. Its session shares it with the sessions that it starts. */
export interface SyncRun {
  job: Job<SyncPayload>;
  account: Account;
  abandoned: AbortSignal;
  refetches: RefetchRequest[];
  /** The job's own topic, and the urgent ones that it has run first. */
  topicsRun: string[];
  /** The resource whose lead is being followed. It has just been synced. */
  source?: { kind: string; id: string };
  trace: Traceparent | undefined;
}

/** The first response for a resource was unexpected, and was not recorded. A re-fetch is already scheduled. */
export class ResponseWithheld extends Error {}

/** The longest time between two fetches of a resource whose response is unexpected. */
const MAX_ANOMALY_GAP_MS = 6 * HOUR;

export class SyncSession implements Sync {
  readonly app: string;
  readonly sellerId: string;
  readonly cutover: Date;

  constructor(
    private readonly services: SyncServices,
    private readonly current: SyncRun,
    readonly id: string,
    readonly hints: Fields = new Fields({}),
  ) {
    this.app = current.account.app;
    this.sellerId = current.account.sellerId;
    this.cutover = current.account.cutover;
  }

  fetch(path: string, options?: FetchOptions): Promise<Fields> {
    return this.services.client.get(this.current.account, path, { ...options, signal: this.current.abandoned });
  }

  async record<State extends ResourceState>(
    type: ResourceType<State>,
    state: State,
    response: Fields,
    extraEvents?: readonly EventDraft[],
  ): Promise<State> {
    const { account, job, trace, topicsRun } = this.current;
    const yieldsTo = this.urgentTopicsOf(type);
    const observation = { type, state, response, extraEvents, account, job, yieldsTo, topicsRun, trace };
    const recorded = await this.services.recorder.record(observation);
    if ('yieldsTo' in recorded) {
      await this.runFirst(recorded.yieldsTo);
      return this.record(type, state, response, extraEvents);
    }
    const { stored, anomaly } = recorded.known;
    if (anomaly && !anomaly.accepted) this.refetchIn(this.services.settings.retryBaseMs * 2 ** (anomaly.fetches - 1));
    else if (recorded.isUncertain) this.refetchIn(confirmationMs(this.services.settings));
    // A re-fetch repeats this job, whose resource may refer to another payment by then. So a related resource with an
    // anomaly gets its own job.
    const ownTopic = this.id === job.payload.$target.id ? undefined : this.services.topics.find(type.kind);
    if (ownTopic && anomaly && !anomaly.accepted) await this.queueSync(ownTopic.command, this.id, this.sellerId);
    if (!stored) throw new ResponseWithheld(anomaly?.reason);
    return stored.state;
  }

  async stored<State extends ResourceState>(
    { kind }: Pick<ResourceType<State>, 'kind'> & Partial<ResourceType<State>>,
    id: string,
  ): Promise<State | undefined> {
    const where = { id, kind, sellerId: this.sellerId };
    const [row] = await this.services.database.find(ResourceRow, { where, select: { id: true, state: true } });
    return row?.state as State | undefined;
  }

  storedWith<State extends ResourceState>(type: ResourceType<State>, externalReference: string): Promise<State[]> {
    return loadByReference(this.services.database, type, this.sellerId, externalReference);
  }

  async run<Result>(Command: SyncCommandClass<Result>, id: string): Promise<Result> {
    this.topicFor(Command, id);
    return this.services.commands.execute(new Command(new SyncSession(this.services, this.current, id)));
  }

  async runTopic(name: string, id: string): Promise<void> {
    const topic = this.services.topics.find(name);
    if (!topic) throw new Error(`No module of this process handles the topic ${name}`);
    await this.run(topic.command, id);
  }

  async enqueue(command: SyncCommandClass, id: string, { sellerId = this.sellerId } = {}): Promise<void> {
    const topic = this.topicFor(command, id);
    const { source } = this.current;
    const isSameSeller = sellerId === this.sellerId;
    if (isSameSeller && source?.id === id && source.kind === topic.name) return;
    if (isSameSeller || (await this.hasTokenOf(sellerId))) await this.queueSync(command, id, sellerId);
  }

  lookAgain(when: RefetchRequest['when'], giveUpAfterMs = Infinity): void {
    this.current.refetches.push({ when, giveUpAfterMs });
  }

  /** Unlike `enqueue`, it also queues the resource that led to this job. */
  private async queueSync(command: SyncCommandClass, id: string, seller: string): Promise<void> {
    const { settings, jobs } = this.services;
    const app = settings.applications.get(this.app)!;
    const origin = originOf(this.current.job.payload);
    await jobs.enqueue([syncJob({ app, seller, topic: this.topicFor(command, id), id, origin })]);
  }

  private refetchIn(delayMs: number): void {
    this.lookAgain(new Date(businessNow() + Math.min(delayMs, MAX_ANOMALY_GAP_MS)));
  }

  /**
   * The topics that add an urgent fact to this kind of resource, such as a fraud alert. Omits those that have already
   * run.
   */
  private urgentTopicsOf({ kind }: ResourceType<ResourceState>): string[] {
    return this.services.topics.urgentFor(kind).filter((name) => !this.current.topicsRun.includes(name));
  }

  /** A fraud alert must not be recorded after its sale, even when the alert's own job is dead or delayed. */
  private async runFirst(payload: SyncPayload): Promise<void> {
    const { topic, id } = payload.$target;
    this.current.topicsRun.push(topic);
    const { command } = this.services.topics.find(topic)!;
    await this.services.commands.execute(
      new command(new SyncSession(this.services, this.current, id, hintsOf(payload))),
    );
  }

  private topicFor(command: SyncCommandClass, id: string): Topic {
    const topic = this.services.topics.ofCommand(command);
    if (!isIdOf(topic, id)) throw new Error(`${JSON.stringify(id)} cannot be an id of the topic ${topic.name}`);
    return topic;
  }

  private async hasTokenOf(sellerId: string): Promise<boolean> {
    try {
      return (await this.services.accounts.of(this.app, sellerId)).sellerId === sellerId;
    } catch (error) {
      if (error instanceof SellerNotConnected) return false;
      throw error;
    }
  }
}

/** A search result replaces this session's fetch. The sessions that it starts fetch as usual. */
export class ListedSession extends SyncSession {
  constructor(
    services: SyncServices,
    run: SyncRun,
    private readonly result: Fields,
  ) {
    super(services, run, run.job.payload.$target.id);
  }

  override fetch(): Promise<Fields> {
    return Promise.resolve(this.result);
  }
}
