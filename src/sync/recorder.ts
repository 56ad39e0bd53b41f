import { Injectable } from '@nestjs/common';
import { EventLog, type NewEvent } from '../events/index.js';
import { Batcher } from '../platform/database/batcher.js';
import { isDatabaseUnavailable } from '../platform/database/database-error.js';
import type { Transaction } from '../platform/database/database.js';
import { lock } from '../platform/database/locks.js';
import { JobQueue } from '../platform/queue/job-queue.js';
import { LeaseLost } from '../platform/queue/lease.js';
import { Settings } from '../platform/settings/settings.js';
import { clockOffsetMs } from '../platform/values/clock.js';
import { Fields } from '../platform/values/fields.js';
import { SAVE_ANOMALIES } from './anomalies/anomalies.sql.js';
import { confirmationMs, type Known, type Weighed, weighResponse } from './anomalies/weigh-response.js';
import { MARK } from './erasure/erasures.sql.js';
import { anonymous, subjectOf, subjectsCovering } from './erasure/subjects.js';
import { type Followed, leadJob, newLeads, SAVE_LEADS } from './leads/leads.js';
import { modeOf, type Observation, resourceKey, toEvent } from './observation.js';
import { LOAD_KNOWN, type Loaded } from './recorder.sql.js';
import type { ResourceState } from './resource-type.js';
import { responseOf } from './storage/packed-response.js';
import { type ResourceToSave, saveResources } from './storage/save-resources.js';
import { syncAgain } from './sync-job.js';
import { originOf, type SyncPayload } from './sync-payload.js';
import { TopicRegistry } from './topic-registry.js';

/** `yieldsTo` is the payload of an urgent job that must run first. In that case nothing was recorded. */
export type Recorded<State> = Weighed<State> | { yieldsTo: SyncPayload };

type ErasedListener = (tx: Transaction, resourceIds: string[]) => Promise<unknown>;

/** `undefined` if the lease was lost. */
type Result = Recorded<ResourceState> | undefined;

/** One resource of a batch, which may have several observations. */
interface Entry {
  seen: Observation;
  before: Known<ResourceState>;
  known: Known<ResourceState>;
  followed: Followed | null;
  isErased: boolean;
}

/** Stores the fetched resources, their events and their projections in one transaction. Concurrent syncs share it. */
@Injectable()
export class Recorder {
  private readonly batcher = new Batcher<Observation, Result>({
    run: (observations) => this.recordAll(observations),
    maxSize: 128,
    overlap: { batches: 2, fromSize: 128 },
    affectsAll: isDatabaseUnavailable,
  });
  private readonly confirmMs: number;
  private eraseNotifications: ErasedListener = () => Promise.resolve();

  constructor(
    private readonly log: EventLog,
    private readonly settings: Settings,
    private readonly topics: TopicRegistry,
    private readonly jobs: JobQueue,
  ) {
    this.confirmMs = confirmationMs(settings);
  }

  async record<State extends ResourceState>(observation: Observation<State>): Promise<Recorded<State>> {
    // The state must equal what the database will return. Otherwise an `undefined` in it would always look like a change.
    const state = JSON.parse(JSON.stringify(observation.state)) as State;
    const result = await this.batcher.add({ ...observation, state });
    if (!result) throw new LeaseLost();
    return result as Recorded<State>;
  }

  /** The listener receives the erased resources that were fetched again, because a new notification may be the cause. */
  onErased(listener: ErasedListener): void {
    this.eraseNotifications = listener;
  }

  private async recordAll(batch: Observation[]): Promise<Result[]> {
    let results: Result[] = [];
    await this.log.transaction(async (tx) => {
      const entries = new Map<string, Entry>();
      const events: NewEvent[] = [];
      results = (await load(tx, batch)).map((loaded, index) => this.weigh(batch[index]!, loaded, entries, events));
      const resources = [...entries.values()];
      await this.save(tx, resources);
      await this.queueLeads(tx, resources);
      await this.keepErased(tx, resources);
      return events;
    });
    return results;
  }

