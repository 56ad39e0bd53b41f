import { Injectable } from '@nestjs/common';
import type { Database, Transaction } from '../../platform/database/database.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { type EventRow, toEnvelope } from '../event.entity.js';
import type { EventEnvelope } from '../recibo-event.js';
import * as sql from './cursors.sql.js';

export interface Follower {
  /** Its cursor is stored under this name. */
  name: string;
  /** The event types that it takes. Null for all. */
  types: readonly string[] | null;
  database: Database;
  /** Gets the next events, in the transaction that moves its cursor past them. */
  project(events: readonly EventEnvelope[], tx: Transaction): Promise<void>;
}

/** Runs what follows the event log by cursor. It holds up no recording, and sees the events of every process and release. */
@Injectable()
export class LogFollowers {
  private readonly followers: Follower[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly tasks: PeriodicTasks,
  ) {}

  add(follower: Follower): void {
    this.followers.push(follower);
    const run = (stopping: AbortSignal): Promise<unknown> => this.follow(follower, stopping);
    this.tasks.add({ name: `run the projection ${follower.name}`, intervalMs: this.settings.timings.matchMs, run });
  }

  /** Returns whether any follower was behind. */
  async catchUp(stopping: AbortSignal): Promise<boolean> {
    let wasBehind = false;
    for (const follower of this.followers) wasBehind = (await this.follow(follower, stopping)) || wasBehind;
    return wasBehind;
  }

  private async follow(follower: Follower, stopping: AbortSignal): Promise<boolean> {
    const { name, database } = follower;
    if ((await database.query(sql.IS_BEHIND, [name])).length === 0) return false;
    while (!stopping.aborted && (await database.transaction((tx) => step(tx, follower))));
    return true;
  }
}

/** Returns whether more may be waiting. It does nothing while another process is at it. */
async function step(tx: Transaction, follower: Follower): Promise<boolean> {
  const { name, types } = follower;
  const [cursor] = await tx.query<{ position: string }>(sql.LOCK, [name]);
  if (!cursor) return false;
  const [batch] = await tx.query<{ last: string | null; isFull: boolean }>(sql.NEXT_BATCH, [cursor.position]);
  if (!batch?.last) return false;
  const rows = await tx.query<EventRow>(sql.EVENTS, [cursor.position, batch.last, types]);
  if (rows.length > 0) await follower.project(rows.map(toEnvelope), tx);
  await tx.query(sql.ADVANCE, [name, batch.last, types]);
  return batch.isFull;
}
