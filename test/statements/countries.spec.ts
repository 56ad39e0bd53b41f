import { sum } from '../../src/platform/values/money.js';
import {
  CHILEAN_STATEMENT,
  SPANISH_REPORT,
  withoutLastColumn,
} from '../../src/statements/reading/countries.spec-support.js';
import { TestRecibo } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';
import {
  accountStatement,
  booksOf,
  dayOf,
  discrepanciesOf,
  importFile,
  ledgerDifferences,
  type Line,
  releaseReport,
  timeOf,
  upload,
} from '../support/statements.js';

let recibo: TestRecibo;
beforeEach(async () => (recibo = await TestRecibo.start()));
afterEach(() => recibo.stop());

const ID = '900000000001';
const TRANSFERS: Line[] = [
  [13, 'Transferencia recibida', ID, '9940.00'],
  [14, 'payout', '900000000002', '-2012.00'],
];
const TAXED_BOOKS = { 'assets:available': '7928.00', 'equity:transfers': '-8000.00', 'expenses:tax': '72.00' };

function withColumn(report: string, ...cells: string[]): string {
  return report.replace(/.+/g, (row) => `${row},${cells.shift()}`);
}
const taxedTransfers = (): string => withColumn(releaseReport('0.00', TRANSFERS), 'TAXES_AMOUNT', '-60.00', '-12.00');

test('a report in Spanish is refused without its last line, and is booked whole without running balances', async () => {
  const short = await upload(recibo, SPANISH_REPORT.replace(/.*Propina.*\n/, ''));
  expect([short.status, short.body.detail]).toEqual([422, expect.stringMatching(/1070\.00.*1030\.00/)]);
  expect((await upload(recibo, withoutLastColumn(SPANISH_REPORT))).status).toBe(201);
  await recibo.settle();
  expect(await booksOf(recibo)).toEqual({
    'assets:available': '1070.00',
    'equity:opening': '-1000.00',
    'equity:transfers': '198.80',
    'expenses:tax': '1.20',
    'income:compensation': '-40.00',
    'income:yield': '-230.00',
  });
});

test('a pot holds what went in less what came back', async () => {
  const lines: Line[] = [
    [13, 'Reserva programada Férias', ID, '-205.00'],
    [14, 'Dinheiro retirado Férias', '900000000002', '150.00'],
  ];
  await importFile(recibo, accountStatement('300.00', lines));
  expect((await booksOf(recibo))['assets:reserved']).toBe('55.00');
});

test('a sale in Spanish that the API does not return is missing in the ledger', async () => {
  await importFile(recibo, accountStatement('0.00', [[13, 'Liquidación de dinero', ID, '50.00']]));
  expect(await discrepanciesOf(recibo)).toEqual({ [ID]: 'missing_in_ledger 50.00' });
});

test("Chile's statement books a sale less its fee", async () => {
  await importFile(recibo, CHILEAN_STATEMENT, 'currency=CLP');
  expect(await booksOf(recibo)).toMatchObject({
    'assets:cleared': '-19240.00',
    'equity:transfers': '8000.00',
    'income:yield': '-3.00',
  });
});

test('an unknown layout is refused with its columns', async () => {
  const { status, body } = await upload(recibo, `Día,Concepto,Importe\n${dayOf(13)},Venta,5.00\n`);
  expect([status, body.detail]).toEqual([422, expect.stringMatching(/layout is unknown.*Día, Concepto, Importe/)]);
});

test('lines of one id that cancel are a hold under any name, for as long as both are imported', async () => {
  const taken: Line[] = [
    [13, 'Traba preventiva', ID, '-30.00'],
    [13, 'Extracción de efectivo', ID, '-30.00'],
  ];
  const returned = await importFile(recibo, accountStatement('40.00', [[14, 'Fin de la traba', ID, '30.00']]));
  await importFile(recibo, accountStatement('100.00', taken));
  const books = { 'equity:opening': '-100.00', 'equity:transfers': '30.00' };
  expect(await booksOf(recibo)).toEqual({ ...books, 'assets:available': '70.00' });
  expect(await booksOf(recibo, { at: '2026-03-13T23:59:59-03:00' })).toMatchObject({ 'assets:reserved': '30.00' });

  await recibo.admin(`statements/${returned.id}`, { method: 'DELETE' });
  expect(await booksOf(recibo)).toEqual({ ...books, 'assets:available': '40.00', 'suspense:statement': '30.00' });
  expect(await ledgerDifferences(recibo)).toEqual([]);
});

