import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { JobQueue } from '../platform/queue/job-queue.js';
import { PeriodicTasks } from '../platform/queue/periodic-tasks.js';
import { Settings } from '../platform/settings/settings.js';
import { Attention, type Concern } from '../platform/telemetry/attention.js';
import { MINUTE, SECOND } from '../platform/values/time.js';
import { failingLookups } from './failing-lookups.js';
import { FETCH_QUEUES } from './sync-job.js';
import { READING_PROBLEM } from './unread.sql.js';

const DEFAULT_FIRST_GAP_MS = 5 * MINUTE;

const DECLINED = `
  SELECT reason, count(*)::int FROM recibo.jobs WHERE declined AND queue = ANY ($1) GROUP BY reason ORDER BY reason LIMIT 20`;

const DEAD = `SELECT count(*) OVER ()::int, reason FROM recibo.dead_jobs WHERE queue = ANY ($1) ORDER BY id DESC LIMIT 1`;

/** Retries dead syncs, because their cause may have ended. Reports them, and the other syncs that make no progress. */
@Injectable()
export class StoppedSyncs {
  constructor(
    private readonly database: Database,
    { sweepSeconds }: Settings,
    jobs: JobQueue,
    tasks: PeriodicTasks,
    attention: Attention,
  ) {
    const firstGapMs = sweepSeconds * SECOND || DEFAULT_FIRST_GAP_MS;
    let hasRun = false;
    const run = async (): Promise<void> => {
      // A new process may have a new token or new code, so all dead syncs are retried at startup.
      await jobs.revive(FETCH_QUEUES, hasRun ? firstGapMs : 0);
      hasRun = true;
    };
    tasks.add({ name: 'retry dead syncs', intervalMs: Math.min(firstGapMs, MINUTE), run });
    attention.add(() => this.dead());
    attention.add(() => this.undeclared());
    attention.add(() => this.failingLookups());
  }

  private async dead(): Promise<Concern[]> {
    const newest = await this.database.query<{ count: number; reason: string | null }>(DEAD, [FETCH_QUEUES]);
    return newest.map(({ count, reason }) => ({
      kind: 'dead_syncs',
      severity: 'error',
      subject: null,
      count,
      message: `Resources that could not be fetched: ${count}. Replay or discard them: see GET work?state=dead. The newest: ${reason}`,
      details: { reason },
      problem: READING_PROBLEM,
    }));
  }

  private async failingLookups(): Promise<Concern[]> {
    return (await failingLookups(this.database)).map(({ topic, count, reason }) => ({
      kind: 'failing_lookups',
      severity: 'warning',
      subject: topic,
      count,
      message: `Recibo keeps failing to look up resources of the topic ${topic}, so their events may be missing. ${reason}`,
      details: { reason },
    }));
  }

  private async undeclared(): Promise<Concern[]> {
    const groups = await this.database.query<{ reason: string; count: number }>(DECLINED, [FETCH_QUEUES]);
    return groups.map(({ reason, count }) => ({
      kind: 'undeclared_syncs',
      severity: 'warning',
      subject: reason,
      count,
      message: `${reason}. Start such a process, or discard the jobs with DELETE work/:id.`,
      problem: READING_PROBLEM,
    }));
  }
}
