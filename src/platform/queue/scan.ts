import type { Database } from '../database/database.js';
import { lock } from '../database/locks.js';
import { withoutJit } from '../database/without-jit.js';
import { SECOND } from '../values/time.js';

const BATCH = 1000;

export const SCAN_INTERVAL_MS = 10 * SECOND;

/**
 * Reads each new row of a large table once, and stores the few that the attention checks need. A check combines
 * `unread` with the stored rows, so it neither waits for a worker nor reads the whole table.
 */
export class Scan {
  /** SQL for the next rows that were not read. */
  readonly unread: string;
  /** SQL for when the scan began, which is the installation or the upgrade. */
  readonly startedAt: string;

  /** `name` is a row of `recibo.scans`. `overlap` is for a table whose rows can commit out of order. */
  constructor(
    private readonly name: string,
    table: string,
    overlap = 0,
  ) {
    const own = `FROM recibo.scans WHERE name = '${name}'`;
    this.unread = `(
      SELECT * FROM ${table} WHERE position > (SELECT position - ${overlap} ${own}) ORDER BY position LIMIT ${BATCH})`;
    this.startedAt = `(SELECT started_at ${own})`;
  }

  /** Runs `note`, a statement that reads `unread`, until every row is read. */
  async catchUp(database: Database, note: string, stopping?: AbortSignal): Promise<void> {
    const advance = `
      WITH noted AS (${note})
      UPDATE recibo.scans SET position = last FROM (SELECT max(position) AS last FROM ${this.unread} unread) batch
      WHERE name = $1 AND position < last RETURNING 1`;
    for (let moved = true; moved && !stopping?.aborted;) {
      moved = await withoutJit(database, async (tx) => {
        await lock(tx, [`scan/${this.name}`]);
        return (await tx.query(advance, [this.name])).length > 0;
      });
    }
  }
}
