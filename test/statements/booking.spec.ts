import { TestRecibo } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';
import {
  accountStatement,
  booksOf,
  concernKinds,
  discrepanciesOf,
  importFile,
  ledgerDifferences,
  type Line,
  RELEASE,
  releasedSale,
  releaseReport,
  timeOf,
  upload,
  WITHDRAWAL,
} from '../support/statements.js';

let recibo: TestRecibo;
beforeEach(async () => (recibo = await TestRecibo.start()));
afterEach(() => recibo.stop());

const deposit = (day: number, amount: string): Line => [day, 'Pix recebido Ana Teste', `9000000000${day}`, amount];
const countEntries = async () => (await recibo.list('ledger/entries')).length;

test('every line is booked, and the bridge leads from the opening balance to the closing one', async () => {
  const sale = releasedSale(recibo, 14);
  await recibo.deliver(sale);
  const file = accountStatement('500.00', [
    [13, 'Rendimentos', '1700000000001', '0.42'],
    [14, RELEASE, sale.id, '95.01'],
    [15, WITHDRAWAL, '900000000001', '-20.00'],
    [15, WITHDRAWAL, '900000000001', '-20.00'],
    [16, 'Débito por dívida Empréstimos Mercado Pago', sale.id, '-10.00'],
    [16, 'Dinheiro reservado Reforma', '900000000002', '-100.00'],
    [17, 'Seguro do celular', '900000000003', '-9.90'],
  ]);
  const { status, body } = await upload(recibo, file);
  const summary = { format: 'account_statement', from: '2026-03-13', to: '2026-03-17', opening: '500.00', lines: 7 };
  expect({ status, ...body }).toMatchObject({ status: 201, ...summary, closing: '435.53', currency: 'BRL' });
  await recibo.settle();

  expect(await booksOf(recibo)).toEqual({
    'assets:available': '435.53',
    'assets:cleared': '-95.01',
    'assets:released': '95.01',
    'assets:reserved': '100.00',
    'equity:opening': '-500.00',
    'equity:transfers': '40.00',
    'expenses:fee:mercadopago_fee': '4.99',
    'income:sales': '-100.00',
    'income:yield': '-0.42',
    'liabilities:loans': '10.00',
    'suspense:statement': '9.90',
  });
  expect((await booksOf(recibo, { at: '2026-03-15T23:59:59-03:00' }))['assets:available']).toBe('555.43');
  const { bridge } = await recibo.admin(`statements/${body.id}`);
  expect(bridge).toHaveLength(6);
  expect(bridge).toContainEqual({ account: 'equity:transfers', lines: 2, amount: '-40.00' });
  const lines = await recibo.list(`statements/${body.id}/lines`, { limit: '1', account: 'equity:transfers' });
  expect(lines.map(({ row, balance }) => [row, balance])).toEqual([
    [7, '575.43'],
    [8, '555.43'],
  ]);
  expect(await recibo.list('events', { type: 'statement.imported' })).toMatchObject([{ data: { statement: summary } }]);
  expect(await discrepanciesOf(recibo)).toEqual({});
  expect(await concernKinds(recibo)).toEqual(['unknown_statement_lines']);
  expect(await ledgerDifferences(recibo)).toEqual([]);
});

test("a payment's later entries leave its statement lines as they are", async () => {
  const sale = releasedSale(recibo, 14);
  await importFile(recibo, accountStatement('0.00', [[14, RELEASE, sale.id, '95.01']]));
  await recibo.deliver(sale.at(new Date()).refund());
  expect(await recibo.balances(sale.id)).toMatchObject({ 'assets:available': '95.01', 'assets:cleared': '-95.01' });
});

