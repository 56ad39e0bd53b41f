import type { Database, Transaction } from '../../platform/database/database.js';
import type { TimeLimits } from '../../platform/database/start-transaction.js';
import type { ReciboEvent } from '../recibo-event.js';

/** A named projection, built in or a team's. It starts once the table `projections` has a row with its name. */
export interface Follower {
  name: string;
  /** The event types that it takes. Null for all. */
  types: readonly string[] | null;
  /** Its events have an empty `data`, which is much quicker to read. */
  withoutData?: boolean;
  /** Default 1,000. */
  batchSize?: number;
  /** Default: `timings.matchMs`. */
  intervalMs?: number;
  /** If another transaction holds a lock that it needs, it rolls back and retries. That does not count as a failure. */
  yieldsToLocks?: boolean;
  database: Database;
  limits?: TimeLimits;
  /** Gets the next events, in the transaction that moves its cursor past them. */
  project(events: readonly ReciboEvent[], tx: Transaction, stopping: AbortSignal): Promise<void>;
  /** Runs in the transaction that moves its cursor back to the start. */
  reset?(tx: Transaction, stopping: AbortSignal): Promise<void>;
}