  private weigh(seen: Observation, loaded: Loaded, entries: Map<string, Entry>, events: NewEvent[]): Result {
    if (!loaded.leased) return undefined;
    const yieldsTo = loaded.urgent?.find(
      ({ $target }) => $target.app === seen.account.app && seen.yieldsTo.includes($target.topic),
    );
    if (yieldsTo) return { yieldsTo };

    const earlier = entries.get(resourceKey(seen));
    const before = earlier?.before ?? toKnown(loaded);
    const isErased =
      loaded.erased.length > 0 && subjectsCovering(seen.type.kind, seen).some((one) => loaded.erased.includes(one));
    const omits = isErased || this.settings.personalData === 'omit';
    const { state, response, extraEvents } = omits ? anonymous(seen) : seen;
    const { stored, anomaly } = earlier?.known ?? before;
    const known = { stored: omits && stored ? anonymous(stored) : stored, anomaly };
    const fetched = {
      state,
      response,
      extraEvents,
      sellerId: seen.account.sellerId,
      at: Math.floor(loaded.now) + clockOffsetMs(),
    };
    const weighed = weighResponse(seen.type, known, fetched, this.confirmMs);

    const { followed } = loaded;
    entries.set(resourceKey(seen), { seen, before, known: weighed.known, followed, isErased });
    events.push(...weighed.drafts.map((draft) => toEvent(seen, weighed.known.stored!, draft, new Date(fetched.at))));
    return weighed;
  }

  private async save(tx: Transaction, entries: readonly Entry[]): Promise<void> {
    const changed = entries.filter(({ before, known }) => known.stored !== before.stored);
    await saveResources(tx, changed.map(toResource));
    const anomalous = entries.filter(({ before, known }) => before.anomaly ?? known.anomaly);
    if (anomalous.length > 0)
      await tx.query(SAVE_ANOMALIES, [JSON.stringify(anomalous.map(toAnomalyRow)), this.confirmMs]);
  }

  /** A new resource of an erased buyer is marked as erased too. That also covers the resources that refer to it later. */
  private async keepErased(tx: Transaction, entries: readonly Entry[]): Promise<void> {
    const erased = entries
      .filter(({ isErased }) => isErased)
      .map(({ seen }) => ({ kind: seen.type.kind, id: seen.state.id }));
    if (erased.length === 0) return;
    await tx.query(MARK, [erased.map(subjectOf)]);
    await this.eraseNotifications(
      tx,
      erased.map(({ id }) => id),
    );
  }

  /** Runs in the transaction that records the leads' source, so that no crash can lose a lead. */
  private async queueLeads(tx: Transaction, entries: readonly Entry[]): Promise<void> {
    const found = entries.flatMap(({ seen, known: { stored }, followed }) =>
      stored ? newLeads(this.topics, seen.type.kind, stored, followed).map((lead) => ({ seen, lead })) : [],
    );
    if (found.length === 0) return;
    const rows = found.map(({ seen: { state, type, account }, lead }) => ({
      ...lead,
      id: state.id,
      kind: type.kind,
      sellerId: account.sellerId,
      topic: lead.topic.name,
    }));
    await tx.query(SAVE_LEADS, [JSON.stringify(rows)]);
    const jobs = found
      .filter(({ seen, lead }) => !seen.topicsRun.includes(lead.topic.name))
      .map(({ seen: { state, type, account, job }, lead }) => {
        const app = this.settings.applications.get(account.app)!;
        return leadJob(
          { app, seller: account.sellerId, kind: type.kind, id: state.id, origin: originOf(job.payload) },
          lead,
        );
      });
    await this.jobs.enqueue(jobs, tx);
  }
}

async function load(tx: Transaction, batch: readonly Observation[]): Promise<Loaded[]> {
  await lock(tx, batch.map(resourceKey));
  return tx.query<Loaded>(LOAD_KNOWN, [
    batch.map(({ state }) => state.id),
    batch.map(({ type }) => type.kind),
    batch.map(({ account }) => account.sellerId),
    batch.map(({ job }) => job.id),
    batch.map(({ job }) => job.token),
    batch.flatMap((seen) => subjectsCovering(seen.type.kind, seen)),
  ]);
}

function toKnown(loaded: Loaded): Known<ResourceState> {
  const { state, revision, eventKeys, anomaly } = loaded;
  const stored = state ? { state, revision, eventKeys, response: new Fields(responseOf(loaded)) } : undefined;
  return { stored, anomaly: anomaly ?? undefined };
}

function toResource({ seen: { type, account }, known }: Entry): ResourceToSave {
  const { state, revision, response } = known.stored!;
  const { sellerId, app } = account;
  const { kind, packsResponse = false } = type;
  return { kind, sellerId, app, mode: modeOf(response, account), revision, state, response, packsResponse };
}

function toAnomalyRow({ seen: { type, account, state, job }, known }: Entry): object {
  return { id: state.id, kind: type.kind, sellerId: account.sellerId, ...known.anomaly, job: syncAgain(job) };
}
