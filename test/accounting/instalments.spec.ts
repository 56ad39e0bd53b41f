import { ReciboLedger } from '../../src/index.js';
import { addDays, addMonths, today } from '../../src/platform/values/days.js';
import { TestRecibo } from '../support/recibo.js';
import {
  accountStatement,
  booksOf,
  discrepanciesOf,
  importFile,
  ledgerDifferences,
  type Line,
  RELEASE,
  releasedSale,
  timeOf,
} from '../support/statements.js';

let recibo: TestRecibo;
beforeEach(async () => (recibo = await TestRecibo.start()));
afterEach(() => recibo.stop());

const CHARGEBACK = 'Débito por dívida Contestação';

/** A sale of 600.00 in six instalments, which leaves 570.06: 95.01 a month. */
async function instalmentSale(approved = '2026-02-12', fields = {}) {
  const sale = recibo.simulator.createPayment({ at: timeOf(approved), amount: '600.00' });
  await recibo.deliver(
    sale.patch({ installments: 6, money_release_date: timeOf(addMonths(approved, 6)).toISOString(), ...fields }),
  );
  return sale;
}
const linesOf = ({ id }: { id: string }, ...days: string[]) => days.map((day): Line => [day, RELEASE, id, '95.01']);
const importLines = (lines: Line[], period = 'from=2026-02-01&to=2026-04-30', opening = '0.00') =>
  importFile(recibo, accountStatement(opening, lines), period);
const forecast = async (query = '') =>
  (await recibo.admin(`ledger/releases?${query}`)).data.map(
    ({ day, amount }: Record<string, string>) => `${day} ${amount}`,
  );

test.each(['pending', 'released'])(
  'instalments of a %s payment match when due or early, and a missed one is an alarm',
  async (status) => {
    const sale = () => instalmentSale('2026-02-12', { money_release_status: status });
    const [punctual, advanced, missed, unseen, excessive] = [
      await sale(),
      await sale(),
      await sale(),
      await sale(),
      await sale(),
    ];
    await importLines([
      ...[punctual, advanced, missed].flatMap((one) => linesOf(one, '2026-03-12')),
      ...linesOf(advanced, '2026-03-20', '2026-03-20', '2026-03-20'),
      ['2026-03-21', RELEASE, excessive.id, '570.07'],
      ...linesOf(punctual, '2026-04-12'),
    ]);
    expect(await discrepanciesOf(recibo)).toEqual({
      [missed.id]: 'amount_differs -95.01',
      [unseen.id]: 'missing_in_statement -190.02',
      [excessive.id]: 'amount_differs 0.01',
    });
  },
);

test('an instalment that a later statement lacks is an alarm, though nothing else of the sale is on it', async () => {
  const sale = await instalmentSale();
  await importLines(linesOf(sale, '2026-03-12'), 'from=2026-02-01&to=2026-04-14');
  expect(await discrepanciesOf(recibo)).toEqual({});
  const { id } = await importLines([], 'from=2026-04-15&to=2026-04-15', '95.01');
  expect(await discrepanciesOf(recibo)).toEqual({ [sale.id]: 'amount_differs -95.01' });
  await recibo.admin(`statements/${id}`, { method: 'DELETE' });
  expect(await discrepanciesOf(recibo)).toEqual({});
});

test('a sale from before the first statement is judged only if its first instalment is seen', async () => {
  const [older, advanced, missed] = [
    await instalmentSale('2026-01-12'),
    await instalmentSale(),
    await instalmentSale(),
  ];
  await importLines(
    [...linesOf(older, '2026-03-12'), ...linesOf(missed, '2026-03-12'), ...linesOf(older, '2026-04-12')],
    'from=2026-03-01&to=2026-04-30',
  );
  expect(await discrepanciesOf(recibo)).toEqual({
    [older.id]: 'before_opening -95.01',
    [advanced.id]: 'before_opening -190.02',
    [missed.id]: 'amount_differs -95.01',
  });
});

test('a refund shrinks the later instalments', async () => {
  const sale = await instalmentSale();
  await recibo.deliver(sale.at(timeOf(20)).refund('300.00'));
  await importLines([...linesOf(sale, '2026-03-12'), ['2026-04-12', RELEASE, sale.id, '38.00']]);
  expect(await discrepanciesOf(recibo)).toEqual({});
});

