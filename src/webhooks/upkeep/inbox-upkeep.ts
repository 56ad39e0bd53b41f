import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Retention } from '../../platform/database/retention.js';
import { leaseIsHeld } from '../../platform/queue/lease.js';
import { ManualSyncs, SyncFailures } from '../../sync/index.js';

/** The job's `seq` has grown if another notification has joined it since it was claimed, and that one may be real. */
const IGNORE_AS_TEST = `
  UPDATE recibo.notifications SET verdict = 'ignored',
    reason = 'A test from Mercado Pago''s panel: the resource does not exist'
  WHERE work_id = (SELECT id FROM recibo.jobs WHERE id = $1 AND seq = $2) AND ${leaseIsHeld('$1', '$3')}`;

const IGNORE_AS_DISCARDED = `
  UPDATE recibo.notifications SET verdict = 'ignored', reason = 'An operator discarded its job' WHERE work_id = $1`;

/** A job that ends without its resource has recovered nothing. */
const END_RECOVERY = `
  UPDATE recibo.notifications SET recovery_work_id = NULL, recovery_verdict = $2
  WHERE verdict = 'rejected' AND recovery_work_id = $1`;

/** Maintains stored notifications. Marks those of panel tests and discarded jobs as ignored, and deletes old ones. */
@Injectable()
export class InboxUpkeep {
  constructor(database: Database, failures: SyncFailures, syncs: ManualSyncs, retention: Retention) {
    syncs.onDiscard(async (tx, jobId) => {
      await tx.query(IGNORE_AS_DISCARDED, [jobId]);
      await tx.query(END_RECOVERY, [jobId, null]);
    });
    failures.onPanelTest(async ({ id, seq, token }) => {
      await database.query(IGNORE_AS_TEST, [id, seq, token]);
      await database.query(END_RECOVERY, [id, 'not_found']);
    });
    retention.add({
      table: 'recibo.notifications',
      timeColumn: 'received_at',
      condition: 'NOT EXISTS (SELECT FROM recibo.jobs WHERE id = old.work_id)',
    });
  }
}
