import { Injectable } from '@nestjs/common';
import { type EventEnvelope, LogFollowers } from '../../events/index.js';
import { Accounts } from '../../mercadopago/index.js';
import { Database, type Transaction } from '../../platform/database/database.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { Priority } from '../../platform/queue/job.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { Attention, type Concern } from '../../platform/telemetry/attention.js';
import { clockOffsetMs } from '../../platform/values/clock.js';
import { DEADLINE_QUEUE, laneOf } from '../sync-job.js';
import type { DeadlineRule, DeadlineSubject } from './deadline-rule.js';
import * as sql from './deadlines.sql.js';

/** Queues a check of a resource when one of its events is recorded, and when its stored deadline is reached. */
@Injectable()
export class Deadlines {
  private readonly rules = new Map<string, DeadlineRule>();
  private readonly triggers: string[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly jobs: JobQueue,
    followers: LogFollowers,
    tasks: PeriodicTasks,
    attention: Attention,
  ) {
    const project = (events: readonly EventEnvelope[], tx: Transaction): Promise<void> => this.queueChanged(events, tx);
    followers.add({ name: sql.PROJECTION, types: this.triggers, database, project });
    tasks.add({
      name: 'queue the deadlines that have come',
      intervalMs: settings.timings.upkeepMs,
      run: (stopping) => this.queueDue(stopping),
      nextDeadline: async () => (await database.query<{ at: Date | null }>(sql.NEXT))[0]!.at,
    });
    attention.add(() => this.concerns());
  }

  add(rule: DeadlineRule): void {
    this.rules.set(rule.kind, rule);
    this.triggers.push(...rule.triggers);
  }

  ruleOf(kind: string): DeadlineRule {
    return this.rules.get(kind)!;
  }

  private async queueChanged(events: readonly EventEnvelope[], tx: Transaction): Promise<void> {
    const subjects: DeadlineSubject[] = [];
    for (const rule of this.rules.values()) {
      for (const event of events.filter(({ type }) => rule.triggers.includes(type))) {
        const { sellerId, app, mode } = event;
        for (const id of await rule.idsOf(event, tx)) subjects.push({ kind: rule.kind, id, sellerId, app, mode });
      }
    }
    await this.queue(subjects, Priority.background, tx);
  }

  private async queueDue(stopping: AbortSignal): Promise<void> {
    for (let count = sql.BATCH; count === sql.BATCH && !stopping.aborted;) {
      count = await this.database.transaction(async (tx) => {
        const due = await tx.query<DeadlineSubject>(sql.TAKE_DUE, [clockOffsetMs()]);
        await this.queue(due, Priority.live, tx);
        return due.length;
      });
    }
  }

  private queue(subjects: readonly DeadlineSubject[], priority: Priority, tx: Transaction): Promise<void> {
    const jobs = subjects.map((payload) => {
      const { kind, id, sellerId, app } = payload;
      return {
        queue: DEADLINE_QUEUE,
        key: `${sellerId}/${kind}/${id}`,
        lane: laneOf(app, sellerId),
        priority,
        payload,
      };
    });
    return this.jobs.enqueue(jobs, tx);
  }

  private async concerns(): Promise<Concern[]> {
    type Row = { count: number; kind: string; id: string; failure: string };
    const rows = await this.database.query<Row>(sql.OVERDUE, [
      this.settings.stuckSeconds,
      await this.accounts.storedMode(),
    ]);
    return rows.map(({ count, kind, id, failure }) => ({
      kind: 'unconfirmed_lapses',
      severity: 'warning',
      subject: null,
      count,
      message: `The ${kind} ${id} may have lapsed. Recibo emits nothing until Mercado Pago confirms it, and keeps asking. ${failure}`,
    }));
  }
}
