import type { Client } from 'pg';
import { DataSource } from 'typeorm';
import { Database, type Transaction } from '../../src/platform/database/database.js';
import { lock } from '../../src/platform/database/locks.js';
import { prepared } from '../../src/platform/database/prepared.js';
import { createDatabase, sql } from '../support/database.js';
import { gate } from '../support/handlers.js';
import { TcpProxy } from '../support/tcp-proxy.js';

const INSERT = prepared('INSERT INTO numbers VALUES ($1) RETURNING value');

let url: string;
let proxy: TcpProxy;
const opened: Database[] = [];

async function open(through = url, responseTimeoutMs?: number) {
  const source = await new DataSource({ type: 'postgres', url: through, poolSize: 1 }).initialize();
  opened.push(new Database(source, responseTimeoutMs));
  return opened.at(-1)!;
}

const stored = async () => (await sql(url, 'SELECT value FROM numbers ORDER BY 1')).map(({ value }) => value);

beforeEach(async () => {
  url = await createDatabase();
  proxy = await TcpProxy.start(url);
  await sql(url, 'CREATE TABLE numbers (value int PRIMARY KEY)');
});
afterEach(async () => {
  await proxy.stop();
  await Promise.all(opened.splice(0).map((database) => database.close()));
});

test('the manager sees what the transaction wrote, and the actions of the commit follow the commit', async () => {
  const seen: unknown[] = [];
  await (
    await open()
  ).transaction(async (tx) => {
    await tx.query(INSERT, [1]);
    tx.afterCommit(() => seen.push(stored()));
    seen.push(await tx.manager.query('SELECT value FROM numbers'));
    await tx.query(INSERT, [2]);
  });
  expect(await Promise.all(seen)).toEqual([[{ value: 1 }], [1, 2]]);
});

test.each([
  ['a prepared statement', INSERT],
  ['a plain one', INSERT.text],
])('the failure of %s is the error, nothing commits, and the connection goes on', async (_kind, insert) => {
  const database = await open();
  let committed = false;
  const failing = database.transaction(async (tx) => {
    tx.afterCommit(() => (committed = true));
    for (const value of [1, 1]) await tx.query(insert, [value]);
  });
  await expect(failing).rejects.toMatchObject({ name: 'DatabaseError', code: '23505' });
  expect([committed, await stored()]).toEqual([false, []]);

  await database.transaction((tx) => tx.query(insert, [2]));
  expect(await stored()).toEqual([2]);
});

test('the connection takes a read in portions', async () => {
  const rows = await (
    await open()
  ).transaction(async (tx) => {
    await tx.query(INSERT, [1]);
    const client = (await tx.manager.queryRunner!.connect()) as Client;
    const inPortions = { text: 'SELECT value FROM numbers', rows: 10 };
    return (await client.query(inPortions)).rows;
  });
  expect(rows).toEqual([{ value: 1 }]);
});

test('a process that falls silent loses its locks at its idle limit, and commits nothing', async () => {
  const [other, silenced] = [await open(), await open(proxy.url)];
  const locked = gate();
  const unanswered = silenced
    .transaction(
      async (tx) => {
        await tx.query(INSERT, [1]);
        await lock(tx, ['log']);
        proxy.silence();
        locked.open();
      },
      { idleMs: 4000 },
    )
    .catch((error: unknown) => error);
  await locked.wait();

  await other.transaction((tx) => lock(tx, ['log']));
  expect(await stored()).toEqual([]);
  proxy.cut();
  expect(await unanswered).toMatchObject({ name: 'DatabaseError' });
});

test("each transaction has its own limits and READ COMMITTED, whatever the one before and the server's default had", async () => {
  await sql(url, `ALTER DATABASE ${new URL(url).pathname.slice(1)} SET default_transaction_isolation = 'serializable'`);
  const database = await open();
  const names = ['idle_in_transaction_session_timeout', 'statement_timeout', 'transaction_isolation'];
  const read = (tx: Transaction) => tx.query('SELECT current_setting(unnest($1::text[])) AS value', [names]);
  const seen = [];
  for (const limits of [{ idleMs: 9000, statementMs: 7000 }, undefined, undefined, { idleMs: 0 }]) {
    seen.push((await database.transaction(read, limits)).map(({ value }) => value).join());
  }
  expect(seen).toEqual(['9s,7s', '8s,0', '8s,0', '0,0'].map((limits) => `${limits},read committed`));
});

test('a connection that falls silent with a statement under way is given up', async () => {
  const database = await open(proxy.url, 2000);
  const silent = database.transaction(async (tx) => {
    await tx.query('SELECT 1');
    proxy.silence();
    await tx.query(INSERT, [1]);
  });
  await expect(silent).rejects.toThrow('no response in 2 seconds');
  const patient = new Database(database.source);
  expect(await patient.query('SELECT 1 AS value')).toEqual([{ value: 1 }]);
});

test("a host's subscribers hear of each transaction's start, and of no commit that failed", async () => {
  const database = await open();
  const heard: string[] = [];
  database.source.subscribers.push({
    afterTransactionStart: () => void heard.push('start'),
    afterTransactionCommit: () => void heard.push('commit'),
    afterTransactionRollback: () => void heard.push('rollback'),
  });
  const insertOne = () => database.transaction((tx) => tx.query(INSERT, [1]));
  await insertOne();
  await expect(insertOne()).rejects.toMatchObject({ code: '23505' });
  expect(heard).toEqual(['start', 'commit', 'start', 'rollback']);
});
