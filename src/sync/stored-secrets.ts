import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Accounts, withoutSecrets } from '../mercadopago/index.js';
import { Database, type Transaction } from '../platform/database/database.js';
import { PeriodicTasks } from '../platform/queue/periodic-tasks.js';
import { Settings } from '../platform/settings/settings.js';
import { Fields } from '../platform/values/fields.js';
import { MINUTE } from '../platform/values/time.js';
import { RESPONSE_COLUMNS, type ResponseColumns, responseOf } from './storage/packed-response.js';
import { editResources, type ResourceKey } from './storage/save-resources.js';

type Row = ResourceKey & ResponseColumns;
type SellerIds = ReadonlySet<string | null>;

const BATCH = 200;

/** Includes all the rows of its last id, because several kinds and sellers can share an id. */
const NEXT_BATCH = `
  SELECT id, kind, seller_id AS "sellerId", ${RESPONSE_COLUMNS} FROM recibo.resources
  WHERE id = ANY (ARRAY(SELECT id FROM recibo.resources WHERE id > $1 ORDER BY id LIMIT ${BATCH})) ORDER BY id`;

/**
 * Removes, once, the secrets that 0.1.0 left in stored responses. A migration cannot do it, because it lacks the
 * settings.
 */
@Injectable()
export class StoredSecrets {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly accounts: Accounts,
    tasks: PeriodicTasks,
  ) {
    const run = async (stopping: AbortSignal): Promise<void> => {
      if ((await database.query('SELECT FROM recibo.scrub_progress')).length === 0) return;
      const sellers = new Set((await this.accounts.known()).map(({ sellerId }) => sellerId));
      while (!stopping.aborted && (await this.scrubBatch(sellers))) await sleep(20);
    };
    tasks.add({ name: 'remove stored secrets', intervalMs: 10 * MINUTE, run });
  }

  /** Returns whether there may be more. */
  private scrubBatch(sellers: SellerIds): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const [progress] = await tx.query<{ after: string }>(
        'SELECT after_id AS after FROM recibo.scrub_progress FOR UPDATE SKIP LOCKED',
      );
      if (!progress) return false;
      const rows = await tx.query<Row>(NEXT_BATCH, [progress.after]);
      await this.scrub(tx, rows, sellers);
      if (rows.length === 0) await tx.query('DELETE FROM recibo.scrub_progress');
      else await tx.query('UPDATE recibo.scrub_progress SET after_id = $1', [rows.at(-1)!.id]);
      return rows.length > 0;
    });
  }

  private async scrub(tx: Transaction, rows: readonly Row[], sellers: SellerIds): Promise<void> {
    const clean = <Value>(value: Value, { sellerId }: { sellerId: string }): Value =>
      withoutSecrets(value, this.settings.mask, (id) => id === sellerId || sellers.has(id));
    const withSecrets = rows.filter((row) => {
      const response = responseOf(row);
      return clean(response, row) !== response;
    });
    await editResources(tx, withSecrets, (stored) => ({
      ...stored,
      state: clean(stored.state, stored),
      response: new Fields(clean(stored.response.json, stored)),
    }));
  }
}
