import { setClockOffset } from '../../src/platform/values/clock.js';
import { handOver, oauthOptions } from '../support/marketplace.js';
import { dayAgo, timeAgo } from '../support/statement-days.js';
import {
  caughtUp,
  daysAgo,
  Fetching,
  fetchNow,
  isDownload,
  isReportRequest,
  problems,
  REPORTS,
} from '../support/statement-fetching.js';
import { until } from '../support/until.js';

let fetching: Fetching;

// The last day that can be fetched changes at 06:00. With the clock just past that, it cannot change during the tests.
beforeAll(() => setClockOffset(timeAgo(-1, '07:00:00').getTime() - Date.now()));
beforeEach(async () => {
  fetching = await Fetching.create();
});
afterEach(() => fetching.close());

const polls = () => fetching.simulator.calls.filter(({ path }) => path.includes('/task/')).length;
async function morePolls() {
  const before = polls();
  await until(() => polls() >= before + 2);
}

test('the first fetch creates the configuration, and imports the last 30 whole local days', async () => {
  fetching.sell(30, { time: '23:59:59' });
  fetching.sell(29, { time: '00:00:00' });
  fetching.sell(0, { time: '23:59:59' });
  fetching.sell(-1, { time: '00:00:00' });
  const recibo = await fetching.start();

  const expected = { ...daysAgo(29, 0), opening: '95.01', closing: '285.03', lines: 2, source: 'daily' };
  expect(await caughtUp(recibo)).toMatchObject([expected]);
  expect(fetching.requests).toEqual([{ begin_date: `${dayAgo(29)}T03:00:00Z`, end_date: `${dayAgo(-1)}T02:59:59Z` }]);
  expect(fetching.account.reportConfiguration).toMatchObject({ display_timezone: 'GMT-03', scheduled: false });
  // The sleeping job is no backlog.
  await recibo.settle();
});

test("an account's own configuration is read as it is, and never written", async () => {
  const keys = ['NET_DEBIT_AMOUNT', 'DESCRIPTION', 'SOURCE_ID', 'DATE', 'NET_CREDIT_AMOUNT', 'PAYMENT_METHOD'];
  const columns = keys.map((key) => ({ key }));
  fetching.account.reportConfiguration = {
    columns,
    separator: ';',
    display_timezone: 'GMT-06',
    report_translation: 'es',
  };
  fetching.sell(5, { time: '00:30:00' });
  const recibo = await fetching.start();

  const [statement] = await caughtUp(recibo);
  expect(await recibo.list(`statements/${statement.id}/lines`)).toMatchObject([{ day: dayAgo(5), amount: '95.01' }]);
  const writes = fetching.simulator.calls.filter(({ method }) => method !== 'GET');
  expect(writes.map(({ path }) => path)).toEqual([REPORTS]);
});

test('it catches up from the last covered day, in pieces, some of them with no movement', async () => {
  [80, 60, 3].forEach((days) => fetching.sell(days));
  const period = daysAgo(90, 75);
  const { recibo } = await fetching.startAfterUpload(fetching.account.statement(period), period);
  expect(await caughtUp(recibo)).toMatchObject([
    period,
    { ...daysAgo(74, 45), lines: 1 },
    { ...daysAgo(44, 15), lines: 0 },
    { ...daysAgo(14, 0), closing: '285.03' },
  ]);
});

test.each(['account_statement', 'release_report'] as const)(
  'it completes the last day of a file (%s) made at noon',
  async (format) => {
    fetching.sell(4, { time: '09:00:00' });
    const period = daysAgo(9, 4);
    const atNoon = fetching.account.statement({ ...period, format });
    fetching.sell(4, { time: '18:00:00' });
    const { recibo } = await fetching.startAfterUpload(atNoon, period);
    expect(await caughtUp(recibo)).toMatchObject([period, { ...daysAgo(4, 0), closing: '190.02' }]);
    expect(await recibo.list('ledger/balances')).toContainEqual(
      expect.objectContaining({ account: 'assets:available', balance: '190.02' }),
    );
  },
);

test('a pending report is requested once, through a restart, a second process and an operator', async () => {
  fetching.sell(3);
  fetching.account.reportPolls = Infinity;
  const first = await fetching.start();
  await morePolls();
  await fetching.stop(first);
  const { databaseUrl } = first;
  const [second] = [await fetching.start({ databaseUrl }), await fetching.start({ databaseUrl })];
  await fetchNow(second);
  await morePolls();
  fetching.account.reportPolls = 0;

  expect(await caughtUp(second)).toHaveLength(1);
  expect([fetching.requests.length, fetching.simulator.calls.filter(isDownload).length]).toEqual([1, 1]);
});

