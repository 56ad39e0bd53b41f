import { ReciboLedger } from '../../src/index.js';
import { Database } from '../../src/platform/database/database.js';
import { setClockOffset } from '../../src/platform/values/clock.js';
import { addDays, addMonths, today } from '../../src/platform/values/days.js';
import { sum } from '../../src/platform/values/money.js';
import { HOUR } from '../../src/platform/values/time.js';
import { postStatementDays } from '../../src/projections/ledger/index.js';
import { allBooks } from '../../src/statements/books/book.js';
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
afterEach(() => setClockOffset(0));

const CHARGEBACK = 'Débito por dívida Contestação';

/** A sale of 600.00 in six instalments, which leaves 570.06: 95.01 a month. */
async function instalmentSale(approved = '2026-02-12', fields = {}) {
  const sale = recibo.simulator.createPayment({ at: timeOf(approved), amount: '600.00' });
  await recibo.deliver(
    sale
      .at(timeOf(approved))
      .patch({ installments: 6, money_release_date: timeOf(addMonths(approved, 6)).toISOString(), ...fields }),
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

test('a sale from before the first statement is judged only if its first instalment is seen, and no advance', async () => {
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
  const { id } = await importLines([['2026-05-01', 'fee-release_in_advance', '5', '-9.00']], '', '285.03');
  expect(await discrepanciesOf(recibo)).toMatchObject({ [missed.id]: 'before_opening -95.01' });
  await recibo.admin(`statements/${id}`, { method: 'DELETE' });
  await recibo.settle();
  expect(await discrepanciesOf(recibo)).toMatchObject({ [missed.id]: 'amount_differs -95.01' });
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

test('a worker books again what an earlier release stored, with correcting entries', async () => {
  const sale = await instalmentSale();
  await importLines([
    ...linesOf(sale, '2026-03-12', '2026-04-12'),
    ['2026-04-13', 'Reserva programada', '7', '-20.00'],
  ]);
  const books = await booksOf(recibo);
  await recibo.sql(`UPDATE recibo.statement_lines SET label_account = $1, account = $1 WHERE reference_id = '7'`, [
    'suspense:statement',
  ]);
  const database = recibo.service.app.get(Database);
  await database.transaction(async (tx) => postStatementDays(tx, (await allBooks(tx))[0]!, 'all'));
  await recibo.sql(
    `INSERT INTO recibo.discrepancies (book_id, payment_id, status, on_statement, in_ledger)
    SELECT id, $1, 'amount_differs', 190.02, 0 FROM recibo.statement_books`,
    [sale.id],
  );
  expect(await booksOf(recibo)).toMatchObject({ 'suspense:statement': '20.00' });

  await recibo.sql('UPDATE recibo.statement_books SET has_old_rules = DEFAULT');
  await recibo.settle();
  expect([await booksOf(recibo), await discrepanciesOf(recibo)]).toEqual([books, {}]);
  expect((await recibo.list('ledger/entries')).at(-1).cause).toBe('statement.correction');
});

test.each(['pending', 'released'])(
  'instalments from before the first statement count once, while the payment says %s',
  async (status) => {
    const sale = await instalmentSale('2026-01-12', { money_release_status: status });
    const assets = async () =>
      sum(
        Object.entries(await booksOf(recibo)).flatMap(([name, amount]) =>
          name.startsWith('assets') ? [amount as string] : [],
        ),
      );
    await importLines(linesOf(sale, '2026-05-12'), 'from=2026-05-01&to=2026-05-31', '285.03');
    expect(await assets()).toBe('570.06');
    expect(await forecast()).toEqual(status === 'pending' ? ['2026-06-12 95.01', '2026-07-12 95.01'] : []);

    await recibo.deliver(sale.at(timeOf('2026-07-12')).release());
    await importLines(linesOf(sale, '2026-06-12', '2026-07-12'), 'from=2026-06-01&to=2026-07-31', '380.04');
    expect([await assets(), (await booksOf(recibo))['assets:available']]).toEqual(['570.06', '570.06']);
  },
);

test('a plan of 30 days has the same alarms in a month of 30 days', async () => {
  const [absent, short] = [
    releasedSale(recibo, '2026-04-10', '2026-05-10'),
    releasedSale(recibo, '2026-04-29', '2026-05-29'),
  ];
  for (const sale of [absent, short]) await recibo.deliver(sale);
  await importLines([['2026-05-29', RELEASE, short.id, '50.00']], 'from=2026-05-01&to=2026-05-31');
  expect(await discrepanciesOf(recibo)).toEqual({
    [absent.id]: 'missing_in_statement -95.01',
    [short.id]: 'amount_differs -45.01',
  });
});

test('a mediation that is debited before the release is an alarm only when the release is overdue', async () => {
  const sale = recibo.simulator
    .createPayment({ at: timeOf(5) })
    .at(timeOf(5))
    .patch({ money_release_date: timeOf('2026-04-20').toISOString() });
  await recibo.deliver(sale.at(timeOf(10)).mediate());
  await importLines(
    [[10, 'Débito de dinero por mediación', sale.id, '-95.01']],
    'from=2026-03-01&to=2026-03-31',
    '100.00',
  );
  expect(await discrepanciesOf(recibo)).toEqual({});
  await importLines([], 'from=2026-04-01&to=2026-04-30', '4.99');
  expect(await discrepanciesOf(recibo)).toEqual({ [sale.id]: 'amount_differs -95.01' });
});

test('the fees come back also for a sale that was released before the first statement', async () => {
  const sale = releasedSale(recibo, '2026-02-10');
  await recibo.deliver(sale.at(timeOf(15)).chargeBack().at(timeOf(20)).loseDispute());
  await importLines([[20, CHARGEBACK, sale.id, '-95.01']], 'from=2026-03-01&to=2026-03-31', '95.01');
  expect(await booksOf(recibo)).toEqual({
    'assets:cleared': '4.99',
    'assets:released': '-4.99',
    'expenses:chargebacks': '100.00',
    'income:sales': '-100.00',
  });
});

test('a payment that says released leaves the forecast on its last date, with no event', async () => {
  const releaseAt = new Date(Date.now() + HOUR).toISOString();
  const approvedAt = addMonths(releaseAt.slice(0, 10), -6) + releaseAt.slice(10);
  await instalmentSale(approvedAt.slice(0, 10), {
    money_release_status: 'released',
    date_approved: approvedAt,
    money_release_date: releaseAt,
  });
  expect(await forecast()).toHaveLength(6);
  setClockOffset(HOUR);
  expect(await forecast()).toEqual([]);
  expect(await recibo.sql('SELECT FROM recibo.expected_releases')).toEqual([]);
});
