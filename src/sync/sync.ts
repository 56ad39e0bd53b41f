import { Command } from '@nestjs/cqrs';
import type { Fields } from '../platform/values/fields.js';
import type { EventDraft, ResourceState, ResourceType } from './resource-type.js';

/** The options of `Sync.fetch`. */
export interface FetchOptions {
  query?: Readonly<Record<string, string>>;
  headers?: Readonly<Record<string, string>>;
}

/** One sync of one resource, for one seller: all that a topic's handler needs. */
export interface Sync {
  /** The resource's id. It matches the topic's `idPattern`, and is safe in a path. */
  readonly id: string;
  readonly app: string;
  readonly sellerId: string;
  /** @internal What happened before this is historical. */
  readonly cutover: Date;
  /**
   * What the topic's `read` kept from the notifications. Hints are not signed: use them to guide a fetch, never to
   * decide a state.
   */
  readonly hints: Fields;

  /** GETs a path of Mercado Pago's API with the seller's token. Do not catch its errors: they decide the retries. */
  fetch(path: string, options?: FetchOptions): Promise<Fields>;

  /**
   * Stores the state and emits its events, unless a newer state is stored. Returns the state that is stored afterwards.
   * `extraEvents` are for facts that no state shows.
   */
  record<State extends ResourceState>(
    type: ResourceType<State>,
    state: State,
    answer: Fields,
    extraEvents?: readonly EventDraft[],
  ): Promise<State>;

  /** Returns this seller's stored state of a resource, with no fetch. */
  stored<State extends ResourceState>(type: ResourceType<State>, id: string): Promise<State | undefined>;

  /** @internal This seller's newest 100 resources with an external reference. */
  storedWith<State extends ResourceState>(type: ResourceType<State>, externalReference: string): Promise<State[]>;

  /** Syncs another of this seller's resources now, and returns what its handler returns. */
  run<Result>(command: SyncCommandClass<Result>, id: string): Promise<Result>;

  /** Like `run`, but by the topic's name. Use it for a resource whose module you do not import. */
  runTopic(name: string, id: string): Promise<void>;

  /** Queues a separate job to sync another resource. With `sellerId`, it does so only if Recibo has that seller's token. */
  enqueue(command: SyncCommandClass, id: string, options?: { sellerId?: string }): Promise<void>;

  /**
   * Schedules a re-fetch that needs no notification. `soon` makes a few re-fetches over about two minutes, for a
   * notified change that the API does not show yet. `later` slows down to one a day. Each re-fetch must request the
   * next. `giveUpAfterMs` counts from the resource's latest notification.
   */
  lookAgain(when: 'soon' | 'later' | Date, giveUpAfterMs?: number): void;
}

/** The base class of a topic's command. Each topic has one command. */
export abstract class SyncCommand<Result = void> extends Command<Result> {
  constructor(readonly sync: Sync) {
    super();
  }
}

export type SyncCommandClass<Result = unknown> = new (sync: Sync) => SyncCommand<Result>;
