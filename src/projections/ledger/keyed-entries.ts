import type { Database, Queryable, Transaction } from '../../platform/database/database.js';
import { lock } from '../../platform/database/locks.js';
import type { Amount } from '../../platform/values/money.js';
import type { Difference } from './differences.js';
import { entriesToReach, type NewEntry, type PaymentBalances } from './entries.js';
import { post } from './journal.js';
import { reportRows } from './report-rows.js';

/** The balances of something that is no payment's own, such as a team's tax or a commission, and why they changed. */
export type KeyedBalances = PaymentBalances &
  Pick<NewEntry, 'reference' | 'occurredAt' | 'eventId' | 'cause'> & { key: string };

/** The update changes nothing. It locks the row, and it fails a transaction whose snapshot has an older one. */
const LOCK = `
  INSERT INTO recibo.ledger_keys AS kept (key, seller_id, mode, currency) VALUES ($1, $2, $3, $4)
  ON CONFLICT (key, seller_id, mode) DO UPDATE SET currency = kept.currency RETURNING currency, balances`;

const SAVE =
  'UPDATE recibo.ledger_keys SET currency = $4, balances = $5, event_id = $6 WHERE (key, seller_id, mode) = ($1, $2, $3)';

const BOOKED = 'SELECT key, event_id AS "eventId" FROM recibo.ledger_keys WHERE key = ANY ($1)';

const BOOK = 'key, seller_id, mode, currency';

/** One statement, so that it sees the stated balances and their entries at one instant. */
const WRONG = `
  SELECT ${BOOK}, account, sum(expected) AS expected, sum(found) AS found FROM (
    SELECT ${BOOK}, account, amount::numeric AS expected, 0.00 AS found
    FROM recibo.ledger_keys, jsonb_each_text(balances) AS stated (account, amount)
    UNION ALL SELECT ${BOOK}, account, 0.00, amount FROM recibo.ledger_postings WHERE key IS NOT NULL) amounts
  GROUP BY ${BOOK}, account HAVING sum(expected) <> sum(found)`;

const REPORT = `SELECT 'key' AS kind, key, seller_id AS "sellerId", mode, currency, account, expected::text, found::text FROM (${WRONG}) wrong`;

/** Entries that were altered so that they do not sum to zero cannot be fixed by an entry that does. */
const CORRECT = `
  INSERT INTO recibo.ledger_entries (${BOOK}, occurred_at, cause, payment_id, accounts, amounts)
  SELECT ${BOOK}, now(), 'correction', '', array_agg(account ORDER BY account), array_agg(expected - found ORDER BY account)
  FROM (${WRONG}) wrong GROUP BY ${BOOK} HAVING sum(expected - found) = 0 RETURNING 1`;

/** Posts the difference from the balances that were last stated for the key. */
export async function bookKey(tx: Transaction, stated: KeyedBalances): Promise<void> {
  const { key, sellerId, mode, currency, balances } = stated;
  const [last] = await tx.query<{ currency: string; balances: Record<string, Amount> }>(LOCK, [
    key,
    sellerId,
    mode,
    currency,
  ]);
  const entries = entriesToReach(
    stated,
    [{ ...stated, currency: last!.currency, balances: new Map(Object.entries(last!.balances)) }],
    stated,
  );
  if (entries.length === 0) return;
  await post(
    tx,
    entries.map((entry) => ({ ...entry, key })),
  );
  await tx.query(SAVE, [key, sellerId, mode, currency, JSON.stringify(Object.fromEntries(balances)), stated.eventId]);
}

/** Returns each of the keys that was ever booked, with the id of the event that last changed its balances. */
export async function bookedAmong(database: Queryable, keys: readonly string[]): Promise<Map<string, string | null>> {
  const rows = await database.query<{ key: string; eventId: string | null }>(BOOKED, [keys]);
  return new Map(rows.map(({ key, eventId }) => [key, eventId]));
}

export function checkKeys(database: Database, report: (difference: Difference) => void): Promise<void> {
  return reportRows(database, REPORT, report);
}

/** Returns how many correcting entries it posted. */
export function correctKeys(database: Database): Promise<number> {
  return database.transaction(async (tx) => {
    await lock(tx, ['ledger-keys']);
    return (await tx.query(CORRECT)).length;
  });
}
