import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { EventBus } from '@nestjs/cqrs';
import { describeError, findDecorated, lock, type Transaction } from '../platform/index.js';
import type { NewEvent } from './new-event.js';
import { PROJECTION, type Projector } from './projection.js';
import type { ReciboEvent } from './recibo-event.js';

const INSERT = `
  INSERT INTO recibo.events
    (id, type, version, occurred_at, recorded_at, app, seller_id, mode, kind, resource_id, origin, historical, data, key)
  SELECT id, type, version, "occurredAt", "recordedAt", app, "sellerId", mode, resource ->> 'kind', resource ->> 'id',
         origin, historical, data, key
  FROM jsonb_to_recordset($1) AS event (
    id uuid, type text, version int, "occurredAt" timestamptz, "recordedAt" timestamptz, app text, "sellerId" text,
    mode text, resource jsonb, origin text, historical boolean, data jsonb, key text)`;

/** The one way into the event log. */
@Injectable()
export class EventLog implements OnModuleInit {
  private readonly logger = new Logger('Recibo');
  private projectors: Projector[] = [];

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly bus: EventBus,
  ) {}

  onModuleInit(): void {
    this.projectors = findDecorated<Projector, true>(this.discovery, PROJECTION).map(({ instance }) => instance);
  }

  /** Must be the last thing its transaction does, since it takes a lock that every writer of events needs. */
  async append(tx: Transaction, events: readonly NewEvent[]): Promise<void> {
    const all = await this.project(tx, events);
    if (all.length === 0) return;
    const rows = JSON.stringify(all.map(({ event, key }) => Object.assign({ key }, event)));
    // Positions are drawn under a lock held until the commit, so they become visible in order and a reader that
    // follows them by cursor misses none.
    await lock(tx, ['events']);
    await tx.query(INSERT, [rows]);
    tx.afterCommit(() => all.forEach(({ event }) => this.publish(event)));
  }

  /** Gives the events together with those that the projections derive from them. */
  private async project(tx: Transaction, events: readonly NewEvent[]): Promise<NewEvent[]> {
    if (events.length === 0) return [];
    const batch = events.map(({ event }) => event);
    const derived: NewEvent[] = [];
    for (const projector of this.projectors) derived.push(...((await projector.project(batch, tx)) ?? []));
    return [...events, ...(await this.project(tx, derived))];
  }

  private publish(event: ReciboEvent): void {
    const { id, type, resource, sellerId, mode, historical } = event;
    this.logger.debug({ msg: 'Event recorded', id, type, resourceId: resource.id, sellerId, mode, historical });
    if (historical) return;
    try {
      this.bus.publish(event);
    } catch (error) {
      this.logger.error(`The EventBus failed on ${type}: ${describeError(error)}`);
    }
  }
}
