import { BadRequestException, Injectable, NotFoundException } from '@nestjs/common';
import { Database, type Queryable } from '../platform/database/database.js';
import type { NewJob } from '../platform/queue/job.js';
import { deleteJobsWhere, ENQUEUE } from '../platform/queue/jobs.sql.js';
import { Wakeups } from '../platform/queue/wakeups.js';
import { Settings } from '../platform/settings/settings.js';
import { Fields } from '../platform/values/fields.js';
import type { ResourceState } from './resource-type.js';
import { ResourceRow } from './resource.entity.js';
import { REFETCH_QUEUE, syncJob } from './sync-job.js';
import type { SyncFlags, SyncPayload } from './sync-payload.js';
import { TopicRegistry } from './topic-registry.js';
import { isIdOf, kindOfTopic, type Topic, type TopicReading } from './topic.js';

export interface ResourceToSync {
  /** A topic's name or alias, or the kind of resource that it stores. */
  topic: string;
  id: string;
  sellerId?: string;
  app?: string;
  /** For a card that is not stored yet: its customer. */
  parentId?: string;
}

const SYNC_JOBS = `SELECT id, queue, key, lane, priority, payload FROM recibo.jobs WHERE payload ? '$target'`;

/** A sync that names no seller runs for every seller who has the resource, so it replaces the re-fetch of each. */
const CLEAR_DEAD_REFETCHES = deleteJobsWhere(`
  job.queue = '${REFETCH_QUEUE}' AND job.state = 'dead' AND EXISTS (
    SELECT FROM jsonb_to_recordset($1) AS target (app text, seller text, topic text, id text)
    WHERE payload #>> '{$target,id}' = target.id AND payload #>> '{$target,topic}' = topic
      AND payload #>> '{$target,app}' = app AND (seller IS NULL OR payload #>> '{$target,seller}' = seller))`);

/** The syncs that an operator requests. */
@Injectable()
export class ManualSyncs {
  private discardListener: (tx: Queryable, jobId: string) => Promise<unknown> = () => Promise.resolve();

  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly topics: TopicRegistry,
    private readonly wakeups: Wakeups,
  ) {}

  /** Returns the job's id. */
  async sync(resource: ResourceToSync): Promise<string> {
    return this.enqueue(await this.jobFor(resource));
  }

  /** Validates the request and returns its job. It queues nothing. */
  async jobFor(
    { topic: name, id, sellerId, app: appName, parentId }: ResourceToSync,
    flags: SyncFlags = { $live: true },
  ): Promise<NewJob<SyncPayload>> {
    const app = appName === undefined ? this.settings.defaultApplication : this.settings.applications.get(appName);
    if (!app) throw new BadRequestException(`The application ${appName} is not in the settings`);
    const topic = this.topics.find(name) ?? this.topics.all().find(({ kind }) => kind === name);
    if (!topic) throw new BadRequestException(`No module handles the topic ${name}`);
    if (!isIdOf(topic, id)) throw new BadRequestException(`id does not have the form of the topic ${topic.name}`);

    // Such a topic adds a fact that no fetch can confirm: syncing a fraud alert would raise one.
    const stored = this.topics.find(kindOfTopic(topic)) ?? topic;
    if (stored !== topic && !stored.isRetired)
      throw new BadRequestException(`Only Mercado Pago creates a ${topic.name}. Sync the ${stored.name}.`);

    const reading = topic.manualHints ? await this.readWithParent(topic, id, parentId) : readBareId(topic, id);
    if (!reading)
      throw new BadRequestException(`An id is not enough to fetch a ${topic.name}. Replay its notification.`);
    const seller = sellerId ?? reading.sellerId ?? null;
    return syncJob({ app, seller, topic, id, origin: 'admin', hints: reading.hints, flags });
  }

  /** Returns `undefined` for a request that `jobFor` refuses. */
  jobIfPossible(resource: ResourceToSync, flags?: SyncFlags): Promise<NewJob<SyncPayload> | undefined> {
    return this.jobFor(resource, flags).catch((error: unknown) => {
      if (error instanceof BadRequestException) return undefined;
      throw error;
    });
  }

  /** The topics under which this id alone can be synced. Retired topics come last. */
  async topicsFor(id: string): Promise<Topic[]> {
    const possible: Topic[] = [];
    for (const topic of this.topics.all())
      if (await this.jobIfPossible({ topic: topic.name, id })) possible.push(topic);
    return possible.sort((one, other) => Number(one.isRetired ?? false) - Number(other.isRetired ?? false));
  }

  /** Replays a sync or a scheduled re-fetch, whether or not a notification caused it. Returns the job's id. */
  async replayJob(id: string): Promise<string> {
    const [job] = await this.database.query<NewJob<SyncPayload>>(`${SYNC_JOBS} AND id = $1`, [id]);
    if (!job) throw new NotFoundException(`There is no unfinished job ${id}`);
    return this.enqueue(job);
  }

  /** Only a job that is dead, waiting or declined can be discarded. */
  async discardJob(id: string): Promise<void> {
    const isStopped = `job.state <> 'ready' OR job.id IN (SELECT id FROM recibo.jobs WHERE id = $1 AND declined)`;
    await this.database.transaction(async (tx) => {
      const deleted = await tx.query(
        `${deleteJobsWhere(`job.id = $1 AND payload ? '$target' AND (${isStopped})`)} RETURNING 1`,
        [id],
      );
      if (deleted.length === 0) throw new NotFoundException(`There is no dead, waiting or undeclared job ${id}`);
      await this.discardListener(tx, id);
    });
  }

  /** The listener runs in the transaction that discards a job. */
  onDiscard(listener: (tx: Queryable, jobId: string) => Promise<unknown>): void {
    this.discardListener = listener;
  }

  async deadJobIds(): Promise<string[]> {
    const dead = await this.database.query<{ id: string }>(`${SYNC_JOBS} AND state = 'dead' ORDER BY id`);
    return dead.map(({ id }) => id);
  }

  /** Call it after you enqueue sync jobs in your own SQL statement. */
  async afterEnqueue(jobs: readonly NewJob<SyncPayload>[]): Promise<void> {
    for (const queue of new Set(jobs.map((job) => job.queue))) this.wakeups.wake(queue);
    // The sync schedules another re-fetch if the resource is still open.
    await this.database.query(CLEAR_DEAD_REFETCHES, [JSON.stringify(jobs.map(({ payload }) => payload.$target))]);
  }

  private async readWithParent(topic: Topic, id: string, parentId: string | undefined): Promise<TopicReading> {
    const [row] = await this.database.find(ResourceRow, { where: { id, kind: kindOfTopic(topic) } });
    const hints = topic.manualHints?.(parentId, row?.state as ResourceState | undefined);
    if (!hints)
      throw new BadRequestException(
        `An id is not enough to fetch a ${topic.name}. Send its ${topic.parentKind}'s id as parentId.`,
      );
    return { hints };
  }

  private async enqueue(job: NewJob<SyncPayload>): Promise<string> {
    const [queued] = await this.database.query<{ id: string }>(ENQUEUE, [JSON.stringify([job])]);
    await this.afterEnqueue([job]);
    return queued!.id;
  }
}

/** What the topic reads from a notification that has only an id. Returns `undefined` if the topic needs more. */
function readBareId(topic: Topic, id: string): TopicReading | undefined {
  try {
    const reading = topic.read?.({
      query: new URLSearchParams({ type: topic.name, 'data.id': id }),
      body: new Fields({}),
    });
    return reading?.id === null ? undefined : (reading ?? {});
  } catch {
    return undefined;
  }
}
