import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database, type Transaction } from '../../platform/database/database.js';
import { retryWhileLocked } from '../../platform/database/lock-waits.js';
import { tryLock } from '../../platform/database/locks.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { storable } from '../../platform/values/json.js';
import { backoff, MINUTE, SECOND } from '../../platform/values/time.js';
import { type EventClass, type EventEnvelope, type ReciboEvent, UnclassedEvent } from '../recibo-event.js';
import * as sql from './cursors.sql.js';
import type { Follower } from './follower.js';

const BATCH_SIZE = 1000;

/** The cursor's positions before and after a step. */
type Progress = { from: bigint; to: bigint };

/** Runs the named projections. They never block recording, and they see the events of every process and release. */
@Injectable()
export class LogFollowers {
  private readonly followers = new Map<string, Follower>();
  private classes = new Map<string, EventClass>();

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly tasks: PeriodicTasks,
  ) {
    tasks.add({ name: 'note which projections have a worker', intervalMs: 20 * SECOND, run: () => this.noteWorker() });
  }

  useClasses(classes: readonly EventClass[]): void {
    this.classes = new Map(classes.map((one) => [one.type, one]));
  }

  add(follower: Follower): void {
    const { name, intervalMs = this.settings.timings.matchMs } = follower;
    this.followers.set(name, follower);
    let [failures, retryAt] = [0, 0];
    const run = async (stopping: AbortSignal): Promise<void> => {
      if (performance.now() < retryAt) return;
      try {
        await this.follow(follower, stopping);
        failures = 0;
      } catch (error) {
        retryAt = performance.now() + Math.min(MINUTE, backoff(++failures, this.settings.retryBaseMs));
        throw error;
      }
    };
    this.tasks.add({ name: `run the projection ${name}`, intervalMs, run });
  }

  /** Records that this process runs its projections. */
  async noteWorker(): Promise<void> {
    const types = [...this.followers.values()].map((one) => [one.name, one.types]);
    await this.database.query(sql.NOTE_WORKER, [JSON.stringify(Object.fromEntries(types))]);
  }

  /** Runs each projection now. Returns whether any was behind. */
  async catchUp(stopping: AbortSignal): Promise<boolean> {
    let wasBehind = false;
    for (const follower of this.followers.values()) {
      const failed = (cause: unknown): never => {
        throw new Error(`The projection ${follower.name} failed: ${describeError(cause)}`, { cause });
      };
      wasBehind = (await this.follow(follower, stopping).catch(failed)) || wasBehind;
    }
    return wasBehind;
  }

  /**
   * Runs one projection, or waits for the process that is running it. Returns whether the projection has reached the
   * events that were recorded before the call.
   */
  async reachEnd(name: string, signal: AbortSignal): Promise<boolean> {
    const [end] = await this.database.query<{ position: string }>(sql.END_OF_LOG);
    while ((await this.database.query(sql.IS_BEHIND, [name, end!.position])).length > 0) {
      if (signal.aborted) return false;
      if (!(await this.step(this.followers.get(name)!, signal))) await sleep(50);
    }
    return true;
  }

  private async follow(follower: Follower, stopping: AbortSignal): Promise<boolean> {
    if ((await this.database.query(sql.IS_BEHIND, [follower.name, null])).length === 0) return false;
    const isFull = ({ from, to }: Progress): boolean => to === 0n || to - from >= (follower.batchSize ?? BATCH_SIZE);
    while (!stopping.aborted) {
      const progress = await this.step(follower, stopping);
      // Only a full batch is followed at once by the next. Otherwise a steady stream would cost a transaction for each event.
      if (!progress || !isFull(progress)) break;
    }
    return true;
  }

  /** Returns nothing if there was nothing to do, or if another process is running the projection. */
  private async step(follower: Follower, stopping: AbortSignal): Promise<Progress | undefined> {
    const { name, database, limits, yieldsToLocks } = follower;
    const attempt = (): Promise<Progress | undefined> =>
      database.transaction((tx) => this.stepIn(tx, follower, stopping), limits);
    try {
      return await (yieldsToLocks ? retryWhileLocked(attempt, stopping) : attempt());
    } catch (error) {
      const reason = storable(this.settings.mask(describeError(error)).slice(0, 1000));
      if (!stopping.aborted) await this.database.query(sql.FAIL, [name, reason]);
      throw error;
    }
  }

  private async stepIn(tx: Transaction, follower: Follower, stopping: AbortSignal): Promise<Progress | undefined> {
    const { name, types, withoutData = false, batchSize = BATCH_SIZE } = follower;
    if (!(await tryLock(tx, `projection/${name}`))) return undefined;
    const [cursor] = await tx.query<{ position: string; rebuild: string | null }>(sql.CURSOR, [name]);
    if (!cursor) return undefined;
    const from = BigInt(cursor.position);
    if (cursor.rebuild !== null) {
      if (!follower.reset) throw new Error('A rebuild is due, and this process has no reset method for it');
      await follower.reset(tx, stopping);
      await tx.query(sql.RESTART, [name, cursor.rebuild]);
      return { from, to: 0n };
    }
    const { last } = (await tx.query<{ last: string | null }>(sql.LAST_OF_BATCH, [cursor.position, batchSize]))[0]!;
    if (last === null) return undefined;
    const rows = await tx.query<{ json: string }>(sql.EVENTS, [cursor.position, last, types, withoutData]);
    if (rows.length > 0)
      await follower.project(
        rows.map(({ json }) => this.toEvent(json)),
        tx,
        stopping,
      );
    await tx.query(sql.ADVANCE, [name, last]);
    return { from, to: BigInt(last) };
  }

  private toEvent(json: string): ReciboEvent {
    const stored = JSON.parse(json) as EventEnvelope<never>;
    const occurredAt = new Date(stored.occurredAt).toISOString();
    const recordedAt = new Date(stored.recordedAt).toISOString();
    return new (this.classes.get(stored.type) ?? UnclassedEvent)({ ...stored, occurredAt, recordedAt });
  }
}
