import { randomUUID } from 'node:crypto';
import { businessNow } from '../platform/values/clock.js';
import { onceOnlyEventId } from './event-id.js';
import type { EventClass, EventEnvelope, ReciboEvent } from './recibo-event.js';

/** An event that is about to be recorded. */
export interface NewEvent {
  event: ReciboEvent;
  /** Unique for its resource: the database refuses a second event with the same one. */
  key: string;
  /** Whether its deliveries go ahead of a handler's backlog. */
  urgent: boolean;
}

export type EventFacts = Omit<EventEnvelope, 'id' | 'type' | 'version' | 'recordedAt'>;

/**
 * An event that happens `once` gets the same id whenever it is made. One that can recur has `@` and a revision in its
 * key, and gets a random id: after a restore, the same revision can stand for a different change.
 */
export function newEvent(
  Event: EventClass,
  key: string,
  facts: EventFacts,
  once: boolean = !key.includes('@'),
): NewEvent {
  const { occurredAt, app, sellerId, mode, resource, origin, historical, data } = facts;
  const id = once ? onceOnlyEventId(facts, key) : randomUUID();
  const [type, version, recordedAt] = [Event.type, Event.version ?? 1, new Date(businessNow()).toISOString()];
  const envelope = {
    id,
    type,
    version,
    occurredAt,
    recordedAt,
    app,
    sellerId,
    mode,
    resource,
    origin,
    historical,
    data,
  };
  return { event: new Event(envelope as EventEnvelope<never>), key, urgent: Event.urgent ?? false };
}

/** The field of an event's `data` that holds its resource's state: the kind, in camel case. */
export function stateName(kind: string): string {
  return kind.replace(/_(.)/g, (_match, letter: string) => letter.toUpperCase());
}
