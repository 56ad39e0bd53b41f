import type { Queryable, Transaction } from '../../platform/database/database.js';
import { prepared } from '../../platform/database/prepared.js';
import { rowsWith } from '../../platform/database/rows-with.js';
import type { Amount } from '../../platform/values/money.js';
import type { NewEntry, PaymentBalances } from './entries.js';
import { total } from './implied-balances.js';

const POSTED = prepared(`
  SELECT payment_id AS "paymentId", seller_id AS "sellerId", mode, currency,
         json_agg(json_build_array(account, amount::text)) AS postings
  FROM ${rowsWith('recibo.ledger_postings', 'payment_id', '$1')} WHERE statement_line IS NULL AND key IS NULL GROUP BY 1, 2, 3, 4`);

const POST = prepared(`
  INSERT INTO recibo.ledger_entries
    (occurred_at, event_id, cause, seller_id, mode, currency, payment_id, reference, accounts, amounts, key)
  SELECT * FROM jsonb_to_recordset($1) AS entry (
    "occurredAt" timestamptz, "eventId" uuid, cause text, "sellerId" text, mode text, currency text, "paymentId" text,
    reference text, accounts text[], amounts numeric[], key text)`);

/** What has been posted for these payments, in every seller's books. Statement lines and entries with a key are left out. */
export async function loadPosted(database: Queryable, paymentIds: readonly string[]): Promise<PaymentBalances[]> {
  type Row = Omit<PaymentBalances, 'balances'> & { postings: [string, Amount][] };
  const rows = await database.query<Row>(POSTED, [paymentIds]);
  return rows.map(({ postings, ...key }) => ({ ...key, balances: total(postings) }));
}

export async function post(tx: Transaction, entries: readonly NewEntry[]): Promise<void> {
  if (entries.length === 0) return;
  const rows = entries.map(({ postings, ...entry }) => ({
    ...entry,
    accounts: [...postings.keys()],
    amounts: [...postings.values()],
  }));
  await tx.query(POST, [JSON.stringify(rows)]);
}
