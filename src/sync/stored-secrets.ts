import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { withoutSecrets } from '../mercadopago/index.js';
import { Database } from '../platform/database/database.js';
import { PeriodicTasks } from '../platform/queue/periodic-tasks.js';
import { Settings } from '../platform/settings/settings.js';
import { MINUTE } from '../platform/values/time.js';
import { type ResponseColumns, responseOf } from './storage/packed-response.js';
import { REWRITE_RESOURCE } from './storage/save-resources.js';

interface Row extends ResponseColumns {
  id: string;
  kind: string;
  sellerId: string;
  state: object;
}

const BATCH = 200;

/** Ends with all the rows of its last id, which several kinds and sellers can share. */
const NEXT_BATCH = `
  SELECT id, kind, seller_id AS "sellerId", state, answer, packed_answer AS "packedAnswer" FROM recibo.resources
  WHERE id = ANY (ARRAY(SELECT id FROM recibo.resources WHERE id > $1 ORDER BY id LIMIT ${BATCH})) ORDER BY id`;

const REWRITE = `${REWRITE_RESOURCE} AND (answer, packed_answer) IS NOT DISTINCT FROM ($6::jsonb, $7::bytea)`;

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
      for (const row of rows) await this.scrub(row);
      if (rows.length === 0) await tx.query('DELETE FROM recibo.scrub_progress');
      else await tx.query('UPDATE recibo.scrub_progress SET after_id = $1', [rows.at(-1)!.id]);
      return rows.length > 0;
    });
  }

  /** Outside the transaction, so that no resource stays locked. A row that was synced meanwhile is already clean. */
  private async scrub(row: Row): Promise<void> {
    const { id, kind, sellerId, state, answer, packedAnswer } = row;
    const response = responseOf(row);
    const cleaned = withoutSecrets(response, this.settings.mask);
    if (cleaned === response) return;
    const cleanState = withoutSecrets(state, this.settings.mask);
    await this.database.query(REWRITE, [id, kind, sellerId, cleanState, cleaned, answer, packedAnswer]);
  }
}
