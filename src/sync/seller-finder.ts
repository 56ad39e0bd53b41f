import { Injectable } from '@nestjs/common';
import { isRefusal, LeftToLiveProcess, SellerNotConnected } from '../mercadopago/index.js';
import { Retention } from '../platform/database/retention.js';
import type { NewJob } from '../platform/queue/job.js';
import { PeriodicTasks } from '../platform/queue/periodic-tasks.js';
import { businessNow } from '../platform/values/clock.js';
import { Fields } from '../platform/values/fields.js';
import { confirmationMs } from './anomalies/weigh-response.js';
import type { RefetchRequest } from './refetch-schedule.js';
import { FETCH_QUEUES } from './sync-job.js';
import type { SyncTarget } from './sync-payload.js';
import { ResponseWithheld, SyncServices } from './sync-session.js';
import { kindOfTopic, type Topic } from './topic.js';

/** A job that fails with this error waits until Recibo finds the seller who has its resource. */
export class SellerUnknown extends Error {
  constructor({ topic, id }: SyncTarget, tried: number) {
    super(`The notification names no seller, and none of the ${tried} accounts that were tried has the ${topic} ${id}`);
  }
}

export const SELLER_UNKNOWN = 'seller_unknown';

/** The maximum number of connected sellers whose tokens are tried for one resource. */
const MAX_CANDIDATES = 20;
/** The minimum wait before the same tokens are tried again: this multiple of `RECIBO_RETRY_BASE_MS` for each token. */
const GAP_PER_TOKEN = 10;
/** Represents the application's own account among the sellers' ids. */
const OWN = '';

/**
 * Returns the sellers who have the resource. Otherwise, those who have its parent. Otherwise, those who have a resource
 * that refers to it.
 */
const OWNERS = `
  WITH found AS (
    SELECT 1 AS step, seller_id FROM recibo.resources WHERE id = $1 AND kind = $2 AND app = $3
    UNION SELECT 2, seller_id FROM recibo.resources
      WHERE id = $5 AND kind = $6 AND app = $3 AND state ->> 'isSale' IS DISTINCT FROM 'false'
    UNION SELECT 3, l.seller_id FROM recibo.leads l
      JOIN recibo.resources r ON (r.id, r.kind, r.seller_id) = (l.source_id, l.source_kind, l.seller_id)
      WHERE target_id = $1 AND topic = $4 AND app = $3
  )
  SELECT seller_id AS "sellerId" FROM found WHERE step = (SELECT min(step) FROM found)`;

/** The sellers who most recently had a new resource of this kind, or of its parent's. */
const RECENT_USERS = `
  SELECT seller_id AS "sellerId" FROM unnest($1::text[]) AS wanted (kind), LATERAL (
    SELECT seller_id, position, app FROM recibo.resources WHERE kind = wanted.kind ORDER BY position DESC LIMIT 5000) recent
  WHERE app = $2 GROUP BY seller_id ORDER BY max(position) DESC`;

/** Returns no row once the tokens may be tried again. Each interval is at least as long as all the earlier ones together. */
const TRIED = `
  SELECT tried FROM recibo.seller_probes WHERE resource_id = $1 AND topic = $2 AND app = $3
    AND now() - last_at < greatest(last_at - first_at, cardinality(tried) * $4 * interval '1 ms')`;

const NOTE_TRIED = `
  INSERT INTO recibo.seller_probes (resource_id, topic, app, tried) VALUES ($1, $2, $3, $4)
  ON CONFLICT (resource_id, topic, app) DO UPDATE SET tried = excluded.tried, last_at = now()`;

const NOW_KNOWN = `
  SELECT queue, key, lane, priority, payload FROM recibo.jobs j
  WHERE queue = ANY ($1) AND state = 'waiting' AND failure = '${SELLER_UNKNOWN}' AND EXISTS (
    SELECT FROM recibo.resources
    WHERE id = payload #>> '{$target,id}' AND kind = $2::jsonb ->> (payload #>> '{$target,topic}') AND app = payload #>> '{$target,app}')
  LIMIT 500`;

