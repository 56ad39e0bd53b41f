import type { Queryable } from '../platform/database/database.js';

const LATER =
  'SELECT id FROM recibo.events WHERE id = ANY ($1) AND position > (SELECT position FROM recibo.events WHERE id = $2)';

/** Returns those of the events that come after the event with this id in the log. */
export async function recordedAfter<Event extends { id: string }>(
  database: Queryable,
  eventId: string,
  events: readonly Event[],
): Promise<Event[]> {
  const later = await database.query<{ id: string }>(LATER, [events.map(({ id }) => id), eventId]);
  return events.filter((event) => later.some(({ id }) => id === event.id));
}
