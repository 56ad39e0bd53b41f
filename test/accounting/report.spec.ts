import { writeFileSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { plantEntries } from '../support/ledger-entries.js';
import { TestRecibo } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';
import { accountStatement, importFile, RELEASE, WITHDRAWAL } from '../support/statements.js';

const accounts = {
  'income:sales': { code: '3.1', name: 'Vendas' },
  'expenses:fee:*': { code: '4.2', name: 'Tarifas' },
  assets: { code: '1.1', name: 'Mercado Pago' },
};

let recibo: TestRecibo;
let late: { id: string };

beforeAll(async () => {
  recibo = await TestRecibo.start({ accounts });
  const sale = (at: string, amount: string) => recibo.simulator.createPayment({ at: new Date(at), amount });
  const october = sale('2026-10-10T15:00:00Z', '100.00').at(new Date('2026-10-20T15:00:00Z')).release();
  october.at(new Date('2026-11-05T15:00:00Z')).refund('40.00');
  const lastOfNovember = sale('2026-11-30T23:30:00-03:00', '200.00');
  late = lastOfNovember;
  for (const payment of [october, lastOfNovember, sale('2026-12-01T00:00:00-03:00', '1000.00')])
    await recibo.deliver(payment);
  const file = accountStatement('0.00', [
    ['2026-10-20', RELEASE, october.id, '95.01'],
    ['2026-10-21', WITHDRAWAL, '1', '-50.00'],
  ]);
  await importFile(recibo, file);
});
afterAll(() => recibo.stop());

const text = async (route: string) => (await recibo.request(route)).text();
const rowsOf = (csv: string) =>
  csv
    .trim()
    .split('\r\n')
    .map((row) => row.split(','));

test("a month has its figures beside the month before, on the seller's days", async () => {
  const report = await recibo.admin('ledger/report?month=2026-11');
  expect(report).toMatchObject({
    from: '2026-11-01',
    to: '2026-11-30',
    timeZone: 'America/Sao_Paulo',
    closed: false,
    summary: { sales: '200.00', refunds: '40.00', fees: '7.98', taxes: '0.00', chargebacks: '0.00', net: '152.02' },
    previous: { from: '2026-10-01', to: '2026-10-31' },
    previousSummary: { sales: '100.00', fees: '4.99', net: '95.01' },
    days: [
      { day: '2026-11-05', refunds: '40.00' },
      { day: '2026-11-30', sales: '200.00' },
    ],
  });
  expect(report.data).toContainEqual({
    account: 'income:sales',
    opening: '-100.00',
    change: '-200.00',
    closing: '-300.00',
    code: '3.1',
    name: 'Vendas',
  });
  expect(await recibo.admin('ledger/report?from=2026-11-01&to=2026-11-30')).toEqual(report);
});

test.each([
  ['from=2026-11-10&to=2026-11-16', '2026-11-03', '2026-11-09'],
  ['from=2026-01-01&to=2026-03-31', '2025-10-01', '2025-12-31'],
  ['month=2024-03', '2024-02-01', '2024-02-29'],
  ['from=1970-01-01&to=9999-12-31', '1969-12-31', '1969-12-31'],
])('the period before %s is %s to %s', async (period, from, to) => {
  expect((await recibo.admin(`ledger/report?${period}`)).previous).toEqual({ from, to });
});

test.each([
  ['month=2026-13', 'month must be'],
  ['month=2026-11&from=2026-11-01', 'not both'],
  ['to=2026-11-01', 'first day too'],
  ['from=2026-11-02&to=2026-11-01', 'must not be after'],
  ['from=2026-02-30&to=2026-03-01', 'must be a date'],
])('%s is refused', async (query, cause) => {
  const response = await recibo.request(`ledger/report?${query}`);
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(cause)]);
});

test('a figure leads to its entries, a page at a time', async () => {
  const route = 'ledger/report/entries?month=2026-11&figure=fees&limit=1';
  const first = await recibo.admin(route);
  expect(first).toMatchObject({
    opening: '4.99',
    change: '7.98',
    closing: '12.97',
    data: [{ amount: '-2.00', balance: '2.99' }],
  });
  expect(await recibo.admin(`${route}&cursor=${first.next}`)).toMatchObject({
    data: [{ paymentId: late.id, day: '2026-11-30', amount: '9.98', balance: '12.97' }],
    next: null,
  });
});

