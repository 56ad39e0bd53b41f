// What a good team builds: it verifies a notification and adds a BullMQ job, whose worker fetches and upserts the payment.
// As `bullmq.js orders` the worker also keeps books and ships the order. With a CONCURRENCY of 0 it has no worker.
import { createHmac, createSecretKey, timingSafeEqual } from 'node:crypto';
import { UnauthorizedException } from '@nestjs/common';
import pg from 'pg';
import { request } from 'undici';
import { loadPeer } from './load.js';
import * as orders from './orders.js';
import { serve, type Webhook } from './serve.js';

interface BullMq {
  Queue: new (name: string, options: object) => { add(name: string, data: object): Promise<unknown> };
  Worker: new (name: string, run: (job: { data: { id: string } }) => Promise<void>, options: object) => object;
}

const { Queue, Worker } = loadPeer<BullMq>('bullmq');
const { DATABASE_URL, REDIS_PORT, CONCURRENCY, MP_API_URL, MP_ACCESS_TOKEN, MP_WEBHOOK_SECRET = '' } = process.env;
const key = createSecretKey(MP_WEBHOOK_SECRET, 'utf8');
const connection = { host: '127.0.0.1', port: Number(REDIS_PORT) };
const shipsOrders = process.argv[2] === 'orders';
const concurrency = Number(CONCURRENCY);

const UPSERT = 'INSERT INTO payments (id, body) VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET body = excluded.body';
const pool = new pg.Pool({ connectionString: DATABASE_URL, max: Number(process.env.CONNECTIONS) || undefined });
if (shipsOrders) await orders.createTables(pool);
// The sequence tells the benchmark how far the worker is, without a scan of the table.
else await pool.query('CREATE TABLE payments (id text PRIMARY KEY, body jsonb NOT NULL, position bigserial)');

async function storePayment(id: string): Promise<void> {
  const headers = { authorization: `Bearer ${MP_ACCESS_TOKEN}` };
  const { statusCode, body } = await request(`${MP_API_URL}/v1/payments/${id}`, { headers });
  const payment = await body.text();
  if (statusCode !== 200) throw new Error(`The API responded with ${statusCode}`);
  await (shipsOrders
    ? orders.store(pool, id, payment)
    : pool.query({ name: 'upsert', text: UPSERT, values: [id, payment] }));
}

if (concurrency > 0) new Worker('payments', ({ data }) => storePayment(data.id), { connection, concurrency });

const defaultJobOptions = { attempts: 10, backoff: { type: 'exponential', delay: 1000 }, removeOnComplete: true };
const queue = new Queue('payments', { connection, defaultJobOptions });

function receive({ headers, query, body }: Webhook): Promise<unknown> {
  const id = query['data.id'];
  const [ts, v1 = ''] = (headers['x-signature'] ?? '').split(',').map((part) => part.split('=')[1]);
  const expected = createHmac('sha256', key).update(`id:${id};request-id:${headers['x-request-id']};ts:${ts};`);
  if (!timingSafeEqual(expected.digest(), Buffer.from(v1, 'hex'))) throw new UnauthorizedException();
  return queue.add('payment', { id, notification: body });
}

await serve(receive, { declare: (reference) => orders.declareOrder(pool, reference) });