test('a request whose response is lost is found in the list', async () => {
  const { simulator } = fetching;
  fetching.sell(3);
  simulator.intercept = async (call) => {
    if (!isReportRequest(call) || call.headers['x-passed-on']) return undefined;
    const headers = { authorization: `Bearer ${simulator.accessToken}`, 'x-passed-on': 'yes' };
    await fetch(simulator.url + REPORTS, { method: 'POST', headers, body: call.body });
    return 'reset';
  };
  expect(await caughtUp(await fetching.start())).toMatchObject([{ closing: '95.01' }]);
  expect(simulator.calls.filter((call) => isReportRequest(call) && !call.headers['x-passed-on'])).toHaveLength(1);
});

test('after a 203 it asks for the dates that were offered, and then for the rest', async () => {
  [15, 3].forEach((days) => fetching.sell(days));
  const offered = { begin_date: `${dayAgo(20)}T03:00:00Z`, end_date: `${dayAgo(9)}T02:59:59Z` };
  fetching.simulator.intercept = (call) =>
    isReportRequest(call) && fetching.requests.length === 1 ? { status: 203, body: offered } : undefined;
  expect(await caughtUp(await fetching.start())).toMatchObject([daysAgo(20, 10), daysAgo(9, 0)]);
  expect(fetching.requests[1]).toEqual(offered);
});

test('a file that is too large is requested again with half the days', async () => {
  fetching.sell(3);
  fetching.simulator.intercept = (call) =>
    isDownload(call) && fetching.requests.length === 1 ? { status: 200, body: 'x'.repeat(9 * 2 ** 20) } : undefined;
  expect(await caughtUp(await fetching.start())).toMatchObject([daysAgo(29, 15), daysAgo(14, 0)]);
});

test('a withdrawn statement is fetched again only when an operator names its days', async () => {
  fetching.sell(3);
  const first = await fetching.start();
  const [{ id }] = await caughtUp(first);
  await first.admin(`statements/${id}`, { method: 'DELETE' });
  await fetching.stop(first);

  const recibo = await fetching.start({ databaseUrl: first.databaseUrl });
  await fetchNow(recibo);
  expect([await caughtUp(recibo), fetching.requests.length]).toEqual([[], 1]);
  await fetchNow(recibo, daysAgo(29, -3));
  expect(await caughtUp(recibo)).toMatchObject([{ ...daysAgo(29, 0), closing: '95.01' }]);
});

test("each connected seller's report is fetched, in that seller's currency and days", async () => {
  const { simulator } = fetching;
  const seller = simulator.addSeller({ currency: 'MXN' });
  fetching.sell(5, { sellerId: seller.sellerId, time: '01:00:00' });
  simulator.account(seller.sellerId).withdraw('5.01', { at: timeAgo(4) });
  const recibo = await fetching.start(oauthOptions(simulator));
  await handOver(recibo, seller);
  simulator.expireAccessToken(seller.sellerId);

  const [statement] = await caughtUp(recibo, seller.sellerId);
  expect(statement).toMatchObject({ currency: 'MXN', closing: '90.00' });
  expect(await recibo.list(`statements/${statement.id}/lines`)).toMatchObject([{ day: dayAgo(6) }, { day: dayAgo(4) }]);
  expect(await caughtUp(recibo)).toMatchObject([{ currency: 'BRL', lines: 0 }]);
  expect(await problems(recibo)).toEqual([]);
});

test('a process without the setting leaves the job alone', async () => {
  fetching.account.reportPolls = Infinity;
  const first = await fetching.start();
  await morePolls();
  await fetching.stop(first);
  await first.sql(`UPDATE recibo.work SET due_at = now()`);
  const job = () => first.sql(`SELECT seq, due_at FROM recibo.jobs WHERE queue = 'statement'`);
  const [before, calls] = [await job(), polls()];

  const recibo = await fetching.start({ databaseUrl: first.databaseUrl, statements: 'off' });
  await recibo.deliver(fetching.sell(1));
  expect((await recibo.request('statement-fetches', { method: 'POST', body: {} })).status).toBe(409);
  expect([before.length, await job(), polls()]).toEqual([1, before, calls]);
});

test('a request to fetch is refused for half a period, a wrong day or an unknown seller', async () => {
  const recibo = await fetching.start();
  await caughtUp(recibo);
  for (const body of [{ from: dayAgo(3) }, daysAgo(1, 3), { from: '2026-02-30', to: dayAgo(1) }, { sellerId: '7' }]) {
    expect((await recibo.request('statement-fetches', { method: 'POST', body })).status).toBe(400);
  }
});
