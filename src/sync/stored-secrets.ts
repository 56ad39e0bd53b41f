import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { withoutSecrets } from '../mercadopago/index.js';
import { Database } from '../platform/database/database.js';
import { PeriodicTasks } from '../platform/queue/periodic-tasks.js';
import { Settings } from '../platform/settings/settings.js';
import { MINUTE } from '../platform/values/time.js';

import { REWRITE_RESOURCE } from './storage/save-resources.js';

interface Row {
  id: string;
  kind: string;
  sellerId: string;
  state: object;
  /** Null where it is packed, which the first release never did. */
  answer: object | null;
}

const BATCH = 200;

/** Ends with all the rows of its last id, which several kinds and sellers can share. */
const NEXT_BATCH = `
  SELECT id, kind, seller_id AS "sellerId", state, answer FROM recibo.resources
  WHERE id = ANY (ARRAY(SELECT id FROM recibo.resources WHERE id > $1 ORDER BY id LIMIT ${BATCH})) ORDER BY id`;

const REWRITE = `${REWRITE_RESOURCE} AND answer = $6`;

/** Removes, once, the secrets that the first release left in stored responses. A migration does not know the settings. */
@Injectable()
export class StoredSecrets {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    tasks: PeriodicTasks,
  ) {
    const run = async (stopping: AbortSignal): Promise<void> => {
      while (!stopping.aborted && (await this.scrubBatch())) await sleep(20);
    };
    tasks.add({ name: 'remove stored secrets', intervalMs: 10 * MINUTE, run });
  }

  /** Returns whether there may be more. */
  private scrubBatch(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const [progress] = await tx.query<{ after: string }>(
        'SELECT after_id AS after FROM recibo.scrub_progress FOR UPDATE SKIP LOCKED',
      );
      if (!progress) return false;
      const rows = await tx.query<Row>(NEXT_BATCH, [progress.after]);
      for (const { id, kind, sellerId, state, answer } of rows) {
        const cleaned = withoutSecrets(answer, this.settings.mask);
        if (cleaned === answer) continue;
        // Outside the transaction, so that no resource stays locked. A row that was synced meanwhile is already clean.
        await this.database.query(REWRITE, [
          id,
          kind,
          sellerId,
          withoutSecrets(state, this.settings.mask),
          cleaned,
          answer,
        ]);
      }
      if (rows.length === 0) await tx.query('DELETE FROM recibo.scrub_progress');
      else await tx.query('UPDATE recibo.scrub_progress SET after_id = $1', [rows.at(-1)!.id]);
      return rows.length > 0;
    });
  }
}
