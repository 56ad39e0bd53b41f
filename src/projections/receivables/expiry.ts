import { Injectable } from '@nestjs/common';
import { EventLog } from '../../events/index.js';
import { Database } from '../../platform/database/database.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { clockOffsetMs } from '../../platform/values/clock.js';
import { act } from './receivable-book.js';
import { isDueToExpire } from './receivables.sql.js';
import type { ReceivableKey } from './reference.js';

const BATCH = 100;
const DUE = `
  SELECT reference, seller_id AS "sellerId", mode FROM recibo.receivables
  WHERE ${isDueToExpire('$1')} ORDER BY expiry_due_at LIMIT ${BATCH}`;

const NEXT = `SELECT min(expiry_due_at) + interval '1 ms' AS at FROM recibo.receivables WHERE expiry_due_at IS NOT NULL`;

/** Cancels the receivables that expire unpaid. Money is judged by its approval, so it does not matter when this runs. */
@Injectable()
export class Expiry {
  constructor(
    tasks: PeriodicTasks,
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly log: EventLog,
  ) {
    tasks.add({
      name: 'expire receivables',
      intervalMs: settings.timings.upkeepMs,
      run: (stopping) => this.expireDue(stopping),
      nextDeadline: async () => (await database.query<{ at: Date | null }>(NEXT))[0]!.at,
    });
  }

  private async expireDue(stopping: AbortSignal): Promise<void> {
    const app = this.settings.defaultApplication.name;
    while (!stopping.aborted) {
      const due = await this.database.query<ReceivableKey>(DUE, [clockOffsetMs()]);
      const expiries = due.map((key) => ({ ...key, action: { type: 'expire' } as const }));
      if (due.length > 0) await this.log.transaction((tx) => act(tx, expiries, app));
      if (due.length < BATCH) return;
    }
  }
}