test('lines that older rules left in suspense are booked again by label and by shape', async () => {
  const lines: Line[] = [
    [13, 'Traba', ID, '-30.00'],
    [13, 'Extracción de efectivo', ID, '-30.00'],
    [14, 'Traba', ID, '30.00'],
  ];
  await importFile(recibo, accountStatement('100.00', lines));
  await recibo.sql(
    "UPDATE recibo.statement_lines SET link = NULL, label_account = 'suspense:statement', account = 'suspense:statement'",
  );
  const { stdout } = await runCli(['ledger', 'rebuild'], { DATABASE_URL: recibo.databaseUrl });
  expect(stdout).toContain('Correcting entries: 0.');
});

describe('withheld tax', () => {
  test('is an expense, in the ledger and in the bridge', async () => {
    const { id, closing } = await importFile(recibo, taxedTransfers());
    expect(await booksOf(recibo)).toEqual(TAXED_BOOKS);
    const { bridge } = await recibo.admin(`statements/${id}`);
    expect(bridge).toEqual([
      { account: 'equity:transfers', lines: 2, amount: '8000.00' },
      { account: 'expenses:tax', lines: 0, amount: '-72.00' },
    ]);
    expect(sum(bridge.map(({ amount }: { amount: string }) => amount))).toBe(closing);
    expect(await ledgerDifferences(recibo)).toEqual([]);
  });

  test('is not booked again when its sale, which arrives later, has booked it', async () => {
    const sale = recibo.simulator.createPayment({ at: timeOf(13) });
    sale.addCharge({ name: 'tax_withholding-iibb', type: 'tax', amount: '2.00' }).at(timeOf(13)).release();
    const report = releaseReport('0.00', [[13, 'payment', sale.id, '93.01']]);
    await importFile(recibo, withColumn(report, 'TAXES_AMOUNT', '-2.00'));
    const books = await booksOf(recibo);
    expect(books).toMatchObject({ 'assets:cleared': '-93.01', 'expenses:tax:tax_withholding-iibb': '2.00' });
    expect(books).not.toHaveProperty(['expenses:tax']);
    expect(await discrepanciesOf(recibo)).toEqual({});
  });

  test('is not added to a line that is a tax', async () => {
    const report = releaseReport('9.00', [[13, 'tax_withholding', ID, '-2.00']]);
    const { id } = await importFile(recibo, withColumn(report, 'TAXES_AMOUNT', '-2.00'));
    const { bridge } = await recibo.admin(`statements/${id}`);
    expect(bridge).toEqual([{ account: 'expenses:tax', lines: 1, amount: '-2.00' }]);
  });

  test('is filled in when a file is imported again', async () => {
    await importFile(recibo, releaseReport('0.00', TRANSFERS));
    expect((await upload(recibo, taxedTransfers())).status).toBe(200);
    expect(await booksOf(recibo)).toEqual(TAXED_BOOKS);
  });

  test('stays when a file that does not state it takes its day over', async () => {
    await importFile(recibo, taxedTransfers());
    await importFile(recibo, accountStatement('0.00', TRANSFERS), 'to=2026-03-20');
    expect(await booksOf(recibo)).toEqual(TAXED_BOOKS);
  });
});

test("a web shop's report has no line in suspense, and its buyers' data is not stored", async () => {
  const labels = ['payment', 'reserve_for_time_period', 'chargeback_cancel'];
  const lines: Line[] = [
    ...labels.map((label): Line => [13, label, ID, '10.00']),
    [14, 'fee-release_in_advance', '900000000002', '-4.00'],
  ];
  const metadata = lines.map(() => '"{""name"":""Zuleica Vaz"",""street"":""Rua A, 1""}"');
  await importFile(recibo, `RELEASE_${withColumn(releaseReport('0.00', lines), 'METADATA', ...metadata)}`);
  expect(await booksOf(recibo)).toEqual({
    'assets:available': '26.00',
    'assets:cleared': '-30.00',
    'expenses:platform': '4.00',
  });
  expect(JSON.stringify(await recibo.sql('SELECT * FROM recibo.statement_lines'))).not.toContain('Zuleica');
});
