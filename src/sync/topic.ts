import { applyDecorators, SetMetadata } from '@nestjs/common';
import { CommandHandler } from '@nestjs/cqrs';
import type { Fields } from '../platform/values/fields.js';
import type { Follow } from './leads/follow.js';
import type { ResourceState } from './resource-type.js';
import type { SyncCommandClass } from './sync.js';
import type { TopicSearch } from './topic-search.js';

export const TOPIC = 'recibo:topic';

export const NUMERIC_ID = /^\d{1,20}$/;

/** A notification as it was received. `body` is empty when it was missing or unreadable. */
export interface Wire {
  readonly query: URLSearchParams;
  readonly body: Fields;
}

/** What a topic's `read` returns. For an omitted field, Recibo reads the notification in the default way. */
export interface TopicReading {
  /** Null means that the notification names no resource. */
  readonly id?: string | null;
  /** Default: the body's `user_id`, else the query's `seller` or `cliente`. */
  readonly sellerId?: string | null;
  /** Passed to the handler as `sync.hints`. When notifications share a fetch, their hints are merged and later values win. */
  readonly hints?: Readonly<Record<string, string | number | boolean | null | undefined>>;
  /** @internal How far the notified state has advanced. When notifications share a fetch, the highest rank is kept. */
  readonly rank?: readonly number[];
}

/**
 * For a topic whose body has the resource's id in `id`, where other topics have the notification's id. The default
 * places take priority.
 */
export function topLevelId({ query, body }: Wire): string | undefined {
  const usual = query.get('data.id') || query.get('id') || body.object('data').text('id') || body.text('resource');
  return usual ? undefined : (body.text('id') ?? undefined);
}

/** The options of `@TopicHandler`. */
export interface TopicOptions {
  /** The canonical name. */
  readonly name: string;
  /** Other values of `type` or `topic` that mean the same. */
  readonly aliases?: readonly string[];
  /** The kind of resource that it stores, when that is not its name. */
  readonly kind?: string;
  /** The form of its ids. A notification with any other id is ignored. */
  readonly idPattern: RegExp;
  /** Its jobs run before any backlog. */
  readonly urgent?: boolean;
  /** Its job ends, instead of waiting, when the seller has never connected. */
  readonly skipsUnknownSellers?: boolean;
  /** Syncs its resources from the payments that refer to them. See `followPayments`. */
  readonly follows?: readonly Follow[];
  /** Lets sweeps and backfills find its resources. */
  readonly search?: TopicSearch;
  /**
   * @internal The kind that its resources belong to, such as an invoice's subscription. The hint `parentId` has the
   * parent's id.
   */
  readonly parentKind?: string;
  /** @internal A topic of a retired API. Its name is also the kind that a current topic stores. */
  readonly isRetired?: boolean;
  /** Reads the id, the seller or hints from a notification whose format is particular to this topic. */
  read?(wire: Wire): TopicReading;
  /**
   * @internal The hints of a manual sync, for a topic that needs more than an id. Returns `undefined` if the sync
   * cannot run.
   */
  manualHints?(parentId: string | undefined, stored: ResourceState | undefined): TopicReading['hints'];
}

export interface Topic extends TopicOptions {
  readonly command: SyncCommandClass;
}

/**
 * Registers a topic, and marks the handler of its command.
 *
 * @example
 * export class SyncPayout extends SyncCommand {}
 *
 * @TopicHandler(SyncPayout, { name: 'payout', idPattern: /^\d+$/ })
 * export class SyncPayoutHandler {
 *   async execute({ sync }: SyncPayout): Promise<void> {
 *     const response = await sync.fetch(`/v1/payouts/${sync.id}`);
 *     await sync.record(PAYOUT, readPayout(response), response);
 *   }
 * }
 */
export function TopicHandler(command: SyncCommandClass, options: TopicOptions): ClassDecorator {
  return applyDecorators(CommandHandler(command), SetMetadata(TOPIC, { ...options, command }));
}

/** The kind of resource that a topic stores. */
export function kindOfTopic({ kind, name }: TopicOptions): string {
  return kind ?? name;
}

export const MAX_ID_LENGTH = 128;

const PATH_SEGMENT = /^[\w-][\w.-]*$/;

/** Whatever a topic's own pattern allows, an id is one short segment of a path. */
export function isIdOf(topic: TopicOptions, id: string): boolean {
  return id.length <= MAX_ID_LENGTH && PATH_SEGMENT.test(id) && id.search(topic.idPattern) >= 0;
}
