import { Database } from '../../src/platform/database/database.js';
import { businessNow, setClockOffset } from '../../src/platform/values/clock.js';
import { loadState, saveState } from '../../src/statements/daily/fetch-store.js';
import type { Interceptor } from '../../src/testing/simulator/index.js';
import { dayAgo, timeAgo } from '../support/statement-days.js';
import {
  caughtUp,
  daysAgo,
  Fetching,
  fetchNow,
  isDownload,
  isReportRequest,
  problem,
  problems,
  REPORTS,
  upload,
} from '../support/statement-fetching.js';
import { until } from '../support/until.js';

let fetching: Fetching;

// The last day that can be fetched changes at 06:00. With the clock just past that, it cannot change during the tests.
beforeAll(() => setClockOffset(timeAgo(-1, '07:00:00').getTime() - Date.now()));
beforeEach(async () => {
  fetching = await Fetching.create();
  fetching.sell(3);
});
afterEach(() => fetching.close());

const readyAs =
  (file_name: string): Interceptor =>
  ({ path }) =>
    path.includes('/task/') ? { status: 200, body: { file_name } } : undefined;

const offering =
  (begin_date: string): Interceptor =>
  (call) =>
    isReportRequest(call) ? { status: 203, body: { ...JSON.parse(call.body), begin_date } } : undefined;

test.each<[string, Interceptor, RegExp]>([
  ['a 403', ({ path }) => (path.startsWith(REPORTS) ? { status: 403 } : undefined), /403.*may read reports/],
  ['an outage', (call) => (isDownload(call) ? { status: 500 } : undefined), /responded 500.*import it/],
  ['a file that is gone', (call) => (isDownload(call) ? { status: 404 } : undefined), /responded 404.*import it/],
  ['an unreadable file', (call) => (isDownload(call) ? { status: 200, body: 'a,b\n1,2' } : undefined), /import it/],
  ['a 203 that starts within a day', offering(`${dayAgo(20)}T04:00:00Z`), /did not create.*offered.*import it/],
  ['a 203 that starts earlier', offering(`${dayAgo(40)}T03:00:00Z`), /did not create.*offered.*import it/],
  ['a 203 that repeats', offering(`${dayAgo(20)}T03:00:00Z`), /did not create.*offered.*import it/],
  ['a file name that is a path', readyAs('../../payments/search.csv'), /not a plain name.*prefix/],
  ['a file name that is a route', readyAs('config'), /not a plain name/],
])('%s is shown with its remedy, and retried until it ends', async (_name, intercept, message) => {
  fetching.simulator.intercept = intercept;
  const recibo = await fetching.start();
  const shown = await problem(recibo);
  expect(shown).toMatch(message);
  expect(shown).toContain(`${dayAgo(29)} to ${dayAgo(0)}`);
  expect(await recibo.list('statements')).toEqual([]);

  fetching.simulator.intercept = undefined;
  expect(await caughtUp(recibo)).toMatchObject([{ closing: '95.01' }]);
  expect(await problems(recibo)).toEqual([]);
});

test('a report whose task returns 403 is imported from the list', async () => {
  const forbidden = { status: 403, body: { error: 'internal_error' } };
  fetching.simulator.intercept = ({ path }) => (path.includes('/task/') ? forbidden : undefined);
  expect(await caughtUp(await fetching.start())).toHaveLength(1);
  expect(fetching.simulator.calls.some(({ path }) => path.includes('/task/'))).toBe(true);
});

test('a URL in a response is never followed', async () => {
  const url = `${fetching.simulator.url}/elsewhere/report.csv`;
  fetching.simulator.intercept = ({ path }) =>
    path.includes('/task/') ? { status: 200, body: { file_name: url, url } } : undefined;
  expect(await problem(await fetching.start())).toContain('not a plain name');
  expect(fetching.simulator.calls.filter(isDownload)).toEqual([]);
});

test('a configuration that lacks columns is left as it is, and no report is requested with it', async () => {
  const columns = ['DATE', 'SOURCE_ID', 'DESCRIPTION'].map((key) => ({ key }));
  fetching.account.reportConfiguration = { columns };
  const recibo = await fetching.start();
  expect(await problem(recibo)).toMatch(/lacks the columns NET_CREDIT_AMOUNT, NET_DEBIT_AMOUNT\..*Add them/);
  expect(fetching.simulator.calls.filter(({ method }) => method !== 'GET')).toEqual([]);

  columns.push({ key: 'NET_CREDIT_AMOUNT' }, { key: 'NET_DEBIT_AMOUNT' });
  await fetchNow(recibo);
  expect(await caughtUp(recibo)).toHaveLength(1);
});

test('a report that never gets ready is reported after three hours', async () => {
  fetching.account.reportPolls = Infinity;
  const first = await fetching.start();
  await until(() => fetching.simulator.calls.some(({ path }) => path.includes('/task/')));
  await fetching.stop(first);
  const longAgo = { startedAt: businessNow() - 3 * 3_600_000 };
  await first.sql('UPDATE recibo.statement_fetches SET request = request || $1', [longAgo]);

  const recibo = await fetching.start({ databaseUrl: first.databaseUrl });
  expect(await problem(recibo)).toContain('not ready after 3 hours');
  await until(() => fetching.requests.length === 2);
  fetching.account.reportPolls = 0;
  expect(await caughtUp(recibo)).toHaveLength(1);
});

test('days that an operator imports by hand end the problem', async () => {
  fetching.simulator.intercept = (call) => (isDownload(call) ? { status: 200, body: '' } : undefined);
  const recibo = await fetching.start();
  await problem(recibo);
  await upload(recibo, fetching.account.statement(daysAgo(29, 0)), daysAgo(29, 0));
  await fetchNow(recibo);
  expect(await caughtUp(recibo)).toMatchObject([{ source: 'upload' }]);
});

test("a conflict with another account's file is shown until that file is withdrawn", async () => {
  const other = fetching.simulator.account('1').addLine({ amount: '7.00', label: 'Pix recebido', at: timeAgo(12) });
  const first = await fetching.start({ statements: 'off' });
  const statement = await upload(first, other.statement(), daysAgo(15, 10));
  // After many failures, the next retry is hours away. One that began before the withdrawal would skip the file's days.
  const [database, { sellerId }] = [first.service.app.get(Database), fetching.simulator];
  await saveState(database, sellerId, { ...(await loadState(database, sellerId)), failures: 10 });
  await fetching.stop(first);
  const recibo = await fetching.start({ databaseUrl: first.databaseUrl });
  expect(await problem(recibo)).toContain('If an earlier statement is wrong, withdraw it');

  await recibo.admin(`statements/${statement.id}`, { method: 'DELETE' });
  await fetchNow(recibo);
  expect(await caughtUp(recibo)).toMatchObject([{ ...daysAgo(29, 0), closing: '95.01' }]);
});

test('a seller with test credentials is reported, and no report is requested', async () => {
  await fetching.close();
  fetching = await Fetching.create({ testUser: true });
  expect(await problem(await fetching.start())).toContain('empty reports for test credentials');
  expect(fetching.simulator.calls.filter(({ path }) => path.startsWith(REPORTS))).toEqual([]);
});
