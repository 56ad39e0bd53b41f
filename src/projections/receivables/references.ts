import type { Queryable } from '../../platform/database/database.js';
import { inBatches } from '../../platform/database/in-batches.js';
import { loadMoney, moneyOf } from './load-money.js';
import { LOAD_RECEIVABLES } from './receivables.sql.js';
import { isReference, type ReceivableKey } from './reference.js';
import type { Sale } from './sale.js';
import { MONEY_OF_REFERENCES, SELECT_SALES } from './sales.sql.js';
import { type Money, tallyOf } from './tally.js';
import type { Terms } from './terms.js';

const REFERENCES = `
  SELECT reference FROM recibo.sales WHERE (seller_id, mode) = ($1, $2) AND reference IS NOT NULL
  UNION SELECT reference FROM recibo.paid_orders WHERE (seller_id, mode) = ($1, $2) AND reference IS NOT NULL ORDER BY 1`;

const WITHOUT_REFERENCE = `
  ${SELECT_SALES} FROM recibo.sales WHERE (seller_id, mode) = ($1, $2) AND reference IS NULL ORDER BY payment_id`;

/** The money of each of a seller's references, declared or not. A sale with no reference comes alone. It needs a transaction. */
export async function* moneyByReference(
  tx: Queryable,
  { sellerId, mode }: Omit<ReceivableKey, 'reference'>,
): AsyncGenerator<[reference: string | null, money: Money[]]> {
  const countedByOrder = new Set<string | null>();
  for await (const rows of inBatches<{ reference: string }>(tx, REFERENCES, [sellerId, mode])) {
    const stored = await loadMoney(tx, MONEY_OF_REFERENCES, [rows.map(({ reference }) => reference), [sellerId]]);
    for (const { reference } of rows) {
      const money = moneyOf({ reference, sellerId, mode }, null, stored);
      for (const sale of money) if (sale.reference === null) countedByOrder.add(sale.paymentId);
      yield [reference, money];
    }
  }
  for await (const sales of inBatches<Sale>(tx, WITHOUT_REFERENCE, [sellerId, mode])) {
    for (const sale of sales) if (!countedByOrder.has(sale.paymentId)) yield [null, [sale]];
  }
}

/** Those of the references for which the seller has a receivable, in either mode. */
export async function declaredAmong(
  database: Queryable,
  sellerId: string,
  references: readonly string[],
): Promise<Set<string>> {
  const rows = await database.query<ReceivableKey>(LOAD_RECEIVABLES, [references.filter(isReference), [sellerId]]);
  return new Set(rows.map(({ reference }) => reference));
}

/** The sales that count for a receivable, as they are recorded now. */
export async function countedSales(database: Queryable, key: ReceivableKey, terms: Terms): Promise<Money[]> {
  const stored = await loadMoney(database, MONEY_OF_REFERENCES, [[key.reference], [key.sellerId]]);
  return tallyOf(terms, moneyOf(key, terms.since, stored), undefined).counted;
}
