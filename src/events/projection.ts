import { applyDecorators, Injectable, SetMetadata } from '@nestjs/common';
import type { Transaction } from '../platform/database/database.js';
import type { NewEvent } from './new-event.js';
import type { ReciboEvent } from './recibo-event.js';

export const PROJECTION = 'recibo:projection';

export interface Projector {
  /**
   * Gets a batch of events, in order, historical and test ones included, inside the transaction that records them.
   * It may return events of its own, which are recorded with them. If it throws, nothing is recorded.
   */
  project(events: readonly ReciboEvent[], tx: Transaction): Promise<readonly NewEvent[] | void>;
}

/** Marks a provider that keeps tables in step with the event log. */
export function Projection(): ClassDecorator {
  return applyDecorators(Injectable(), SetMetadata(PROJECTION, true));
}