test('an entry from a statement names its line', async () => {
  const { data } = await recibo.admin('ledger/report/entries?month=2026-10&account=equity:transfers');
  expect(data).toMatchObject([{ amount: '50.00', line: { day: '2026-10-21', position: 1, description: WITHDRAWAL } }]);
});

test("an account's download has only its postings, and is named for it", async () => {
  const response = await recibo.request('ledger/report/entries/export?month=2026-11&account=income:sales');
  expect(response.headers.get('content-disposition')).toContain('"income-sales-2026-11.csv"');
  expect(rowsOf(await response.text()).map((row) => row.slice(9))).toEqual([
    ['account', 'amount', 'day', 'reportedDay', 'accountCode', 'accountName', 'balance'],
    ['income:sales', '-200.00', '2026-11-30', '2026-11-30', '3.1', 'Vendas', '-300.00'],
  ]);
});

test("every download dates a sale at 23:30 on the seller's day", async () => {
  expect(await text('ledger/export?format=hledger&month=2026-11')).toMatch(new RegExp(`^2026-11-30 .*${late.id}`, 'm'));
  expect(await text('ledger/export?fromDay=2026-11-30&toDay=2026-11-30')).toContain(late.id);
  expect(await text('ledger/export?month=2026-12')).not.toContain(late.id);
});

test("the journal sums each day by the team's accounts, and lists an account that has none", async () => {
  expect(rowsOf(await text('ledger/journal?month=2026-11')).map((row) => [...row.slice(0, 5), row[7]].join())).toEqual([
    'day,accountCode,accountName,debit,credit,mapped',
    '2026-11-05,1.1,Mercado Pago,0.00,38.00,true',
    '2026-11-05,4.2,Tarifas,0.00,2.00,true',
    '2026-11-05,,income:refunds,40.00,0.00,false',
    '2026-11-30,1.1,Mercado Pago,190.02,0.00,true',
    '2026-11-30,4.2,Tarifas,9.98,0.00,true',
    '2026-11-30,3.1,Vendas,0.00,200.00,true',
  ]);
  expect((await recibo.admin('ledger/report?month=2026-11')).unmapped).toEqual(['equity:transfers', 'income:refunds']);
  expect(await text('ledger/report/export?month=2026-11')).toContain('income:refunds,,,BRL,0.00,40.00,40.00,0.00');
});

test('the command prints the same report, with the chart of the config file', async () => {
  const config = join(await mkdtemp(join(tmpdir(), 'recibo-chart-')), 'config.json');
  writeFileSync(config, JSON.stringify({ accounts }));
  const env = { DATABASE_URL: recibo.databaseUrl, RECIBO_CONFIG: config };
  const asJson = await runCli(['ledger', 'report', '--month', '2026-11', '--json'], env);
  expect(JSON.parse(asJson.stdout)).toEqual(await recibo.admin('ledger/report?month=2026-11'));
  const { stdout } = await runCli(['ledger', 'report', '--month', '2026-11'], env);
  expect(stdout).toMatch(/Sales +200.00 +100.00/);
  expect(stdout).toContain('Not in your chart of accounts: equity:transfers, income:refunds');
});

test('books are never added together', async () => {
  await plantEntries(recibo.databaseUrl, [{ currency: 'CLP', at: '2026-09-06T04:00:00Z' }]);
  expect((await recibo.request('ledger/report?month=2026-11')).status).toBe(409);
  // Chile's 6 September has no midnight.
  const chile = 'currency=CLP&from=2026-09-06&to=2026-09-06';
  expect(await recibo.admin(`ledger/report?${chile}`)).toMatchObject({
    timeZone: 'America/Santiago',
    summary: { sales: '10.00' },
  });
  expect((await recibo.admin(`ledger/report/entries?${chile}`)).data).toHaveLength(1);
  expect(await recibo.admin('ledger/report?currency=ARS')).toMatchObject({ sellerId: null, data: [] });
});