test("a lost chargeback's fees come back when the statement shows it, and go when it is withdrawn", async () => {
  const [returned, kept] = [releasedSale(recibo, 10), releasedSale(recibo, 10)];
  for (const sale of [returned, kept])
    await recibo.deliver(sale.at(timeOf(15)).chargeBack().at(timeOf(20)).loseDispute());
  const { id } = await importLines([
    [10, RELEASE, returned.id, '95.01'],
    [10, RELEASE, kept.id, '95.01'],
    [20, CHARGEBACK, returned.id, '-95.01'],
    [20, CHARGEBACK, kept.id, '-100.00'],
  ]);
  expect(await discrepanciesOf(recibo)).toEqual({});
  expect(await booksOf(recibo, { paymentId: returned.id })).toEqual({
    'assets:released': '-4.99',
    'assets:cleared': '4.99',
    'expenses:chargebacks': '100.00',
    'income:sales': '-100.00',
  });
  expect(await booksOf(recibo, { paymentId: kept.id })).toMatchObject({ 'expenses:fee:mercadopago_fee': '4.99' });
  expect((await recibo.admin(`statements/${id}`)).bridge).toContainEqual({
    account: 'expenses:fee:mercadopago_fee',
    lines: 0,
    amount: '4.99',
  });
  expect(await ledgerDifferences(recibo)).toEqual([]);

  await recibo.admin(`statements/${id}`, { method: 'DELETE' });
  expect(await booksOf(recibo)).toMatchObject({ 'expenses:fee:mercadopago_fee': '9.98' });
});

test('the forecast has each instalment, less what statements show as received', async () => {
  const sale = await instalmentSale();
  const months = (...numbers: number[]) => numbers.map((month) => `2026-0${month}-12 95.01`);
  expect(await forecast()).toEqual(months(3, 4, 5, 6, 7, 8));
  expect(await forecast('from=2026-04-12&to=2026-05-12')).toEqual(months(4, 5));

  const { id } = await importLines(linesOf(sale, '2026-03-12', '2026-04-12', '2026-04-20'));
  expect(await forecast()).toEqual(months(6, 7, 8));
  await recibo.admin(`statements/${id}`, { method: 'DELETE' });
  expect(await forecast()).toHaveLength(6);
  await recibo.deliver(sale.at(timeOf('2026-08-12')).release());
  expect(await forecast()).toEqual([]);
});

test('the forecast follows refunds and disputes, and keeps the instalments of a payment that already says released', async () => {
  const approved = addDays(today('America/Sao_Paulo'), -1);
  await instalmentSale(approved, { money_release_status: 'released' });
  expect(await forecast()).toHaveLength(6);

  const sale = recibo.simulator.createPayment({ at: timeOf(10) }).patch({ money_release_date: '2026-03-25T02:30:00Z' });
  await recibo.deliver(sale);
  expect(await forecast('to=2026-03-31')).toEqual(['2026-03-24 95.01']);
  await recibo.deliver(sale.refund('40.00'));
  expect(await forecast('to=2026-03-31')).toEqual(['2026-03-24 57.01']);
  await recibo.deliver(sale.chargeBack());
  expect(await forecast('to=2026-03-31')).toEqual([]);
});

test("ReciboLedger gives a team's code what the routes give, for one book", async () => {
  const ledger = recibo.service.app.get(ReciboLedger);
  await instalmentSale();
  const routes = ['balances', 'releases', 'report?month=2026-02', 'report/entries?month=2026-02&figure=sales'];
  const expected = await Promise.all(routes.map((route) => recibo.admin(`ledger/${route}`)));
  await instalmentSale('2026-02-12', { live_mode: false });
  const month = '2026-02';
  expect([
    await ledger.balances(),
    await ledger.releases(),
    await ledger.report({ month }),
    await ledger.entries({ month, figure: 'sales' }),
  ]).toEqual(expected);
  expect(await ledger.balances({ at: new Date('2026-01-01') })).toEqual({ data: [] });
  expect((await ledger.report({ month, mode: 'test' })).mode).toBe('test');

  await instalmentSale('2026-02-12', { currency_id: 'ARS' });
  await expect(ledger.balances()).rejects.toThrow('Several books fit');
  await expect(ledger.report({ month: 'November' })).rejects.toThrow('month must be');
});
