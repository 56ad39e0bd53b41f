import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { Accounts } from '../mercadopago/index.js';
import type { Database, Transaction } from '../platform/database/database.js';
import { WorkerDatabase } from '../platform/database/pools.js';
import { lock } from '../platform/database/locks.js';
import { prepared } from '../platform/database/prepared.js';
import { findDecorated } from '../platform/host/discovery.js';
import { Priority } from '../platform/queue/job.js';
import { EventBusBridge } from './event-bus-bridge.js';
import { EVENT_TRACES } from './event-traces.js';
import type { NewEvent } from './new-event.js';
import { PROJECTION, type Projector } from './projection.js';

type Work = (tx: Transaction) => Promise<readonly NewEvent[]>;

const APPEND = prepared('SELECT recibo.append_events($1, $2) AS handler');

/**
 * Positions are assigned under this lock, which lasts until the commit. So they become visible in order, and a reader
 * with a cursor misses none. `recibo.append_events` takes the lock too.
 */
export function lockEventLog(tx: Transaction): Promise<void> {
  return lock(tx, ['events']);
}

/** Every event is recorded through this class. */
@Injectable()
export class EventLog implements OnModuleInit {
  private wakeHandler: (name: string) => void = () => undefined;
  private projectors: Projector[] = [];

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly database: WorkerDatabase,
    private readonly accounts: Accounts,
    private readonly bridge: EventBusBridge,
  ) {}

  onModuleInit(): void {
    this.projectors = findDecorated<Projector, true>(this.discovery, PROJECTION).map(({ instance }) => instance);
  }

  /** After the commit, the listener is called for each handler that has new deliveries. */
  onScheduled(listener: (handler: string) => void): void {
    this.wakeHandler = listener;
  }

  /** Runs `work`, then records the events that it returns and projects them, all in one transaction. */
  async transaction(work: Work, database: Database = this.database): Promise<void> {
    await this.accounts.installationMode();
    await this.transactionInAnyMode(work, database);
  }

  /** Also commits while the installation's mode is unknown, as long as `work` returns no event. */
  async transactionInAnyMode(work: Work, database: Database = this.database): Promise<void> {
    // The first call makes a request to Mercado Pago. No transaction may stay open during that request.
    const pendingMode = this.accounts.installationMode();
    await pendingMode.catch(() => undefined);
    await database.transaction(async (tx) => {
      const events = await this.project(tx, await work(tx));
      if (events.length === 0) return;
      const mode = await pendingMode;
      const scheduled = await tx.query<{ handler: string }>(APPEND, [JSON.stringify(events.map(toRow)), mode]);
      tx.afterCommit(() => scheduled.forEach(({ handler }) => this.wakeHandler(handler)));
      tx.afterCommit(() =>
        this.bridge.publishAll(
          events.map(({ event }) => event),
          mode,
        ),
      );
    });
  }

  /** Returns the events together with those that the projections derive from them. */
  private async project(tx: Transaction, events: readonly NewEvent[]): Promise<NewEvent[]> {
    if (events.length === 0) return [];
    const batch = events.map(({ event }) => event);
    const derived: NewEvent[] = [];
    for (const projector of this.projectors) derived.push(...((await projector.project(batch, tx)) ?? []));
    return [...events, ...(await this.project(tx, derived))];
  }
}

/** `priority` and `trace` are for the event's deliveries. */
function toRow({ event, key, urgent }: NewEvent): object {
  const usualPriority = event.origin === 'backfill' ? Priority.background : Priority.live;
  return Object.assign(
    { key, priority: urgent ? Priority.urgent : usualPriority, trace: EVENT_TRACES.get(event) },
    event,
  );
}
