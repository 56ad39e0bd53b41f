import { Injectable, NotFoundException } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Wakeups } from '../../platform/queue/wakeups.js';
import { EventLog, lockEventLog } from '../index.js';
import { type Handler, lockHandlers, queueOf } from './handler.js';

export interface HandlerStatus {
  name: string;
  /** What its processes declare, taken together. Null is every type. */
  types: string[] | null;
  paused: boolean;
  /** The number of pending deliveries, including those that wait behind a dead one. */
  backlog: number;
  dead: number;
  oldestAt: Date | null;
  /** When a forwarding target's `Retry-After` ends. Nothing is sent before then. */
  notBefore: Date | null;
  /** When a process that has this handler last started. */
  registeredAt: Date;
}

// A trigger stores the declarations, and puts their union in `excluded`. So an older process removes nothing.
const REGISTER = `
  INSERT INTO recibo.handlers (name, types, historical, modes, start_position)
  SELECT name, types, historical, modes, (SELECT coalesce(max(position), 0) FROM recibo.events)
  FROM jsonb_to_recordset($1) AS handler (name text, types text[], historical boolean, modes text[])
  ON CONFLICT (name) DO UPDATE SET
    types = excluded.types, historical = excluded.historical, modes = excluded.modes, registered_at = now()`;

const STATUS = `
  SELECT name, types, paused, unfinished.*, registered_at AS "registeredAt",
         CASE WHEN not_before > now() THEN not_before END AS "notBefore"
  FROM recibo.handlers, LATERAL (
    SELECT count(*) FILTER (WHERE status = 'pending')::int AS backlog, count(*) FILTER (WHERE status = 'dead')::int AS dead,
           min(created_at) AS "oldestAt"
    FROM recibo.deliveries WHERE handler = name AND status IN ('pending', 'dead')) unfinished
  WHERE $1::text IS NULL OR name = $1 ORDER BY name`;

/** Resuming also ends a wait that the target asked for. */
const SET_PAUSED = `
  UPDATE recibo.handlers SET paused = $2, not_before = CASE WHEN $2 THEN not_before END WHERE name = $1`;

/** The stored handlers, whichever process has their code. */
@Injectable()
export class HandlerRegistry {
  constructor(
    private readonly database: Database,
    private readonly wakeups: Wakeups,
    log: EventLog,
  ) {
    log.onScheduled((name) => wakeups.wake(queueOf(name)));
  }

  async register(handlers: readonly Handler[]): Promise<void> {
    const rows = handlers.map(({ name, types, historical, modes }) => ({ name, types, historical, modes }));
    await this.database.transaction(async (tx) => {
      await lockHandlers(
        tx,
        rows.map(({ name }) => name),
      );
      // With this lock, each event is either at or before the starting position, or recorded by a transaction that sees
      // the handler.
      await lockEventLog(tx);
      await tx.query(REGISTER, [JSON.stringify(rows)]);
    });
  }

  list(): Promise<HandlerStatus[]> {
    return this.database.query<HandlerStatus>(STATUS, [null]);
  }

  async get(name: string): Promise<HandlerStatus> {
    const [status] = await this.database.query<HandlerStatus>(STATUS, [name]);
    if (!status) throw new NotFoundException(`There is no handler ${name}`);
    return status;
  }

  /** A paused handler's deliveries are still written, and wait. */
  async setPaused(name: string, paused: boolean): Promise<HandlerStatus> {
    await this.database.query(SET_PAUSED, [name, paused]);
    this.wakeups.wake(queueOf(name));
    return this.get(name);
  }

  /** For a handler whose code is gone: it gets no more deliveries, and its unfinished ones are skipped. */
  async remove(name: string): Promise<void> {
    await this.get(name);
    await this.database.transaction(async (tx) => {
      await lockHandlers(tx, [name]);
      await lockEventLog(tx);
      await tx.query('DELETE FROM recibo.handlers WHERE name = $1', [name]);
      await tx.query(
        `UPDATE recibo.deliveries SET status = 'skipped', skipped_as = 'removed', finished_at = now(),
           reason = 'The handler was removed'
         WHERE handler = $1 AND status IN ('pending', 'dead')`,
        [name],
      );
    });
  }
}
