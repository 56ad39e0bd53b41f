import fc from 'fast-check';
import pg from 'pg';
import { Database } from '../../src/platform/database/database.js';
import { lock } from '../../src/platform/database/locks.js';
import { sum } from '../../src/platform/values/money.js';
import { BalanceSheet } from '../../src/projections/ledger/index.js';
import { plantEntries } from '../support/ledger-entries.js';
import { TestRecibo } from '../support/recibo.js';
import { accountStatement, importFile, RELEASE, releasedSale, upload, WITHDRAWAL } from '../support/statements.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;
beforeEach(async () => (recibo = await TestRecibo.start()));
afterEach(() => recibo.stop());

async function close(month: string, rest = {}) {
  const response = await recibo.request('ledger/closings', { method: 'POST', body: { month, ...rest } });
  return { status: response.status, ...JSON.parse(await response.text()) };
}
const reopen = async (path: string) => (await recibo.request(`ledger/closings/${path}`, { method: 'DELETE' })).status;
const salesOf = async (month: string) => (await recibo.admin(`ledger/report?month=${month}`)).summary.sales;

test('a sale that is found after its month was closed is an adjustment of the first open month', async () => {
  await recibo.deliver(releasedSale(recibo, 10));
  expect(await close('2026-03')).toMatchObject({
    status: 201,
    closed: true,
    canReopen: true,
    open: [{ kind: 'no_statement' }],
  });
  const found = releasedSale(recibo, 20);
  await recibo.deliver(found);

  expect([await salesOf('2026-03'), await salesOf('2026-04')]).toEqual(['100.00', '100.00']);
  expect((await recibo.admin('ledger/report?month=2026-04')).data).toContainEqual({
    account: 'income:sales',
    opening: '-100.00',
    change: '-100.00',
    closing: '-200.00',
    adjustment: '-100.00',
  });
  expect((await recibo.admin('ledger/report/entries?month=2026-04&figure=sales')).data).toMatchObject([
    { paymentId: found.id, day: '2026-03-20', reportedDay: '2026-04-01' },
  ]);

  expect([(await close('2026-03')).status, (await close('2026-02')).status]).toEqual([409, 409]);
  expect([await reopen('2026-02'), await reopen('2026-04'), await reopen('2026-03')]).toEqual([409, 404, 200]);
  expect([await salesOf('2026-03'), await salesOf('2026-04')]).toEqual(['200.00', '0.00']);
  expect((await recibo.list('audit')).filter(({ status }) => status < 300)).toMatchObject([
    { method: 'DELETE', path: '/admin/v1/ledger/closings/2026-03' },
    { method: 'POST', path: '/admin/v1/ledger/closings', input: { month: '2026-03' } },
  ]);
});

test('a month that has not ended cannot be closed, even by force', async () => {
  await recibo.deliver(releasedSale(recibo, 10));
  const { to } = await recibo.admin('ledger/report');
  expect(await close(to.slice(0, 7), { force: true })).toMatchObject({
    status: 409,
    detail: expect.stringContaining('has not ended'),
  });
});

test("unchecked sales and alarms stop a closing, unless it is forced or they are a later month's", async () => {
  const [early, short] = [releasedSale(recibo, '2026-02-10'), releasedSale(recibo, 14)];
  for (const sale of [early, short]) await recibo.deliver(sale);
  recibo.simulator.intercept = () => ({ status: 503 });
  const file = accountStatement('0.00', [
    ['2026-02-10', RELEASE, early.id, '95.01'],
    [14, RELEASE, short.id, '90.00'],
  ]);
  await upload(recibo, file, 'from=2026-02-01&to=2026-03-31');
  expect(await close('2026-03')).toMatchObject({ status: 409, detail: expect.stringContaining('Unchecked sales') });

  recibo.simulator.intercept = undefined;
  await importFile(recibo, file, 'from=2026-02-01&to=2026-03-31');
  expect(await close('2026-03')).toMatchObject({ status: 409, detail: expect.stringContaining('with an alarm: 1') });
  expect(await close('2026-02')).toMatchObject({ status: 201, open: [] });
  expect(await close('2026-03', { force: true })).toMatchObject({
    status: 201,
    open: [{ kind: 'discrepancies', count: 1, amount: '-5.01' }],
  });
});

test('a sale that matching has not seen yet is unchecked', async () => {
  await importFile(recibo, accountStatement('0.00', [[3, WITHDRAWAL, '1', '-1.00']]), 'to=2026-03-31');
  await recibo.service.app.get(Database).transaction(async (tx) => {
    await lock(tx, ['projection/recibo.statements']);
    const sale = releasedSale(recibo, 10);
    await recibo.simulator.notify(sale);
    await until(async () => (await recibo.events(sale.id)).length);
    expect(await close('2026-03')).toMatchObject({ status: 409, detail: expect.stringContaining('Unchecked sales') });
  });
});

