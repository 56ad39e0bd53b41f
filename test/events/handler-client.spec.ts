import { Logger } from '@nestjs/common';
import { jest } from '@jest/globals';
import { drizzle } from 'drizzle-orm/node-postgres';
import { pgTable, text } from 'drizzle-orm/pg-core';
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import type { HandlerClient, HandlerContext } from '../../src/index.js';
import { createDatabase, sql } from '../support/database.js';
import { type Behaviour, createMigratedForEffects, effects, fail, probe } from '../support/handlers.js';
import { TestRecibo } from '../support/recibo.js';

const main = probe('main', { maxAttempts: 3 });
const table = pgTable('effects', { handler: text(), id: text(), type: text() });
type Row = { handler: string; id: string; type: string };
type Write = (context: HandlerContext, row: (type: string) => Row) => Promise<unknown>;

let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start({ providers: [main.provider], databaseUrl: await createMigratedForEffects() });
});
afterAll(() => recibo.stop());

async function deliver(behaviour: Behaviour) {
  const payment = recibo.simulator.createPayment();
  main.behaviours.set(payment.id, behaviour);
  await recibo.deliver(payment);
  const [delivery] = await recibo.list('handlers/main/deliveries', { resourceId: payment.id });
  return { delivery, written: await effects(recibo.databaseUrl, 'own', payment.id) };
}

const insert = ({ id, type }: Row) => `INSERT INTO effects (handler, id, type) VALUES ('own', '${id}', '${type}')`;
const ignore = () => undefined;

const WRITERS: Record<string, Write> = {
  async 'pg, as text'({ client }, row) {
    const outer = ['BEGIN ISOLATION LEVEL SERIALIZABLE', insert(row('kept'))];
    const inner = ['start transaction', 'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ', insert(row('undone'))];
    for (const statement of [...outer, ...inner, 'ROLLBACK', 'END', 'COMMIT', 'ROLLBACK'])
      await client.query(statement);
  },
  async 'pg, as config objects and with callbacks'({ client }, row) {
    void client.query({ text: 'BEGIN', name: 'begin' });
    void client.query({ text: insert(row('kept')) });
    await new Promise((resolve) => client.query('COMMIT AND CHAIN', resolve));
    await client.query(insert(row('undone')));
    await new Promise((resolve) => client.query({ text: 'ABORT', values: [] }, resolve));
  },
  async 'pg, several statements in one text'({ client }, row) {
    await client.query(`BEGIN; ${insert(row('undone'))}; SELECT 1 / 0; COMMIT`).catch(ignore);
    expect((await client.query('COMMIT')).command).toBe('ROLLBACK');
    expect(await client.query(`BEGIN; ${insert(row('kept'))}; COMMIT;`)).toHaveLength(3);
  },
  async 'pg, released and ended'({ client }, row) {
    client.release(true);
    await client.end();
    await client.query(insert(row('kept')));
  },
  async Drizzle({ client }, row) {
    const db = drizzle(client);
    await db.transaction(
      async (tx) => {
        await tx.insert(table).values(row('kept'));
        await tx.transaction((inner) => inner.insert(table).values(row('undone')).then(fail)).catch(ignore);
      },
      { isolationLevel: 'serializable' },
    );
    await db.transaction((tx) => tx.insert(table).values(row('undone')).then(fail)).catch(ignore);
  },
  async Kysely({ client }, row) {
    const db = new Kysely<{ effects: Row }>({ dialect: new PostgresDialect({ pool: client }) });
    const write = (tx: typeof db, type: string) => tx.insertInto('effects').values(row(type)).execute();
    const transaction = db.transaction().setIsolationLevel('serializable');
    await transaction.execute((tx) => write(tx, 'kept'));
    await transaction.execute((tx) => write(tx, 'undone').then(fail)).catch(ignore);
    await db.destroy();
  },
  async "manager, and Drizzle on manager's connection"({ manager }, row) {
    await drizzle((await manager.queryRunner!.connect()) as pg.Client).transaction((tx) =>
      tx.insert(table).values(row('kept')),
    );
    await manager.transaction((inner) => inner.query(insert(row('undone'))).then(fail)).catch(ignore);
    await manager.query('COMMIT');
  },
};

test.each(Object.entries(WRITERS))('a handler that fails twice writes one row through %s', async (_name, write) => {
  const { delivery, written } = await deliver(async ({ resource: { id } }, context) => {
    await write(context, (type) => ({ handler: 'own', id, type }));
    if (context.attempt < 3) fail();
  });
  expect(delivery).toMatchObject({ status: 'delivered', attempts: 3, reason: 'The warehouse is closed' });
  expect(written).toEqual(['kept']);
});

test('a client refuses queries after its attempt, whether that failed or not', async () => {
  const clients: HandlerClient[] = [];
  await deliver((_event, { client }) => clients.push(client) === 1 && fail());
  expect(clients).toHaveLength(2);
  for (const client of clients) {
    await expect(client.query('SELECT 1')).rejects.toThrow('This attempt has ended');
    expect(() => client.query(new pg.Query('SELECT 1'))).toThrow('This attempt has ended');
  }
});

test('a read-only database does not use up the attempts of a handler that writes through client', async () => {
  let calls = 0;
  const { delivery } = await deliver(async ({ resource: { id } }, { client }) => {
    if (++calls === 1) await client.query('SET LOCAL transaction_read_only = on');
    await drizzle(client).insert(table).values({ handler: 'own', id });
  });
  expect([calls, delivery]).toMatchObject([2, { status: 'delivered', attempts: 1 }]);
});

test("a second database gets one row when the event's id is written in the same transaction", async () => {
  const url = await createDatabase();
  await sql(url, 'CREATE TABLE handled_events (handler text, event_id text, PRIMARY KEY (handler, event_id))');
  await sql(url, 'CREATE TABLE shipments (reference text)');
  const db = new Kysely<{ handled_events: { handler: string; event_id: string }; shipments: { reference: string } }>({
    dialect: new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) }),
  });
  const { delivery } = await deliver(async (event, { attempt }) => {
    await db.transaction().execute(async (tx) => {
      const first = await tx
        .insertInto('handled_events')
        .values({ handler: 'ship-order', event_id: event.id })
        .onConflict((conflict) => conflict.doNothing())
        .returning('event_id')
        .executeTakeFirst();
      if (!first) return;
      await tx.insertInto('shipments').values({ reference: event.resource.id }).execute();
      if (attempt === 1) fail();
    });
    if (attempt === 2) fail();
  });
  await db.destroy();
  expect(delivery).toMatchObject({ status: 'delivered', attempts: 3 });
  expect(await sql(url, 'SELECT FROM shipments')).toHaveLength(1);
});

test("an error's stack and its causes are in the log and on the delivery, without secrets", async () => {
  const logged = jest.spyOn(Logger.prototype, 'error');
  const { accessToken } = recibo.simulator;
  const { delivery } = await deliver(function packParcel() {
    const cause = new Error('postgres://shop:s3cret@db/shop is closed');
    throw new TypeError(`${'x'.repeat(985)} ${accessToken}`, { cause });
  });
  expect(delivery.stack).toMatch(
    /^TypeError: x+.*\n +at .*packParcel[^]*Caused by: Error: postgres:\/\/shop:\[hidden]@db/,
  );
  expect(JSON.stringify(delivery)).not.toContain(accessToken.slice(0, 12));
  expect(logged).toHaveBeenCalledWith(expect.objectContaining({ msg: 'A delivery is dead', stack: delivery.stack }));
  logged.mockRestore();
});