/** Finds the seller of a resource, when its notification names no seller and the application has several. */
@Injectable()
export class SellerFinder {
  constructor(
    private readonly services: SyncServices,
    tasks: PeriodicTasks,
    retention: Retention,
  ) {
    retention.add({ table: 'recibo.seller_probes', timeColumn: 'last_at', days: 30 });
    if (![...services.settings.applications.values()].some(({ oauth }) => oauth)) return;
    tasks.add({
      name: 'resume syncs whose seller is now known',
      intervalMs: services.settings.timings.upkeepMs,
      run: () => this.resumeKnown(),
    });
  }

  /** Whether the job names no seller, in an application that can have several. */
  mustFindSeller({ app, seller }: SyncTarget): boolean {
    return seller === null && this.services.settings.applications.get(app)?.oauth !== undefined;
  }

  /** Uses only stored data. It makes no call to Mercado Pago. */
  async owners({ id, app }: SyncTarget, topic: Topic, hints: Fields): Promise<string[]> {
    const parameters = [id, kindOfTopic(topic), app, topic.name, hints.text('parentId'), topic.parentKind];
    const owners = await this.services.database.query<{ sellerId: string }>(OWNERS, parameters);
    return owners.map(({ sellerId }) => sellerId);
  }

  /** Calls `sync` with the most likely tokens, until one of them can read the resource. */
  async probe(
    target: SyncTarget,
    topic: Topic,
    sync: (seller: string | null) => Promise<void>,
    onlyOwn: boolean,
  ): Promise<void> {
    const { database, settings } = this.services;
    const key = [target.id, topic.name, target.app];
    const [recent] = await database.query<{ tried: string[] }>(TRIED, [...key, GAP_PER_TOKEN * settings.retryBaseMs]);
    const tried = recent?.tried ?? [];
    const untried = (await this.candidates(target.app, topic)).filter(
      (seller) => !tried.includes(seller) && (seller === OWN || !onlyOwn),
    );
    const outages: unknown[] = [];
    for (const seller of untried) {
      try {
        return await sync(seller === OWN ? null : seller);
      } catch (error) {
        // The resource belongs to this seller, and the failure has another cause.
        if (
          error instanceof ResponseWithheld ||
          error instanceof LeftToLiveProcess ||
          (await this.owners(target, topic, new Fields({}))).length > 0
        )
          throw error;
        if (isRefusal(error) || error instanceof SellerNotConnected) tried.push(seller);
        else outages.push(error);
      }
    }
    if (untried.length > outages.length) await database.query(NOTE_TRIED, [...key, tried]);
    throw outages[0] ?? new SellerUnknown(target, tried.length);
  }

  /** A resource can appear after its notification. So the tokens are tried again a few times, with no new notification. */
  retryRequest(): RefetchRequest {
    const { settings } = this.services;
    const when = new Date(businessNow() + GAP_PER_TOKEN * settings.retryBaseMs);
    return { when, giveUpAfterMs: confirmationMs(settings) };
  }

  private async candidates(app: string, topic: Topic): Promise<string[]> {
    const { accounts, database, settings } = this.services;
    const newestFirst = (await accounts.connectedIds(app)).toReversed();
    const connected = new Set(newestFirst);
    const users = await database.query<{ sellerId: string }>(RECENT_USERS, [
      [kindOfTopic(topic), topic.parentKind],
      app,
    ]);
    const likeliest = users.map(({ sellerId }) => sellerId).filter((sellerId) => connected.has(sellerId));
    // A seller who has just connected has nothing stored yet, so some places are kept for the newest.
    const sellers = [...new Set([...likeliest.slice(0, MAX_CANDIDATES - 5), ...newestFirst])].slice(0, MAX_CANDIDATES);
    return settings.applications.get(app)?.accessToken ? [OWN, ...sellers] : sellers;
  }

  private async resumeKnown(): Promise<void> {
    const { database, jobs, topics } = this.services;
    const kinds = Object.fromEntries(topics.all().map((topic) => [topic.name, kindOfTopic(topic)]));
    await jobs.enqueue(await database.query<NewJob>(NOW_KNOWN, [FETCH_QUEUES, JSON.stringify(kinds)]));
  }
}
