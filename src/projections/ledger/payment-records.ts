import type { Payment } from '../../contexts/payments/payment.js';
import type { Queryable } from '../../platform/database/database.js';
import type { Amount } from '../../platform/values/money.js';
import type { PaymentBalances } from './entries.js';
import { total } from './implied-balances.js';

export interface Version {
  mode: string;
  payment: Payment;
}

/** All that the database says of one seller's payment. */
export interface PaymentRecord {
  paymentId: string;
  sellerId: string;
  /** As its latest event carries it. */
  logged: Version | null;
  stored: Version | null;
  posted: PaymentBalances[];
}

const BATCH = 200;

const NEXT_IDS = `
  (SELECT DISTINCT id FROM recibo.resource_states WHERE kind = 'payment' AND id >= $1 ORDER BY 1 LIMIT $2)
  UNION (SELECT DISTINCT resource_id FROM recibo.event_log WHERE kind = 'payment' AND resource_id >= $1 ORDER BY 1 LIMIT $2)
  UNION (SELECT DISTINCT payment_id FROM recibo.ledger_entries
         WHERE payment_id >= $1 AND statement_line IS NULL AND key IS NULL ORDER BY 1 LIMIT $2)
  ORDER BY 1 LIMIT $2`;

/** A payment's events, state and entries are written in one transaction, so a single query sees them consistent. */
const RECORDS = `
  WITH logged AS (
    SELECT DISTINCT ON (resource_id, seller_id) resource_id AS id, seller_id,
           jsonb_build_object('mode', mode, 'payment', data -> 'payment') AS logged
    FROM recibo.event_log WHERE kind = 'payment' AND resource_id = ANY ($1) ORDER BY resource_id, seller_id, position DESC
  ), stored AS (
    SELECT id, seller_id, jsonb_build_object('mode', mode, 'payment', state) AS stored
    FROM recibo.resource_states WHERE kind = 'payment' AND id = ANY ($1)
  ), books AS (
    SELECT payment_id AS id, seller_id, json_build_object(
      'mode', mode, 'currency', currency, 'postings', json_agg(json_build_array(account, amount::text))) AS book
    FROM recibo.ledger_postings WHERE payment_id = ANY ($1) AND statement_line IS NULL AND key IS NULL
    GROUP BY payment_id, seller_id, mode, currency
  )
  SELECT id AS "paymentId", seller_id AS "sellerId", logged, stored, coalesce(books, '[]') AS books
  FROM logged FULL JOIN stored USING (id, seller_id)
  FULL JOIN (SELECT id, seller_id, json_agg(book) AS books FROM books GROUP BY 1, 2) posted USING (id, seller_id)
  ORDER BY 1, 2`;

/** Every payment that has an event, a state or an entry, a batch at a time. */
export async function* allRecords(database: Queryable): AsyncGenerator<PaymentRecord[]> {
  for (let from: string | undefined = ''; from !== undefined;) {
    const rows: { id: string }[] = await database.query(NEXT_IDS, [from, BATCH + 1]);
    const ids = rows.map(({ id }) => id);
    yield await loadRecords(database, ids.slice(0, BATCH));
    from = ids[BATCH];
  }
}

export async function loadRecords(database: Queryable, paymentIds: readonly string[]): Promise<PaymentRecord[]> {
  type Row = Omit<PaymentRecord, 'posted'> & {
    books: { mode: string; currency: string; postings: [string, Amount][] }[];
  };
  const rows = await database.query<Row>(RECORDS, [paymentIds]);
  return rows.map(({ books, ...record }) => {
    const { paymentId, sellerId } = record;
    const posted = books.map(({ postings, ...book }) => ({ ...book, paymentId, sellerId, balances: total(postings) }));
    return { ...record, posted };
  });
}
