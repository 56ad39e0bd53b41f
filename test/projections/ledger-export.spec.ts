import 'reflect-metadata';
import { once } from 'node:events';
import { get, type IncomingMessage, type ServerResponse } from 'node:http';
import { afterAll, afterEach, beforeAll, jest } from '@jest/globals';
import type { INestApplication } from '@nestjs/common';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { HeavyDatabase } from '../../src/platform/database/pools.js';
import { ADMIN_TOKEN, AdminClient } from '../support/admin-client.js';
import { plantEntries } from '../support/ledger-entries.js';
import { startPlainHost } from '../support/plain-host.js';
import { TestRecibo } from '../support/recibo.js';
import { optionsFor } from '../support/shop-host.js';
import { until } from '../support/until.js';
import { readWorkbook } from '../support/workbook.js';

const MANY = 6000;
const LONG = 'r'.repeat(4000);
const TEXTS: [reference: string, cell: string][] = [
  ['pedido nº 7', 'pedido nº 7'],
  ['=1+1', "'=1+1"],
  ['+55 11', "'+55 11"],
  ['-2+3', "'-2+3"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['  =1+1', "'  =1+1"],
  ['\tx', `"'\tx"`],
  ['a,b', '"a,b"'],
  ['a;b', '"a;b"'],
  ['say "hi"\r\nnow', '"say ""hi""\r\nnow"'],
];

let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start({ role: 'web' });
  const { databaseUrl } = recibo;
  await plantEntries(
    databaseUrl,
    TEXTS.map(([reference]) => ({ reference, amount: '1234.50' })),
  );
  await plantEntries(databaseUrl, [{ at: '2026-04-01T00:00:00Z', mode: 'test', account: 'expenses:fee:a  b;é ' }]);
  // All at one instant that a Date cannot hold, and more than sockets' buffers do.
  const bulky = { sellerId: '2', at: '2026-05-01T00:00:00.000500Z', reference: LONG };
  await plantEntries(
    databaseUrl,
    Array.from({ length: MANY }, () => bulky),
  );
});
afterAll(() => recibo.stop());

async function exported(query: string) {
  return Buffer.from(await (await recibo.request(`ledger/export?${query}`)).arrayBuffer()).toString();
}

test.each(TEXTS)('in CSV the reference %j stays text, and a credit stays a number', async (_reference, cell) => {
  expect(await exported('format=csv&sellerId=1')).toContain(
    `,77,${cell},payment.approved,income:sales,-1234.50,2026-03-01,2026-03-01,,\r\n`,
  );
});

test('the semicolon dialect has decimal commas and tells a spreadsheet that it is UTF-8', async () => {
  const csv = await exported('dialect=semicolon&sellerId=1');
  expect(csv).toMatch(/^\uFEFFentryId;occurredAt;/);
  expect(csv).toContain(';77;"a;b";payment.approved;income:sales;-1234,50;2026-03-01;2026-03-01;;\r\n');
});

test('XLSX has the columns of CSV, each reference as its exact text, and amounts as numbers', async () => {
  const response = await recibo.request('ledger/export?format=xlsx&sellerId=1&mode=live');
  expect(response.headers.get('content-disposition')).toBe('attachment; filename="ledger.xlsx"');
  const [header, ...rows] = await readWorkbook(await response.arrayBuffer());
  expect(header!.join()).toBe((await exported('sellerId=none')).trim());
  expect(rows.map((row) => row.slice(6))).toEqual(
    TEXTS.flatMap(([reference]) => [
      ['77', reference, 'payment.approved', 'assets:pending', 1234.5, '2026-03-01', '2026-03-01'],
      ['77', reference, 'payment.approved', 'income:sales', -1234.5, '2026-03-01', '2026-03-01'],
    ]),
  );
});

test('an account or a currency chooses whole entries', async () => {
  const rows = async (filter: string) => (await exported(`sellerId=1&${filter}`)).match(/payment\.approved/g)?.length;
  expect(await rows(`currency=BRL&account=${encodeURIComponent('expenses:fee:a  b;é ')}`)).toBe(2);
  expect(await rows('currency=ARS')).toBeUndefined();
  for (const filters of [{}, { sellerId: '1' }] as Record<string, string>[]) {
    expect(await recibo.list('ledger/entries', { ...filters, currency: 'ARS' })).toEqual([]);
  }
});

