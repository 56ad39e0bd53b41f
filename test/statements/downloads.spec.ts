import 'reflect-metadata';
import { ExpressAdapter } from '@nestjs/platform-express';
import { ADMIN_TOKEN, AdminClient } from '../support/admin-client.js';
import { HOSTILE, playMarch } from '../support/march-statement.js';
import { startPlainHost } from '../support/plain-host.js';
import { TestRecibo } from '../support/recibo.js';
import { optionsFor } from '../support/shop-host.js';
import { until } from '../support/until.js';
import { readWorkbook } from '../support/workbook.js';

const INERT = `"'=1+1;'@A1 <b>&"""`;

let recibo: TestRecibo;
let march: Awaited<ReturnType<typeof playMarch>>;
let id: string;

async function upload(body: string): Promise<string> {
  const headers = { authorization: `Bearer ${ADMIN_TOKEN}` };
  const response = await fetch(`${recibo.url}/admin/v1/statements`, { method: 'POST', headers, body });
  return ((await response.json()) as { id: string }).id;
}

const fileOf = async (route: string) => Buffer.from(await (await recibo.request(route)).arrayBuffer());
const csvOf = async (route: string) => (await fileOf(route)).toString().trimEnd().split('\r\n');

beforeAll(async () => {
  recibo = await TestRecibo.start();
  march = await playMarch(recibo);
  id = await upload(march.csv);
  await until(async () => (await recibo.list('discrepancies')).length === 2);
  await recibo.admin(`discrepancies/${march.shortId}/explanation`, { method: 'PUT', body: { note: HOSTILE } });
});
afterAll(() => recibo.stop());

test("in both dialects of CSV, a line's description stays text and its amounts stay numbers", async () => {
  const route = `statements/${id}/export?account=suspense:statement`;
  expect(await csvOf(route)).toEqual([
    'statementId,row,day,description,referenceId,paymentId,account,counted,currency,amount,balance',
    `${id},10,2024-03-15,${INERT},55,,suspense:statement,true,BRL,-1234.50,1083.21`,
  ]);
  expect(await csvOf(`${route}&dialect=semicolon`)).toEqual([
    expect.stringMatching(/^\uFEFFstatementId;row;/),
    `${id};10;2024-03-15;${INERT};55;;suspense:statement;true;BRL;-1234,50;1083,21`,
  ]);
});

test('in XLSX, the lines are those of the list, with ids and descriptions as their exact text', async () => {
  const response = await recibo.request(`statements/${id}/export?format=xlsx`);
  expect(response.headers.get('content-disposition')).toContain('"statement-2024-03-01-to-2024-03-31.xlsx"');
  const [, ...rows] = await readWorkbook(await response.arrayBuffer());
  const lines = await recibo.list(`statements/${id}/lines`);
  expect(lines.map(({ description }) => description)).toContain(HOSTILE);
  expect(rows.map((row) => [row[3], row[4], row[9]])).toEqual(
    lines.map(({ description, referenceId, amount }) => [description, referenceId, Number(amount)]),
  );
  expect(await csvOf(`statements/${id}/export?paymentId=${march.shortId}`)).toHaveLength(3);
});

test('discrepancies take the filters of their list, and a note stays text', async () => {
  const book = `${recibo.simulator.sellerId},live,BRL`;
  expect(await csvOf('discrepancies/export?alarm=true')).toEqual([
    'sellerId,mode,currency,paymentId,status,alarm,onStatement,inLedger,difference,note,explainedAt',
    `${book},${march.unknownId},missing_in_ledger,true,30.00,0.00,30.00,,`,
  ]);
  expect((await csvOf('discrepancies/export?status=amount_differs&dialect=semicolon'))[1]).toContain(
    `;false;87,51;95,01;-7,50;${INERT};20`,
  );
  const [, ...rows] = await readWorkbook(await fileOf('discrepancies/export?format=xlsx&alarm=false'));
  expect(rows.map((row) => row.slice(3, 10))).toEqual([
    [march.shortId, 'amount_differs', 'false', 87.51, 95.01, -7.5, HOSTILE],
  ]);
});

test('a file is named for its filters, whatever text they have', async () => {
  const { sellerId } = recibo.simulator;
  const names = {
    [`statements/${id}/export?account=suspense:statement`]: 'statement-2024-03-01-to-2024-03-31-suspense-statement',
    [`statements/${id}/export?paymentId=55`]: 'statement-2024-03-01-to-2024-03-31-55',
    'discrepancies/export': 'discrepancies',
    [`discrepancies/export?sellerId=${sellerId}&mode=live&currency=BRL&status=timing&alarm=true`]: `discrepancies-${sellerId}-live-BRL-timing-alarms`,
    'statement-lines/export?currency=BRL&from=2024-03-01&to=2024-03-09': 'statement-lines-BRL-2024-03-01-to-2024-03-09',
    [`statement-lines/export?from=2024-03-01&q=${encodeURIComponent('../"doação"\r\n€')}`]:
      'statement-lines-doacao-from-2024-03-01',
  };
  for (const [route, name] of Object.entries(names)) {
    const response = await recibo.request(route);
    await response.arrayBuffer();
    expect(response.headers.get('content-disposition')).toBe(`attachment; filename="${name}.csv"`);
  }
});

test('a statement of several batches has each line once, in order', async () => {
  const account = recibo.simulator.account();
  const at = new Date('2024-04-01T15:00:00Z');
  for (let count = 0; count < 2100; count += 1) account.withdraw('0.01', { at });
  const april = await upload(account.statement({ from: '2024-04-01' }));
  const rows = (await csvOf(`statements/${april}/export`)).slice(1).map((row) => Number(row.split(',')[1]));
  expect(rows).toEqual(Array.from({ length: 2100 }, (_none, index) => index + 5));
  const found = (await csvOf('statement-lines/export?from=2024-04-01')).slice(1);
  expect(found.map((row) => Number(row.split(',')[3]))).toEqual(rows);
});

test.each([
  ['statements/999/export', 404, 'There is no statement 999'],
  ['statements/1/export?format=pdf', 400, 'format must be one of'],
  ['discrepancies/export?dialect=tab', 400, 'dialect must be one of'],
])('%s is refused with %i, and is no file', async (route, status, cause) => {
  const response = await recibo.request(route);
  expect([response.status, response.headers.get('content-disposition')]).toEqual([status, null]);
  expect(await response.text()).toContain(cause);
});

test('on Express, "export" is not taken for the id of a payment', async () => {
  const options = { ...optionsFor(recibo.simulator), databaseUrl: recibo.databaseUrl, role: 'web' } as const;
  const app = await startPlainHost(new ExpressAdapter(), options);
  try {
    const response = await new AdminClient(`${await app.getUrl()}/api`).request('discrepancies/export');
    expect(await response.text()).toContain(`${march.unknownId},missing_in_ledger`);
  } finally {
    await app.close();
  }
});
