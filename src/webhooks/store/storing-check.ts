import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { InboxDatabase } from '../../platform/database/pools.js';
import { enqueueJobs } from '../../platform/queue/jobs.sql.js';
import { Settings } from '../../platform/settings/settings.js';
import { Attention, type Concern, MAX_LISTED } from '../../platform/telemetry/attention.js';
import { nameOrders } from '../../platform/telemetry/name-orders.js';
import { describeError } from '../../platform/values/errors.js';

/** Larger than a page and incompressible, so that a full disk cannot hide behind the free space of a page. */
const TRIAL_BYTES = 16 * 1024;

const TRIAL = `
  WITH job AS (${enqueueJobs('$1')})
  INSERT INTO recibo.notifications (received_at, work_id, method, query, headers, body)
  SELECT now(), id, 'POST', '', '{}', $2 FROM job`;
const TRIAL_JOB = JSON.stringify([{ queue: 'trial', key: '', lane: '', priority: 1, payload: {} }]);

const ROLL_BACK = new Error('The trial succeeded');

/**
 * Tracks whether this process can store notifications. After a failure, a trial insert distinguishes an outage from one
 * bad request.
 */
@Injectable()
export class StoringCheck {
  private failures = 0;
  private readonly resourceIds = new Set<string>();

  constructor(
    private readonly database: InboxDatabase,
    private readonly settings: Settings,
    attention: Attention,
  ) {
    attention.add(() => this.concerns());
  }

  noteFailure(resourceId: string | undefined): void {
    this.failures += 1;
    if (resourceId && this.resourceIds.size < MAX_LISTED) this.resourceIds.add(resourceId);
  }

  noteSuccess(): void {
    if (this.failures === 0) return;
    this.failures = 0;
    this.resourceIds.clear();
  }

  /** Throws the database's error if the last notification could not be stored, and one still could not. */
  async require(): Promise<void> {
    if (this.failures === 0) return;
    await this.database
      .transaction(async (tx) => {
        await tx.query(TRIAL, [TRIAL_JOB, randomBytes(TRIAL_BYTES)]);
        throw ROLL_BACK;
      })
      .catch((error: unknown) => {
        if (error !== ROLL_BACK) throw error;
      });
    this.noteSuccess();
  }

  private async concerns(): Promise<Concern[]> {
    try {
      await this.require();
      return [];
    } catch (error) {
      return [cannotStore(this.settings.mask(describeError(error)), [...this.resourceIds], this.failures)];
    }
  }
}

export function cannotStore(reason: string, orders: string[] = [], count = 1): Concern {
  const named = orders.length > 0 ? ` (${nameOrders(orders)})` : '';
  return {
    kind: 'not_receiving',
    severity: 'error',
    subject: 'database',
    count,
    message: `Notifications cannot be stored${named}, so no new order ships. Fix the database. Reason: ${reason}`,
    details: { orders, cause: 'not_stored', reason, link: '#/notifications' },
  };
}