test('the same days never count twice: a repeat, a part, the other format, and two imports at once', async () => {
  const lines = [deposit(13, '10.00'), deposit(14, '20.00'), deposit(15, '30.00')];
  const file = accountStatement('5.00', lines);
  const racing = await Promise.all([upload(recibo, file), upload(recibo, file), upload(recibo, file)]);
  expect(racing.map(({ status }) => status).sort((one, other) => one - other)).toEqual([200, 200, 201]);
  const entries = await countEntries();

  const part = await upload(recibo, accountStatement('15.00', [lines[1]!]));
  expect(part).toMatchObject({ status: 200, body: { id: racing[0].body.id, from: '2026-03-14', lines: 1 } });
  const inPieces = releaseReport('15.00', [
    [14, 'payment', lines[1]![2], '25.00'],
    [14, 'refund', lines[1]![2], '-5.00'],
  ]);
  expect((await upload(recibo, inPieces)).status).toBe(200);
  expect(await countEntries()).toBe(entries);
  expect(await recibo.list('statements')).toHaveLength(1);
  expect((await booksOf(recibo))['assets:available']).toBe('65.00');
});

test('a longer version of the last day appends, and a shorter one is nothing new', async () => {
  const morning = [deposit(13, '10.00'), deposit(14, '20.00')];
  await importFile(recibo, accountStatement('0.00', morning));
  const entries = await countEntries();
  expect((await upload(recibo, accountStatement('0.00', [...morning, deposit(14, '20.00')]))).status).toBe(201);
  expect(await countEntries()).toBe(entries + 1);
  expect((await upload(recibo, accountStatement('0.00', morning))).status).toBe(200);
  expect((await booksOf(recibo))['assets:available']).toBe('50.00');
});

test.each<[string, string, Line[], RegExp]>([
  ['another amount', '0.00', [deposit(13, '11.00'), deposit(16, '1.00')], /add up to 11.00 in this file, and to 10.00/],
  ['another opening', '1.00', [deposit(13, '10.00')], /opens with 1.00 in this file, and with 0.00/],
  ['more on a day that had ended', '0.00', [deposit(13, '10.00'), deposit(13, '1.00')], /already has 2026-03-13/],
  ['a line on an empty day', '10.00', [deposit(14, '1.00')], /already has 2026-03-14/],
  ['a next day that does not follow', '99.00', [deposit(16, '1.00')], /closes the day before with 30.00/],
  ['a previous day that does not lead to it', '0.00', [deposit(12, '1.00')], /opens the next day with 0.00/],
])('%s is a conflict, and books nothing', async (_name, opening, lines, reason) => {
  await importFile(recibo, accountStatement('0.00', [deposit(13, '10.00'), deposit(15, '20.00')]));
  const entries = await countEntries();
  const { status, body } = await upload(recibo, accountStatement(opening, lines), `from=2026-03-${lines[0]![0]}`);
  expect([status, body.detail]).toEqual([409, expect.stringMatching(reason)]);
  expect(await countEntries()).toBe(entries);
  expect(await recibo.list('statements')).toHaveLength(1);
});

test('the change over days that no file covers waits in suspense, until their file comes', async () => {
  await importFile(recibo, accountStatement('30.00', [deposit(20, '4.00')]));
  await importFile(recibo, accountStatement('1.00', [deposit(13, '9.00')]));
  const books = { 'assets:available': '34.00', 'equity:opening': '-1.00' };
  expect(await booksOf(recibo)).toEqual({ ...books, 'equity:transfers': '-13.00', 'suspense:gap': '-20.00' });
  expect(await concernKinds(recibo)).toEqual(['statement_gap']);

  await importFile(recibo, accountStatement('10.00', [deposit(16, '20.00')]));
  expect(await booksOf(recibo)).toEqual({ ...books, 'equity:transfers': '-33.00' });
  expect(await concernKinds(recibo)).toEqual([]);
});

test('what the ledger had released before the first day is not counted twice, also when it arrives later', async () => {
  await importFile(recibo, accountStatement('95.01', [deposit(20, '4.00')]));
  await recibo.deliver(releasedSale(recibo, 2));
  const books = await booksOf(recibo);
  expect(books).toMatchObject({ 'assets:available': '99.01', 'assets:released': '95.01', 'assets:cleared': '-95.01' });
  expect(books).not.toHaveProperty('equity:opening');
});

