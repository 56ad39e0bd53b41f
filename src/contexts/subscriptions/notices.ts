import type { Fields } from '../../platform/index.js';
import type { Sync, TopicReading, Wire } from '../../sync/index.js';

export const HEX_ID = /^[\da-f]{32}$/i;
/** The form of the retired API's ids is not documented. */
export const RETIRED_ID = /^[\w-]+$/;

/** These notifications name no seller and no status, only a version. */
export function readVersion({ body }: Wire): TopicReading {
  return { hints: { version: body.integer('version') } };
}

export function awaitAnnouncedVersion(sync: Sync, answer: Fields): void {
  if ((sync.hints.integer('version') ?? 0) > (answer.integer('version') ?? Infinity)) sync.lookAgain('soon');
}
