import type { DataSource } from 'typeorm';
import type { ConnectionRecycler } from './connection-recycler.js';
import { Database, type Transaction } from './database.js';
import type { TimeLimits } from './start-transaction.js';

/** The pool of handlers' transactions. It has no limit on a response, since each handler has its own time-out. */
export class HandlerDatabase extends Database {
  constructor(
    source: DataSource,
    private readonly host: DataSource | undefined,
    recycler: ConnectionRecycler,
  ) {
    super(source, 0, { recycler });
  }

  override transaction<Result>(work: (tx: Transaction) => Promise<Result>, limits?: TimeLimits): Promise<Result> {
    // Nest's subscribers add themselves to the host's list, at any time.
    if (this.host) this.source.subscribers.splice(0, Infinity, ...this.host.subscribers);
    return super.transaction(work, limits);
  }
}