test('a refunded sale that the ledger dates before the first day, and the statement shows whole, is not in the opening', async () => {
  const sale = releasedSale(recibo, 2, 14).at(timeOf(16)).refund();
  await recibo.deliver(sale.patch({ money_release_date: null }));
  expect((await booksOf(recibo, { at: '2026-03-10' }))['assets:released']).toBe('95.01');
  const lines: Line[] = [
    [14, RELEASE, sale.id, '95.01'],
    [16, 'Débito por dívida Reclamações no Mercado Livre', sale.id, '-95.01'],
  ];
  await importFile(recibo, accountStatement('0.00', lines));
  expect(await booksOf(recibo)).toEqual({ 'income:sales': '-100.00', 'income:refunds': '100.00' });
});

test('a wrong import is withdrawn by reversing entries, and the right file then goes in', async () => {
  const wrong = await importFile(recibo, accountStatement('7.00', [[13, RELEASE, '900000000001', '50.00']]));
  const entries = await recibo.list('ledger/entries');
  expect(await concernKinds(recibo)).toEqual(['discrepancies']);

  const withdrawn = await recibo.admin(`statements/${wrong.id}`, { method: 'DELETE' });
  expect(withdrawn.withdrawnAt).not.toBeNull();
  expect(await recibo.admin(`statements/${wrong.id}`, { method: 'DELETE' })).toEqual(withdrawn);
  const reversals = entries.map(() => expect.objectContaining({ cause: 'statement.reversal' }));
  expect(await recibo.list('ledger/entries')).toEqual([...entries, ...reversals]);
  expect([await booksOf(recibo), await discrepanciesOf(recibo)]).toEqual([{}, {}]);
  expect(await recibo.list('statements')).toEqual([]);
  expect(await recibo.list('statements', { withdrawn: 'true' })).toEqual([withdrawn]);
  expect(await recibo.list('events', { type: 'statement.withdrawn' })).toHaveLength(1);

  await importFile(recibo, accountStatement('0.00', [deposit(13, '1.00')]));
  expect((await booksOf(recibo))['assets:available']).toBe('1.00');
  expect(await ledgerDifferences(recibo)).toEqual([]);
});

test("a withdrawn statement's days go to another statement that has them", async () => {
  const first = await importFile(recibo, accountStatement('0.00', [deposit(13, '1.00'), deposit(15, '2.00')]));
  await importFile(recibo, accountStatement('1.00', [deposit(15, '2.00'), deposit(16, '4.00')]), 'from=2026-03-14');
  await recibo.admin(`statements/${first.id}`, { method: 'DELETE' });
  expect(await booksOf(recibo)).toEqual({
    'assets:available': '7.00',
    'equity:opening': '-1.00',
    'equity:transfers': '-6.00',
  });
});

test('verify finds a lost entry and a changed line, and rebuild posts the entry again', async () => {
  await importFile(recibo, accountStatement('0.00', [deposit(13, '1.00'), deposit(15, '2.00')]));
  const ledger = (command: string) => runCli(['ledger', command], { DATABASE_URL: recibo.databaseUrl });
  await recibo.sql(
    "SET session_replication_role = replica; DELETE FROM recibo.ledger_entries WHERE occurred_at > '2026-03-15'",
  );
  const verified = await ledger('verify');
  expect(verified.code).toBe(1);
  expect(verified.stdout).toMatch(/Statement line 1 of 2026-03-15 .*assets:available is 0.00 and should be 2.00/);
  expect(await ledger('rebuild')).toMatchObject({ code: 0, stdout: expect.stringContaining('Correcting entries: 1.') });
  expect((await booksOf(recibo))['assets:available']).toBe('3.00');

  await recibo.sql('UPDATE recibo.statement_lines SET amount = 5.00 WHERE amount = 2');
  expect(await ledgerDifferences(recibo)).toContainEqual(
    expect.objectContaining({ kind: 'closing', expected: '3.00', found: '6.00' }),
  );
});
