import type { Database } from '../../platform/database/database.js';
import { MINUTE } from '../../platform/values/time.js';

const BATCH = 500;

/** Reports a query's rows through a cursor, since there may be more than memory holds. */
export function reportRows<Row>(database: Database, sql: string, report: (row: Row) => void): Promise<void> {
  return database.transaction(
    async (tx) => {
      await tx.query(`DECLARE reported NO SCROLL CURSOR FOR ${sql}`);
      for (let count = BATCH; count === BATCH;) {
        const rows = await tx.query<Row>(`FETCH ${BATCH} FROM reported`);
        rows.forEach((row) => report(row));
        count = rows.length;
      }
    },
    { idleMs: 10 * MINUTE },
  );
}
