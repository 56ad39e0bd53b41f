import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { Accounts, type Mode } from '../mercadopago/index.js';
import { Database, type Transaction } from '../platform/database/database.js';
import { lockAhead, lockedOn } from '../platform/database/locks.js';
import { prepared } from '../platform/database/prepared.js';
import { findDecorated } from '../platform/host/discovery.js';
import { EventBusBridge } from './event-bus-bridge.js';
import type { NewEvent } from './new-event.js';
import { PROJECTION, type Projector } from './projection.js';

const LOG_LOCK = 'events';

/** The rows are made first, so that the lock is held only while they are written. */
const INSERT = prepared(`
  WITH made AS MATERIALIZED (
    SELECT id, type, version, "occurredAt", "recordedAt", app, "sellerId", mode, resource ->> 'kind', resource ->> 'id',
      origin, historical, data, key
    FROM jsonb_to_recordset($1) AS event (
      id uuid, type text, version int, "occurredAt" timestamptz, "recordedAt" timestamptz, app text, "sellerId" text,
      mode text, resource jsonb, origin text, historical boolean, data jsonb, key text))
  INSERT INTO recibo.events
    (id, type, version, occurred_at, recorded_at, app, seller_id, mode, kind, resource_id, origin, historical, data, key)
  SELECT made.* FROM ${lockedOn(LOG_LOCK, 'made')}, made`);

/** It sends its statements ahead. The events are then the last in the log. */
type AppendListener = (tx: Transaction, events: readonly NewEvent[], installationMode: Mode) => void;

/**
 * Positions are drawn under this lock, which lasts until the commit. So they become visible in order, and a reader
 * that follows them by cursor misses none.
 */
export function lockEventLog(tx: Transaction): void {
  lockAhead(tx, [LOG_LOCK]);
}

/** The one way into the event log. */
@Injectable()
export class EventLog implements OnModuleInit {
  private readonly listeners: AppendListener[] = [];
  private projectors: Projector[] = [];

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly bridge: EventBusBridge,
  ) {}

  onModuleInit(): void {
    this.projectors = findDecorated<Projector, true>(this.discovery, PROJECTION).map(({ instance }) => instance);
  }

  /** Whether a host's code runs between a transaction's `work` and the recording of its events. */
  get hasHostProjections(): boolean {
    return this.projectors.some(({ isBuiltIn }) => !isBuiltIn);
  }

  /** The listener runs while the log is locked, so it must be brief. */
  onAppend(listener: AppendListener): void {
    this.listeners.push(listener);
  }

  /** Runs `work`, then records the events that it returns and projects them, all in one transaction. */
  async transaction(work: (tx: Transaction) => Promise<readonly NewEvent[]>): Promise<void> {
    await this.accounts.installationMode();
    await this.transactionInAnyMode(work);
  }

  /** Also commits while the installation's mode is unknown, as long as `work` returns no event. */
  async transactionInAnyMode(work: (tx: Transaction) => Promise<readonly NewEvent[]>): Promise<void> {
    // The first time, this asks Mercado Pago, which no transaction may wait on.
    const asked = this.accounts.installationMode();
    await asked.catch(() => undefined);
    await this.database.transaction(async (tx) => {
      const events = await this.project(tx, await work(tx));
      if (events.length === 0) return;
      const mode = await asked;
      this.append(tx, events, mode);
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
    for (const projector of this.projectors) {
      if (!projector.isBuiltIn) await tx.catchUp();
      derived.push(...((await projector.project(batch, tx)) ?? []));
    }
    return [...events, ...(await this.project(tx, derived))];
  }

  /** All of it goes out with the commit, so the log is never locked for a round trip, or while this process is busy. */
  private append(tx: Transaction, events: readonly NewEvent[], mode: Mode): void {
    const rows = JSON.stringify(events.map(({ event, key }) => Object.assign({ key }, event)));
    tx.sendAhead(INSERT, [rows]);
    for (const listener of this.listeners) listener(tx, events, mode);
  }
}