test('a period includes its start and not its end', async () => {
  const rows = async (period: string) => (await exported(`mode=test&${period}`)).trimEnd().split('\r\n').length - 1;
  expect([await rows('from=2026-04-01'), await rows('to=2026-04-01')]).toEqual([2, 0]);
});

test('a journal names the book in its accounts only when it covers several', async () => {
  expect(await exported('format=hledger&mode=test')).toContain('\n    expenses:fee:a %20b%3B%C3%A9%20  10.00 BRL\n');
  expect(await exported('format=hledger&sellerId=1')).toContain('\n    1:test:income:sales  -10.00 BRL\n');
});

describe.each([
  ['Express', ExpressAdapter],
  ['Fastify', FastifyAdapter],
])('on %s', (_platform, Adapter) => {
  let app: INestApplication;
  let host: AdminClient;

  beforeAll(async () => {
    app = await startPlainHost(new Adapter(), {
      ...optionsFor(recibo.simulator),
      databaseUrl: recibo.databaseUrl,
      role: 'web',
    });
    host = new AdminClient(`${await app.getUrl()}/api`);
  });
  afterEach(() => jest.restoreAllMocks());
  afterAll(() => app.close());

  async function download(format = 'csv') {
    const served = once(app.getHttpServer(), 'request');
    const request = get(`${host.url}/admin/v1/ledger/export?sellerId=2&format=${format}`, {
      headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
    });
    const [answer] = (await once(request, 'response')) as [IncomingMessage];
    return { answer, response: (await served)[1] as ServerResponse };
  }

  function failQuery(failing: number) {
    const database = app.get(HeavyDatabase);
    const query = database.query.bind(database);
    let count = 0;
    jest
      .spyOn(database, 'query')
      .mockImplementation((sql, values) =>
        sql.includes('ledger_entries') && ++count === failing
          ? Promise.reject(new Error('The disk is gone'))
          : query(sql, values),
      );
  }

  test('a slow reader holds the export back, and then gets every entry once', async () => {
    const { answer, response } = await download();
    const queries = jest.spyOn(app.get(HeavyDatabase), 'query');
    await until(async () => response.writableNeedDrain);
    // Someone else's export runs to its end, which leaves this one ample time to run ahead.
    await exported('sellerId=2');
    expect(queries.mock.calls.length).toBeLessThan(MANY / 500 / 2);

    expect(answer.headers).toMatchObject({ 'content-type': 'text/csv; charset=utf-8', 'cache-control': 'no-store' });
    const rows = Buffer.concat(await answer.toArray())
      .toString()
      .trimEnd()
      .split('\r\n')
      .slice(1);
    expect([rows.length, new Set(rows.map((row) => row.split(',', 1)[0])).size]).toEqual([2 * MANY, MANY]);
  });

  test('a failure midway breaks the connection, and the file says that it is incomplete', async () => {
    failQuery(3);
    const { answer } = await download();
    let tail = '';
    answer.on('data', (chunk) => (tail = (tail + chunk).slice(-100)));
    await expect(once(answer, 'end')).rejects.toThrow('aborted');
    expect(tail).toContain('INCOMPLETE');
  });

  test('a failure midway through XLSX breaks the connection too', async () => {
    failQuery(4);
    const { answer } = await download('xlsx');
    await expect(once(answer.resume(), 'end')).rejects.toThrow('aborted');
  });

  test('a failure before the first line is answered as an error', async () => {
    failQuery(1);
    const { status, headers } = await host.request('ledger/export');
    expect([status, headers.get('content-disposition')]).toEqual([500, null]);
  });

  test('a reader who leaves ends the export', async () => {
    const { answer, response } = await download();
    const queries = jest.spyOn(app.get(HeavyDatabase), 'query');
    answer.destroy();
    await until(async () => response.destroyed);
    await exported('sellerId=2');
    expect(queries.mock.calls.length).toBeLessThan(MANY / 500 / 2);
  });
});
