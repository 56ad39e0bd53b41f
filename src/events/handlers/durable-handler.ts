import { Injectable, SetMetadata, type Type } from '@nestjs/common';
import type { PoolClient } from 'pg';
import type { EntityManager } from 'typeorm';
import type { EventClass, ReciboEvent } from '../index.js';

export const DURABLE_HANDLER = 'recibo:durable-handler';

/** A `pg` client that also serves as a pool of one connection. `release` and `end` do nothing. */
export type HandlerClient = { connect(): Promise<HandlerClient>; end(): Promise<void> } & PoolClient;

/** The second argument of a handler's `handle` method. */
export interface HandlerContext {
  /** Inside the delivery's transaction: what is written through it takes effect exactly once. */
  readonly manager: EntityManager;
  /**
   * The same transaction for pg, Kysely and Drizzle. A transaction that is begun on it is a savepoint. It refuses
   * queries once the attempt has ended.
   *
   * @example
   * await drizzle(client).insert(shipments).values({ reference: event.resource.id });
   */
  readonly client: HandlerClient;
  /** Starts at 1. */
  readonly attempt: number;
  /** Fires at the time-out, and when the process must stop. Pass it to `fetch` and the like. */
  readonly signal: AbortSignal;
  /**
   * Whether a later event of this resource and mode was already recorded when this attempt began. It may be of any
   * type, also one that this handler does not take. So return early on it only in a handler that takes every event of
   * the resource, and act on the state in the last one.
   */
  readonly superseded: boolean;
}

/** The options of `@DurableHandler`. */
export interface HandlerOptions {
  /** Attempts before a delivery is dead. Default 20, which takes about two and a half hours. */
  readonly maxAttempts?: number;
  /** The first delay between attempts; it doubles up to 15 minutes. Default: `RECIBO_RETRY_BASE_MS`. */
  readonly retryBaseMs?: number;
  /** How long one attempt may take. Default 30,000. */
  readonly timeoutMs?: number;
  /** How many resources it works on at once in each process, each with a connection of its own. Default 4. */
  readonly concurrency?: number;
  /** Whether it also takes events from before the cut-over. Default false. */
  readonly historical?: boolean;
  /** Whether it takes live events, test events or both. Default: the installation's mode. */
  readonly mode?: 'live' | 'test' | 'all';
  /** A new handler starts from now. This also sends it, once, the recorded events that occurred from this date. */
  readonly from?: Date | string;
}

export interface Handles<Event> {
  handle(event: Event, context: HandlerContext): Promise<unknown> | void;
}

export interface HandlerMetadata extends HandlerOptions {
  name: string;
  /** Classes, or patterns such as `payment.*`. Every type when missing. */
  events: readonly (EventClass | string)[] | undefined;
  /** False for a handler that does not write to this database. It holds no connection while it waits for another system. */
  transactional: boolean;
}

/** A handler that is typed for one class may take another class with the same data. */
type OfAnyType<Event> = Event extends unknown ? Omit<Event, 'type'> & { readonly type: never } : never;

/** It is a property because TypeScript compares methods loosely, and would accept a handler of another event. */
type StrictlyHandles<Event> = { handle: (event: OfAnyType<Event>, context: HandlerContext) => unknown };

/**
 * Calls a provider's `handle` for each of these events, at least once and in order for each resource. A call that
 * throws is retried. Progress is stored under `name`, so the name must stay the same across releases.
 *
 * @example
 * @DurableHandler('ship-order', ReceivablePaid, { timeoutMs: 10_000 })
 * export class ShipOrder {
 *   async handle(event: ReceivablePaid, { manager }: HandlerContext): Promise<void> {
 *     await manager.update(Order, { reference: event.resource.id }, { status: 'shipping' });
 *   }
 * }
 */
export function DurableHandler<Class extends EventClass>(
  name: string,
  events: Class | readonly Class[],
  options?: HandlerOptions,
): (handler: Type<StrictlyHandles<InstanceType<Class>>>) => void;
/** Takes every event, also of types that are added later. */
export function DurableHandler(
  name: string,
  events: '*',
  options?: HandlerOptions,
): (handler: Type<StrictlyHandles<ReciboEvent>>) => void;
export function DurableHandler(
  name: string,
  events: EventClass | readonly EventClass[] | '*',
  options: HandlerOptions = {},
): (handler: Type) => void {
  return markHandler({ ...options, name, events: events === '*' ? undefined : [events].flat(), transactional: true });
}

export function markHandler(metadata: HandlerMetadata): (handler: Type) => void {
  return (handler) => {
    if (Reflect.hasOwnMetadata(DURABLE_HANDLER, handler)) {
      throw new Error(`${handler.name} has two @DurableHandler decorators. Give one of them a list of events.`);
    }
    if (!Reflect.hasOwnMetadata('__injectable__', handler)) Injectable()(handler);
    SetMetadata(DURABLE_HANDLER, metadata)(handler);
  };
}
