// What a good team's worker does with a payment, when it keeps books and ships orders.
import type pg from 'pg';
import { PRICE } from '../requests.js';

interface Payment {
  id: number;
  status: string;
  external_reference: string;
  date_last_updated: string;
  transaction_amount: number;
  transaction_details: { net_received_amount: number };
}

const SCHEMA = `
  CREATE TABLE payments (id text PRIMARY KEY, updated_at timestamptz NOT NULL, body jsonb NOT NULL);
  CREATE TABLE events (id bigserial PRIMARY KEY, payment_id text NOT NULL, type text NOT NULL, UNIQUE (payment_id, type));
  CREATE TABLE postings (id bigserial PRIMARY KEY, event_id bigint NOT NULL, account text NOT NULL, amount numeric NOT NULL);
  CREATE TABLE orders (reference text PRIMARY KEY, amount numeric NOT NULL, paid numeric NOT NULL DEFAULT 0)`;

const STATEMENTS = {
  declare: 'INSERT INTO orders (reference, amount) VALUES ($1, $2) ON CONFLICT DO NOTHING',
  upsert: `
    INSERT INTO payments VALUES ($1, $2, $3) ON CONFLICT (id) DO UPDATE SET updated_at = $2, body = $3
    WHERE payments.updated_at < $2 RETURNING 1`,
  event: `INSERT INTO events (payment_id, type) VALUES ($1, 'approved') ON CONFLICT DO NOTHING RETURNING id`,
  post: `
    INSERT INTO postings (event_id, account, amount)
    VALUES ($1, 'sales', -$2::numeric), ($1, 'fees', $2::numeric - $3::numeric), ($1, 'pending', $3::numeric)`,
  pay: 'UPDATE orders SET paid = paid + $2 WHERE reference = $1 RETURNING paid >= amount AND paid - $2 < amount AS "isNowPaid"',
  ship: `INSERT INTO effects VALUES ('ship', $1)`,
};

type Row = { id?: string; isNowPaid?: boolean };

async function run(
  client: pg.Pool | pg.PoolClient,
  name: keyof typeof STATEMENTS,
  ...values: unknown[]
): Promise<Row | undefined> {
  return (await client.query<Row>({ name, text: STATEMENTS[name], values })).rows[0];
}

export async function createTables(pool: pg.Pool): Promise<void> {
  await pool.query(SCHEMA);
}

export function declareOrder(pool: pg.Pool, reference: string): Promise<unknown> {
  return run(pool, 'declare', reference, PRICE);
}

export async function store(pool: pg.Pool, id: string, text: string): Promise<void> {
  const payment = JSON.parse(text) as Payment;
  const { external_reference: reference, transaction_amount: amount } = payment;
  const client = await pool.connect();
  try {
    await client.query('BEGIN');
    const isNewer = await run(client, 'upsert', id, payment.date_last_updated, text);
    const event = isNewer && payment.status === 'approved' && (await run(client, 'event', id));
    if (event) {
      await run(client, 'post', event.id, amount, payment.transaction_details.net_received_amount);
      if ((await run(client, 'pay', reference, amount))?.isNowPaid) await run(client, 'ship', reference);
    }
    await client.query('COMMIT');
  } catch (error) {
    await client.query('ROLLBACK');
    throw error;
  } finally {
    client.release();
  }
}
