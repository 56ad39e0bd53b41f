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
  /** It has the topic's form, so it is safe in a path. */
  readonly id: string;
  readonly app: string;
  readonly sellerId: string;
  /** @internal What happened before this is historical. */
  readonly cutover: Date;
  /** What the topic's `read` kept of the notifications. Nobody signed it: it may guide a fetch, never decide. */
  readonly hints: Fields;

  /** GETs a path of Mercado Pago's API with the seller's token. Let its errors through: they decide the retries. */
  fetch(path: string, options?: FetchOptions): Promise<Fields>;

  /**
   * Stores the state and emits its events, unless a newer one is stored. Returns the state that stands.
   * `extraEvents` are for facts that no state shows.
   */
  record<State extends ResourceState>(
    type: ResourceType<State>,
    state: State,
    answer: Fields,
    extraEvents?: readonly EventDraft[],
  ): Promise<State>;

  stored<State extends ResourceState>(type: ResourceType<State>, id: string): Promise<State | undefined>;

  /** @internal This seller's newest 100 resources with an external reference. */
  storedWith<State extends ResourceState>(type: ResourceType<State>, externalReference: string): Promise<State[]>;

  /** Syncs another of this seller's resources now, and returns what its handler returns. */
  run<Result>(command: SyncCommandClass<Result>, id: string): Promise<Result>;

  /** The same by a topic's name, for a resource whose module the caller does not import. */
  runTopic(name: string, id: string): Promise<void>;

  /** Has another resource synced as a job of its own. With `sellerId`, only if that seller's token is at hand. */
  enqueue(command: SyncCommandClass, id: string, options?: { sellerId?: string }): Promise<void>;

  /**
   * Asks for a re-fetch, though no notification comes. `soon` is a few re-fetches over about two minutes, for what was
   * notified and does not show yet; `later` slows down to one a day. Each re-fetch must ask for the next.
   * `giveUpAfterMs` counts from the resource's latest notification.
   */
  lookAgain(when: 'soon' | 'later' | Date, giveUpAfterMs?: number): void;
}

/** The base of the one command that each topic has. */
export abstract class SyncCommand<Result = void> extends Command<Result> {
  constructor(readonly sync: Sync) {
    super();
  }
}

export type SyncCommandClass<Result = unknown> = new (sync: Sync) => SyncCommand<Result>;
