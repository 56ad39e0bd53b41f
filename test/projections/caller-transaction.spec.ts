import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { DataSource } from 'typeorm';
import { Receivables } from '../../src/index.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const PRICE = { amount: '100.00', currency: 'BRL' };

let recibo: TestRecibo;
let receivables: Receivables;
let client: pg.Client;
let reference: string;

beforeAll(async () => {
  recibo = await TestRecibo.start();
  receivables = recibo.service.app.get(Receivables);
});
beforeEach(async () => {
  reference = randomUUID();
  client = new pg.Client(recibo.databaseUrl);
  await client.connect();
});
afterEach(() => client.end());
afterAll(() => recibo.stop());

const pay = (paid = reference) => recibo.simulator.createPayment({ reference: paid });

test.each([
  ['COMMIT', ['receivable.paid']],
  ['ROLLBACK', []],
])('a declaration of a paid order and then %s emit %j', async (end, types) => {
  await recibo.deliver(pay());
  await client.query('BEGIN');
  expect(await receivables.declare(reference, PRICE, { client })).toMatchObject({ status: 'paid' });
  expect(await receivables.get(reference)).toBeFalsy();
  await client.query(end);
  await recibo.settle();
  expect([await recibo.eventTypes(reference), !!(await receivables.get(reference))]).toEqual([types, end === 'COMMIT']);
});

test.each(['READ COMMITTED', 'REPEATABLE READ'])(
  'an open %s transaction holds up no recording, and misses no payment',
  async (level) => {
    const other = randomUUID();
    await recibo.deliver(pay(other));
    await client.query(`BEGIN ISOLATION LEVEL ${level}`);
    await receivables.declare(other, PRICE, { client });
    await receivables.declare(reference, PRICE, { client });
    const payment = pay();
    await recibo.simulator.notify(payment);
    await until(async () => (await recibo.eventTypes(payment.id)).includes('payment.approved'));
    await client.query('COMMIT');
    await recibo.settle();
    expect([await recibo.eventTypes(reference), await recibo.eventTypes(other)]).toEqual([
      ['receivable.paid'],
      ['receivable.paid'],
    ]);
  },
);

test('a payment that arrives during a cancellation is late only if the cancellation commits', async () => {
  const outcomes = [];
  for (const end of ['COMMIT', 'ROLLBACK']) {
    const order = randomUUID();
    await receivables.declare(order, PRICE);
    await client.query('BEGIN');
    await receivables.cancel(order, { ifUnpaid: true }, { client });
    const payment = pay(order);
    await recibo.simulator.notify(payment);
    await until(async () => (await recibo.eventTypes(payment.id)).length > 0);
    await client.query(end);
    await recibo.settle();
    outcomes.push(await recibo.eventTypes(order));
  }
  expect(outcomes).toEqual([['receivable.cancelled', 'receivable.paid_late'], ['receivable.paid']]);
});

test("TypeORM's manager joins too, and must be in a transaction", async () => {
  const dataSource = await new DataSource({ type: 'postgres', url: recibo.databaseUrl }).initialize();
  try {
    const failing = dataSource.transaction(async (manager) => {
      await receivables.declare(reference, PRICE, { manager });
      throw new Error('Out of stock');
    });
    await expect(failing).rejects.toThrow('Out of stock');
    await expect(receivables.declare(reference, PRICE, { manager: dataSource.manager })).rejects.toThrow(
      'in no transaction',
    );
    await expect(receivables.declare(reference, PRICE, { client })).rejects.toThrow('in no transaction');
    expect(await receivables.get(reference)).toBeFalsy();
    await dataSource.transaction((manager) => receivables.declare(reference, PRICE, { manager }));
    expect(await receivables.get(reference)).toMatchObject({ status: 'open' });
  } finally {
    await dataSource.destroy();
  }
});
