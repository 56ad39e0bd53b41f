import type { EventClass, EventEnvelope, NewEvent } from '../../events/index.js';
import * as classes from './receivable.events.js';

/** A `NewEvent` as JSON. */
export type UnsentEvent = Omit<NewEvent, 'event'> & { event: EventEnvelope<never> };

const BY_TYPE = new Map<string, EventClass>(
  Object.values(classes).flatMap((one) => ('type' in one ? [[one.type, one]] : [])),
);

export function revive({ event, ...rest }: UnsentEvent): NewEvent {
  return { ...rest, event: new (BY_TYPE.get(event.type)!)(event) };
}
