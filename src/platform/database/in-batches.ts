import type { Queryable } from './database.js';

const BATCH = 1000;

let cursors = 0;

/**
 * Reads a query through a cursor, since it may have more rows than memory holds. It needs a transaction, and sees none
 * of the changes that are made while it is read. No batch is empty.
 */
export async function* inBatches<Row>(tx: Queryable, sql: string, parameters: unknown[] = []): AsyncGenerator<Row[]> {
  const cursor = `batches_${++cursors}`;
  await tx.query(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${sql}`, parameters);
  for (let count = BATCH; count === BATCH;) {
    const rows = await tx.query<Row>(`FETCH ${BATCH} FROM ${cursor}`);
    count = rows.length;
    if (count > 0) yield rows;
  }
  // If the caller stops early, the end of the transaction closes the cursor.
  await tx.query(`CLOSE ${cursor}`);
}
