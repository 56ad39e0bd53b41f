import type { Client } from 'pg';
import { DataSource } from 'typeorm';
import { Database, type Transaction } from '../../src/platform/database/database.js';
import { lock, lockAhead } from '../../src/platform/database/locks.js';
import { prepared } from '../../src/platform/database/prepared.js';
import { createDatabase, sql } from '../support/database.js';
import { gate } from '../support/handlers.js';
import { TcpProxy } from '../support/tcp-proxy.js';
import { until } from '../support/until.js';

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

test('later queries see what was sent ahead, and its rows arrive before the actions of the commit', async () => {
  const seen: unknown[] = [];
  await (
    await open()
  ).transaction(async (tx) => {
    tx.sendAhead(INSERT, [1]);
    seen.push(await tx.manager.query('SELECT value FROM numbers'));
    tx.sendAhead(INSERT, [2], (rows) => tx.afterCommit(() => seen.push(rows)));
  });
  expect(seen).toEqual([[{ value: 1 }], [{ value: 2 }]]);
  expect(await stored()).toEqual([1, 2]);
});

test.each([
  ['the commit', () => Promise.resolve()],
  ['a query', (tx: Transaction) => tx.query('SELECT 1')],
])('a failure that is followed by %s is the error, and nothing commits', async (_next, then) => {
  const database = await open();
  let committed = false;
  const failing = database.transaction(async (tx) => {
    tx.afterCommit(() => (committed = true));
    for (const value of [1, 1]) tx.sendAhead(INSERT, [value]);
    lockAhead(tx, ['first prepared after the failure']);
    await then(tx);
  });
  await expect(failing).rejects.toMatchObject({ name: 'DatabaseError', code: '23505' });
  expect([committed, await stored()]).toEqual([false, []]);

  await database.transaction(async (tx) => {
    lockAhead(tx, ['the same connection']);
    tx.sendAhead(INSERT, [2]);
  });
  expect(await stored()).toEqual([2]);
});

test('after a query, the connection takes a read in portions again', async () => {
  const rows = await (
    await open()
  ).transaction(async (tx) => {
    tx.sendAhead(INSERT, [1]);
    await tx.query('SELECT 1');
    const client = (await tx.manager.queryRunner!.connect()) as Client;
    const inPortions = { text: 'SELECT value FROM numbers', rows: 10 };
    return (await client.query(inPortions)).rows;
  });
  expect(rows).toEqual([{ value: 1 }]);
});

test('a lock that is sent with the commit is released without another word from its process', async () => {
  const [holder, silenced] = [await open(), await open(proxy.url)];
  const [locked, release] = [gate(), gate()];
  const holding = holder.transaction(async (tx) => {
    await lock(tx, ['log']);
    locked.open();
    await release.wait();
  });
  await locked.wait();
  const unanswered = silenced.transaction(async (tx) => {
    lockAhead(tx, ['log']);
    tx.sendAhead(INSERT, [1]);
  });
  const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`;
  await until(async () => (await sql(url, waiting)).length > 0);
  proxy.silence();
  release.open();
  await holding;

  await holder.transaction((tx) => lock(tx, ['log']));
  expect(await stored()).toEqual([1]);
  proxy.cut();
  await expect(unanswered).rejects.toMatchObject({ name: 'DatabaseError', code: undefined });
});

test('a connection that falls silent with statements under way is given up', async () => {
  const database = await open(proxy.url, 2000);
  const silent = database.transaction(async (tx) => {
    await tx.query('SELECT 1');
    proxy.silence();
    tx.sendAhead(INSERT, [1]);
  });
  await expect(silent).rejects.toThrow('no response in 2 seconds');
  expect(await database.query('SELECT 1 AS value')).toEqual([{ value: 1 }]);
});

test("a host's subscribers hear of each transaction's start, and of no commit that failed", async () => {
  const database = await open();
  const heard: string[] = [];
  database.source.subscribers.push({
    afterTransactionStart: () => void heard.push('start'),
    afterTransactionCommit: () => void heard.push('commit'),
    afterTransactionRollback: () => void heard.push('rollback'),
  });
  const insertOne = () => database.transaction((tx) => Promise.resolve(tx.sendAhead(INSERT, [1])));
  await insertOne();
  await expect(insertOne()).rejects.toMatchObject({ code: '23505' });
  expect(heard).toEqual(['start', 'commit', 'start', 'rollback']);
});
