import type { Pool, PoolClient } from 'pg';
import type { DataSource } from 'typeorm';
import { SECOND } from '../values/time.js';

/** While the server stays read-only, every failed statement calls `recycle` again. */
const MIN_GAP_MS = SECOND;

/**
 * Replaces the connections of all the process's pools. After a failover they can stay open to a server that has become
 * a standby, and only a new connection reaches the new primary.
 */
export class ConnectionRecycler {
  private readonly sources = new Set<DataSource>();
  private readonly watched = new Set<Pool>();
  /** The connections opened since the last recycling. Undefined before the first. */
  private fresh: WeakSet<object> | undefined;
  private recycledAt = -Infinity;

  add(source: DataSource): void {
    this.sources.add(source);
  }

  /** Closes idle connections now, and busy ones when they are released. */
  recycle(): void {
    if (performance.now() - this.recycledAt < MIN_GAP_MS) return;
    this.recycledAt = performance.now();
    this.fresh = new WeakSet();
    for (const source of this.sources) {
      const pool = (source.driver as { master?: Pool }).master;
      if (pool && source.isInitialized) this.recyclePool(pool);
    }
  }

  /** Code that keeps a connection for a long time must call this, and release a stale connection. */
  isStale(client: object): boolean {
    return this.fresh !== undefined && !this.fresh.has(client);
  }

  /** A host's pool outlives Recibo. */
  stop(): void {
    for (const pool of this.watched) pool.off('connect', this.onConnect).off('release', this.onRelease);
    this.watched.clear();
    this.sources.clear();
  }

  private recyclePool(pool: Pool): void {
    if (!this.watched.has(pool)) pool.on('connect', this.onConnect).on('release', this.onRelease);
    this.watched.add(pool);
    for (let idle = pool.idleCount; idle > 0; idle--) pool.connect((_error, _client, release) => release());
  }

  private readonly onConnect = (client: PoolClient): void => void this.fresh?.add(client);

  /** A pool drops a connection that is ending. */
  private readonly onRelease = (_error: unknown, client: PoolClient & { end?(): Promise<void> }): void => {
    if (this.isStale(client)) client.end?.().catch(() => undefined);
  };
}
