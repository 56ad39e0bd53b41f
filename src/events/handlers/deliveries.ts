import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Retention } from '../../platform/database/retention.js';
import { Wakeups } from '../../platform/queue/wakeups.js';
import { queueOf } from './handler.js';

export const DELIVERY_STATUSES = ['pending', 'dead', 'delivered', 'skipped'] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

export interface HandlerDelivery {
  id: string;
  handler: string;
  status: DeliveryStatus;
  attempts: number;
  /** Why its last failed attempt failed, why it was skipped, or which process it waits for. */
  reason: string | null;
  /** The stack of the error that the handler last threw, with its causes. */
  stack: string | null;
  eventId: string;
  eventType: string;
  sellerId: string;
  resource: { kind: string; id: string };
  createdAt: Date;
  retryAt: Date | null;
  finishedAt: Date | null;
  /** Whether its handler is paused. */
  paused: boolean;
  /** When its target's `Retry-After` ends. Nothing is sent before then. */
  notBefore: Date | null;
}

/** The resource that an event is about. */
export interface EventSubject {
  kind: string;
  id: string;
  sellerId: string;
  mode: string;
}

export interface DeliveryFilter {
  handler?: string;
  id?: string;
  status?: DeliveryStatus;
  resourceIds?: readonly string[];
  /** Only those with a lower id. */
  before?: string;
  limit: number;
}

const FIND = `
  SELECT d.id::text, handler, status, attempts, stack,
         CASE WHEN status = 'pending' AND declined_for IS NOT NULL
           THEN 'Waiting for a process whose handler declares ' || declined_for ELSE reason END AS reason,
         e.id AS "eventId", e.type AS "eventType", e.seller_id AS "sellerId",
         json_build_object('kind', e.kind, 'id', e.resource_id) AS resource,
         d.created_at AS "createdAt", retry_at AS "retryAt", finished_at AS "finishedAt",
         EXISTS (SELECT FROM recibo.handlers WHERE name = handler AND paused) AS paused,
         (SELECT not_before FROM recibo.handlers WHERE name = handler AND not_before > now()) AS "notBefore"
  FROM recibo.deliveries d JOIN recibo.events e USING (position)
  WHERE ($1::text IS NULL OR handler = $1) AND ($2::bigint IS NULL OR d.id = $2) AND ($3::text IS NULL OR status = $3)
    AND ($4::text[] IS NULL OR e.resource_id = ANY ($4)) AND ($5::bigint IS NULL OR d.id < $5)
  ORDER BY d.id DESC LIMIT $6`;

export const SUBJECT_OF_EVENT = 'e.kind, e.resource_id AS id, e.seller_id AS "sellerId", e.mode';

const SUBJECTS = `
  WITH chosen AS (
    SELECT position, resource FROM recibo.deliveries
    WHERE handler = $1 AND ($2::bigint IS NULL OR id = $2) AND ($3::text IS NULL OR status = $3))
  SELECT DISTINCT ${SUBJECT_OF_EVENT} FROM recibo.events e WHERE e.type = ANY ($4) AND e.position IN (
    SELECT position FROM chosen WHERE NOT $5
    UNION SELECT d.position FROM recibo.deliveries d JOIN chosen USING (resource)
    WHERE d.handler = $1 AND d.status = 'pending' AND d.position > chosen.position)`;

/** An operator's replay is sent now, whatever the target asked for with `Retry-After`. */
export const END_HOLD = 'UPDATE recibo.handlers SET not_before = NULL WHERE name = $1 AND not_before > now()';

export const START_AGAIN = `
  status = 'pending', attempts = 0, begun_by = NULL, shared_crashes = 0, skipped_as = NULL, retry_at = NULL, finished_at = NULL,
  due_at = now(), replays = stored.replays + 1`;
const SKIP = `status = 'skipped', skipped_as = NULL, retry_at = NULL, finished_at = now()`;

/** Lets an operator list, replay and skip deliveries. */
@Injectable()
export class Deliveries {
  constructor(
    private readonly database: Database,
    private readonly wakeups: Wakeups,
    retention: Retention,
  ) {
    retention.add({
      table: 'recibo.deliveries',
      timeColumn: 'finished_at',
      condition: `status IN ('delivered', 'skipped')`,
    });
  }

  /** Newest first. */
  find({ handler, id, status, resourceIds, before, limit }: DeliveryFilter): Promise<HandlerDelivery[]> {
    return this.database.query<HandlerDelivery>(FIND, [handler, id, status, resourceIds, before, limit]);
  }

  async get(handler: string, id: string): Promise<HandlerDelivery> {
    const [delivery] = await this.find({ handler, id, limit: 1 });
    if (!delivery) throw new NotFoundException(`The handler ${handler} has no delivery ${id}`);
    return delivery;
  }

  /**
   * The resources of the events of these types, among the chosen deliveries and the deliveries that wait behind them.
   * With `after`, only the deliveries that wait behind that one count.
   */
  subjects(
    { handler, id, after, status }: Pick<DeliveryFilter, 'handler' | 'id' | 'status'> & { after?: string },
    types: readonly string[],
  ): Promise<EventSubject[]> {
    return this.database.query<EventSubject>(SUBJECTS, [handler, id ?? after, status, types, after !== undefined]);
  }

  async replay(handler: string, id: string, force = false): Promise<HandlerDelivery> {
    const changed = await this.change(
      START_AGAIN,
      handler,
      id,
      force ? DELIVERY_STATUSES : ['pending', 'dead', 'skipped'],
    );
    const delivery = await this.get(handler, id);
    if (changed > 0) return delivery;
    throw new ConflictException(
      'It was already delivered. A replay would repeat its effect. To run it again, send force.',
    );
  }

  /** Returns the number of dead deliveries. */
  replayDead(handler: string): Promise<number> {
    return this.change(START_AGAIN, handler, null, ['dead']);
  }

  /** Skipping a delivery unblocks the resource's later events. */
  async skip(handler: string, id: string): Promise<HandlerDelivery> {
    await this.change(SKIP, handler, id, ['pending', 'dead']);
    const delivery = await this.get(handler, id);
    if (delivery.status === 'delivered') throw new ConflictException('It was already delivered');
    return delivery;
  }

  private async change(
    set: string,
    handler: string,
    id: string | null,
    from: readonly DeliveryStatus[],
  ): Promise<number> {
    const changed = await this.database.query(
      `UPDATE recibo.deliveries stored SET ${set}
       WHERE handler = $1 AND ($2::bigint IS NULL OR id = $2) AND status = ANY ($3) RETURNING 1`,
      [handler, id, from],
    );
    if (set === START_AGAIN && changed.length > 0) await this.database.query(END_HOLD, [handler]);
    this.wakeups.wake(queueOf(handler));
    return changed.length;
  }
}
