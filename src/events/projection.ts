import { applyDecorators, Injectable, SetMetadata } from '@nestjs/common';
import type { Transaction } from '../platform/database/database.js';
import type { NewEvent } from './new-event.js';
import type { ReciboEvent } from './recibo-event.js';

export const PROJECTION = 'recibo:projection';
export const NAMED_PROJECTION = 'recibo:named-projection';

/** What a class that is marked `@Projection` implements. */
export interface Projector {
  /**
   * Gets a batch of events, in order, historical and test ones included. Its writes through `tx` take effect once.
   * Only a projection with no name may return events of its own, which are recorded with the batch.
   */
  project(events: readonly ReciboEvent[], tx: Transaction): Promise<readonly NewEvent[] | void>;
  /** Empties a named projection's tables, so that it can be rebuilt. */
  reset?(tx: Transaction): Promise<void>;
}

/**
 * Marks a provider that keeps tables in step with the event log.
 *
 * With a `name`, it follows the log from the beginning, in transactions of its own. With none, it runs in the transaction
 * that records each event, and nothing is recorded if it throws.
 *
 * @example
 * @Projection('sales-by-shop')
 * export class SalesByShop implements Projector { ... }
 */
export function Projection(name?: string): ClassDecorator {
  return applyDecorators(
    Injectable(),
    name === undefined ? SetMetadata(PROJECTION, true) : SetMetadata(NAMED_PROJECTION, name),
  );
}
