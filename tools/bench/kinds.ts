import { resolve } from 'node:path';
import { PRICE } from './requests.js';

interface Description {
  args: string[];
  env?: Record<string, string>;
  /** Each must come to the number of notifications that were acknowledged. */
  counts: string[];
  /** Is above 0 while work is left. `sent` is the number of notifications so far. */
  unfinished?: (sent: number) => string;
  needsRedis?: boolean;
  takesCharges?: boolean;
  /** Each payment's order is declared before the round. */
  hasOrders?: boolean;
}

const RECIBO = resolve('dist/bin/recibo.js');
const beside = (file: string): string => new URL(file, import.meta.url).pathname;

// The stored history has no jobs, and its payment ids do not start with 50000, so these counts leave it out.
const NOTIFICATIONS = 'SELECT count(*) FROM recibo.notifications WHERE work_id > 0';
const SALES = `SELECT -sum(amount) / ${PRICE} FROM recibo.ledger_postings WHERE account = 'income:sales' AND payment_id LIKE '50000%'`;
const EFFECTS = 'SELECT count(*) FROM effects';
const PAID = `SELECT count(*) FROM recibo.receivables WHERE status = 'paid'`;
const amountsIn = (table: string): string =>
  `SELECT sum((body ->> 'transaction_amount')::numeric) / ${PRICE} FROM ${table}`;

// `max(id)` uses the index. A table scan would read the deleted rows, and take CPU from the receiver.
const unfinished = (): string => 'SELECT max(id) FROM recibo.work';
const unshipped =
  (each: number) =>
  (sent: number): string =>
    `SELECT ${each * sent} - coalesce(pg_sequence_last_value('effects_position_seq'), 0)`;

/** Recibo has 12 connections beside its handler's. Each concurrency is the fastest in the part `concurrency`. */
const HANDLER_CONCURRENCY = 32;
const ordersIn = (host: string): Description => ({
  args: [host, 'orders'],
  env: { CONCURRENCY: String(HANDLER_CONCURRENCY) },
  counts: [SALES, PAID, EFFECTS],
  unfinished: unshipped(1),
  hasOrders: true,
});

const DESCRIPTIONS = {
  web: {
    args: [RECIBO, 'serve'],
    env: { RECIBO_ROLE: 'web' },
    counts: [NOTIFICATIONS, 'SELECT count(*) FROM recibo.work'],
  },
  all: { args: [RECIBO, 'serve'], counts: [NOTIFICATIONS, SALES], unfinished },
  'Recibo in a host': ordersIn(beside('host.js')),
  'other build': ordersIn(resolve(process.env.OTHER_BUILD ?? '.', 'dist/benchmark/tools/bench/host.js')),
  'one handler': { args: [beside('host.js'), 'one'], counts: [SALES, EFFECTS], unfinished: unshipped(1) },
  'timed handler': { args: [beside('host.js'), 'timed'], counts: [SALES, EFFECTS], unfinished: unshipped(1) },
  'three handlers': {
    args: [beside('host.js'), 'three'],
    counts: [SALES, 'SELECT count(*) / 3.0 FROM effects'],
    unfinished: unshipped(3),
  },
  'BullMQ that ships': {
    args: [beside('peers/bullmq.js'), 'orders'],
    env: { CONCURRENCY: '16', CONNECTIONS: String(12 + HANDLER_CONCURRENCY) },
    counts: [amountsIn('payments'), 'SELECT count(*) / 3.0 FROM postings', EFFECTS],
    unfinished: unshipped(1),
    needsRedis: true,
    hasOrders: true,
  },
  'baseline that saves': { args: [beside('baseline.js'), 'save'], counts: ['SELECT count(*) FROM received'] },
  'baseline that fetches': { args: [beside('baseline.js'), 'fetch'], counts: [amountsIn('received')] },
  'BullMQ with no worker': {
    args: [beside('peers/bullmq.js')],
    env: { CONCURRENCY: '0' },
    counts: [],
    needsRedis: true,
  },
  BullMQ: {
    args: [beside('peers/bullmq.js')],
    env: { CONCURRENCY: '64' },
    counts: [amountsIn('payments')],
    unfinished: (sent) => `SELECT ${sent} - last_value FROM payments_position_seq`,
    needsRedis: true,
  },
  'sync engine': {
    args: [beside('peers/sync-engine.js')],
    counts: [`SELECT sum(amount) / ${PRICE * 100} FROM stripe.charges`],
    takesCharges: true,
  },
} satisfies Record<string, Description>;

export type Kind = keyof typeof DESCRIPTIONS;

export const KINDS: Record<Kind, Description> = DESCRIPTIONS;
