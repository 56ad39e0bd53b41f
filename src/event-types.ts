// `recibo/events`. Whatever is exported here is promised to keep working.
// Neither its code nor its types may reach another package, so an event's file imports no folder's index.
import * as classes from './event-classes.js';
import { EventEnvelope } from './events/recibo-event.js';

export type { EventEnvelope };

type Classes = typeof classes;

type PlainEvent<Class> = Class extends { type: infer Type extends string; prototype: { data: infer Data } }
  ? EventEnvelope<Data> & { readonly type: Type }
  : never;

/**
 * Any event that Recibo records, as plain data. Checking `type` narrows `data`.
 *
 * @example
 * if (event.type === 'receivable.paid') ship(event.data.receivable.reference);
 */
export type AnyEvent = PlainEvent<Classes[keyof Classes]>;

/** The name of an event type, such as `payment.approved`. */
export type EventType = AnyEvent['type'];

/** The event with this type, such as `EventOf<'receivable.paid'>`. */
export type EventOf<Type extends EventType> = Extract<AnyEvent, { type: Type }>;

/** Every event type that this release emits. */
export const EVENT_TYPES: readonly EventType[] = Object.values(classes).flatMap((event) =>
  'type' in event ? [event.type] : [],
);

/** False for an event of a later release, or of your own module. It reads only `type`: verify the signature first. */
export function isKnownEvent(event: unknown): event is AnyEvent {
  const { type } = Object(event) as { type?: unknown };
  return EVENT_TYPES.some((known) => known === type);
}