test('an entry that commits during a closing is not lost, and recording does not wait', async () => {
  const slow = new pg.Client(recibo.databaseUrl);
  await slow.connect();
  await plantEntries(recibo.databaseUrl, [{ amount: '1.00' }]);
  await slow.query(`BEGIN; INSERT INTO recibo.ledger_entries (occurred_at, cause, seller_id, mode, currency, payment_id, accounts, amounts)
    SELECT occurred_at, cause, seller_id, mode, currency, payment_id, accounts, amounts FROM recibo.ledger_entries`);
  await plantEntries(recibo.databaseUrl, [{ amount: '10.00' }]);
  const closing = close('2026-03');
  await until(
    async () =>
      (
        await recibo.sql(
          `SELECT FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid() AND query LIKE '%virtualtransaction%'`,
        )
      ).length > 0,
  );
  await plantEntries(recibo.databaseUrl, [{ amount: '100.00' }]);
  await slow.query('COMMIT');
  await slow.end();

  expect((await closing).status).toBe(201);
  expect([await salesOf('2026-03'), await salesOf('2026-04')]).toEqual(['12.00', '100.00']);
});

const MONTHS = ['2026-01', '2026-02', '2026-03', '2026-04', '2026-05'];

/** Entries fall within hours of a month's start, where time zones matter. */
const entry = fc.record({
  at: fc
    .tuple(fc.constantFrom(...MONTHS.slice(1)), fc.integer({ min: -60, max: 60 }))
    .map(([month, halfHours]) => new Date(Date.parse(month) + halfHours * 1_800_000).toISOString()),
  account: fc.constantFrom('assets:pending', 'income:refunds'),
  amount: fc.constantFrom('1.01', '-1.01', '250.00'),
});
const step = fc.oneof(
  { weight: 4, arbitrary: fc.array(entry, { minLength: 1, maxLength: 4 }) },
  { weight: 3, arbitrary: fc.constantFrom(...MONTHS.slice(0, -1)) },
  fc.constantFrom('reopen', 'fold'),
);

test('closed months never change, and all months add up to the balances', async () => {
  let books = 0;
  const property = fc.asyncProperty(entry, fc.array(step, { minLength: 6, maxLength: 10 }), async (first, steps) => {
    const sellerId = String(++books);
    const read = async (month: string) => {
      const query = `sellerId=${sellerId}&month=${month}`;
      const download = async (route: string) => (await recibo.request(`ledger/${route}?${query}`)).text();
      const [report, csv, journal] = await Promise.all([
        recibo.admin(`ledger/report?${query}`),
        download('export'),
        download('journal'),
      ]);
      return { report, csv, journal };
    };
    const [frozen, closings] = [new Map(), [] as string[]];
    for (const next of [[first], ...steps]) {
      if (Array.isArray(next))
        await plantEntries(
          recibo.databaseUrl,
          next.map((one) => ({ ...one, sellerId })),
        );
      else if (next === 'fold') await recibo.service.app.get(BalanceSheet).fold();
      else if (next === 'reopen') {
        if (closings.length > 0)
          await recibo.admin(`ledger/closings/${closings.pop()}?sellerId=${sellerId}`, { method: 'DELETE' });
        for (const month of MONTHS) if (month > (closings.at(-1) ?? '')) frozen.delete(month);
      } else if (next > (closings.at(-1) ?? '')) {
        for (const month of MONTHS.filter((one) => one <= next && !frozen.has(one))) {
          const before = await read(month);
          frozen.set(month, { ...before, report: { ...before.report, closed: true } });
        }
        await recibo.admin('ledger/closings', { method: 'POST', body: { month: next, sellerId } });
        closings.push(next);
      }
    }

    const balances = new Map<string, string>();
    for (const month of MONTHS) {
      const now = await read(month);
      expect(now).toEqual(frozen.get(month) ?? { ...now, report: { ...now.report, closed: false } });
      const postings = now.csv
        .trim()
        .split('\r\n')
        .map((row) => row.split(','));
      for (const { account, opening, change, closing } of now.report.data) {
        expect(opening).toBe(balances.get(account) ?? '0.00');
        expect(change).toBe(sum(postings.filter((row) => row[9] === account).map((row) => row[10]!)));
        balances.set(account, closing);
      }
      const paged = await recibo.list('ledger/report/entries', { sellerId, month, limit: '2' });
      expect(paged.flatMap(({ id }) => [id, id])).toEqual(postings.slice(1).map(([id]) => id));
      expect(paged.filter(({ reportedDay }) => !reportedDay.startsWith(month))).toEqual([]);
    }
    const actual = await recibo.list('ledger/balances', { sellerId });
    expect(Object.fromEntries([...balances].filter(([, amount]) => amount !== '0.00'))).toEqual(
      Object.fromEntries(actual.map(({ account, balance }) => [account, balance])),
    );
  });
  await fc.assert(property, { seed: 22, numRuns: 20 });
}, 120_000);
