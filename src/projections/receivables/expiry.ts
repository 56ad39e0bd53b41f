import { Injectable } from '@nestjs/common';
import { EventLog } from '../../events/index.js';
import { Database } from '../../platform/database/database.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { act } from './receivable-book.js';
import { IS_DUE_TO_EXPIRE } from './receivables.sql.js';
import type { ReceivableKey } from './reference.js';

const BATCH = 100;
const DUE = `
  SELECT reference, seller_id AS "sellerId", mode FROM recibo.receivables
  WHERE ${IS_DUE_TO_EXPIRE} ORDER BY expiry_due_at LIMIT ${BATCH}`;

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
    });
  }

  private async expireDue(stopping: AbortSignal): Promise<void> {
    const app = this.settings.defaultApplication.name;
    while (!stopping.aborted) {
      const due = await this.database.query<ReceivableKey>(DUE);
      const expiries = due.map((key) => ({ ...key, action: { type: 'expire' } as const }));
      if (due.length > 0) await this.log.transaction((tx) => act(tx, expiries, app));
      if (due.length < BATCH) return;
    }
  }
}
