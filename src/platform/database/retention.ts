import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { PeriodicTasks } from '../queue/periodic-tasks.js';
import { Settings } from '../settings/settings.js';
import { HOUR } from '../values/time.js';
import { Database } from './database.js';

const BATCH = 500;
const PAUSE_MS = 50;

/** Which rows of one table are deleted. The names and the condition are SQL of our own, never a user's text. */
export interface RetentionRule {
  table: string;
  /** The column from which a row's age is counted. */
  timeColumn: string;
  /** Only rows that meet it are deleted. The row's alias is `old`. */
  condition?: string;
  /** Default: `RECIBO_RETENTION_DAYS`. 0 keeps the rows forever. */
  days?: number;
}

/** Deletes old rows. Each folder adds the rules for its own tables. */
@Injectable()
export class Retention {
  private readonly rules: RetentionRule[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    tasks: PeriodicTasks,
  ) {
    const run = async (stopping: AbortSignal): Promise<void> => {
      for (const rule of this.rules) await this.prune(rule, stopping);
    };
    tasks.add({ name: 'prune old rows', intervalMs: HOUR, run });
  }

  add(rule: RetentionRule): void {
    this.rules.push(rule);
  }

  private async prune(rule: RetentionRule, stopping: AbortSignal): Promise<void> {
    const { table, timeColumn, condition = 'true', days = this.settings.retentionDays } = rule;
    if (days === 0) return;
    // SKIP LOCKED leaves out the rows that another process is pruning, or that are being replayed.
    const sql = `
      DELETE FROM ${table} WHERE ctid = ANY (ARRAY(
        SELECT ctid FROM ${table} old WHERE ${timeColumn} < now() - $1 * interval '1 day' AND ${condition}
        ORDER BY ${timeColumn} LIMIT ${BATCH} FOR UPDATE SKIP LOCKED))
      RETURNING 1`;
    while (!stopping.aborted && (await this.database.query(sql, [days])).length === BATCH) await sleep(PAUSE_MS);
  }
}
