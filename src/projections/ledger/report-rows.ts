import type { Database } from '../../platform/database/database.js';
import { inBatches } from '../../platform/database/in-batches.js';
import { MINUTE } from '../../platform/values/time.js';

export function reportRows<Row>(database: Database, sql: string, report: (row: Row) => void): Promise<void> {
  return database.transaction(
    async (tx) => {
      for await (const rows of inBatches<Row>(tx, sql)) rows.forEach((row) => report(row));
    },
    { idleMs: 10 * MINUTE },
  );
}
