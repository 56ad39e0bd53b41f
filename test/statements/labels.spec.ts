import { Database } from '../../src/platform/database/database.js';
import { lock } from '../../src/platform/database/locks.js';
import { PeriodicTasks } from '../../src/platform/queue/periodic-tasks.js';
import { TestRecibo } from '../support/recibo.js';
import { accountStatement, booksOf, concernKinds, importFile, ledgerDifferences } from '../support/statements.js';
import { until } from '../support/until.js';

const READ_TOKEN = 'read-token-of-the-tests';
const FILE = accountStatement('100.00', [
  [13, 'Mensalidade do clube 1/12', '900000000001', '-9.90'],
  [14, 'Mensalidade do clube 2/12', '900000000002', '-9.90'],
  [14, 'Doação de Ana Lima', '900000000003', '5.00'],
  [15, 'DOACAO de Rui', '900000000004', '7.00'],
  [15, 'Doação de Eva', '900000000005', '1.00'],
]);

let recibo: TestRecibo;
beforeEach(async () => {
  recibo = await TestRecibo.start({ adminReadToken: READ_TOKEN, statementLabels: { Aluguel: 'expenses:rent' } });
  await importFile(recibo, FILE);
});
afterEach(() => recibo.stop());

async function give(label: unknown, account: unknown, { query = '', token = undefined as string | undefined } = {}) {
  const response = await recibo.request(`statement-labels?${query}`, {
    method: 'PUT',
    body: { label, account },
    token,
  });
  return { status: response.status, ...((await response.json()) as object) };
}

test('suspense is grouped by label, and each group leads to exactly its lines', async () => {
  const groups = await recibo.list('statement-labels/unknown', { limit: '1' });
  expect(groups).toMatchObject([
    { label: 'Doação de', lines: 3, amount: '13.00', currency: 'BRL', builtIn: false },
    { label: 'Mensalidade do clube', lines: 2, amount: '-19.80' },
  ]);
  for (const { label, lines } of groups) {
    expect(await recibo.list('statement-lines', { label, account: 'suspense:statement' })).toHaveLength(lines);
  }
  expect(JSON.stringify(await recibo.admin('attention'))).toContain('PUT statement-labels');
});

test('a label moves its lines at once, holds for later files, and can be changed and undone', async () => {
  expect(await give('Mensalidade do clube', 'expenses:club')).toMatchObject({ status: 200, configured: false });
  await give('Doação de', 'income:doações');
  expect(await booksOf(recibo)).toMatchObject({ 'expenses:club': '19.80', 'income:doações': '-13.00' });
  expect([await concernKinds(recibo), await recibo.list('statement-labels/unknown')]).toEqual([[], []]);

  await importFile(recibo, accountStatement('93.20', [[16, 'Mensalidade do clube 3/12', '900000000006', '-9.90']]));
  await give('MENSALIDADE do clube', 'expenses:dues');
  await give('doacao de', 'suspense:statement');
  const books = await booksOf(recibo);
  expect(books).toMatchObject({ 'expenses:dues': '29.70', 'suspense:statement': '-13.00' });
  expect([books['expenses:club'], await ledgerDifferences(recibo)]).toEqual([undefined, []]);
  expect(await recibo.list('statement-labels')).toMatchObject([
    { label: 'aluguel', account: 'expenses:rent', configured: true },
    { label: 'doacao de', account: 'suspense:statement', configured: false },
    { label: 'mensalidade do clube', account: 'expenses:dues', configured: false },
  ]);
});

test('a label is checked as the setting is, which wins, and each attempt is audited', async () => {
  const before = await booksOf(recibo);
  const refusals = [
    [await give('123', 'expenses:club'), 400, /one line of words/],
    [await give('Doação', 'club'), 400, /needs an account under/],
    [await give('Doação', 'assets:released'), 400, /which Recibo manages/],
    [await give('Doação', null), 400, /account must be/],
    [await give('ALUGUEL', 'expenses:club'), 409, /statementLabels has this label/],
    [await give('Doação', 'income:gifts', { query: 'currency=ARS' }), 404, /No statement/],
    [await give('Doação', 'income:gifts', { token: READ_TOKEN }), 403, /only read/],
  ] as const;
  for (const [response, status, detail] of refusals) {
    expect(response).toMatchObject({ status, detail: expect.stringMatching(detail) });
  }
  expect(await booksOf(recibo)).toEqual(before);
  const audited = (await recibo.list('audit')).filter((row) => JSON.stringify(row).includes('statement-labels'));
  expect(audited).toHaveLength(refusals.length);
  expect(audited[0]).toMatchObject({ status: 403, input: { label: 'Doação', account: 'income:gifts' } });
});

test("a label is one book's", async () => {
  await importFile(recibo, FILE, 'mode=test');
  expect(await give('Doação', 'income:gifts')).toMatchObject({ status: 409 });
  await give('Doação', 'income:gifts', { query: 'mode=test' });
  const balances = await recibo.list('ledger/balances');
  expect(balances.filter(({ account }) => account === 'income:gifts')).toMatchObject([{ mode: 'test' }]);
});

test('a group says when its label is one that Recibo has for other lines', async () => {
  await importFile(recibo, accountStatement('93.20', [[16, 'Liberação de dinheiro', '', '1.00']]));
  expect((await recibo.list('statement-labels/unknown')).at(-1)).toMatchObject({ lines: 1, builtIn: true });
});

test("applying the setting's labels does not delay a shutdown while an import holds the book", async () => {
  const { app } = recibo.service;
  await app.get(Database).transaction(async (tx) => {
    await lock(tx, ['statements/1']);
    const tasks = app.get(PeriodicTasks);
    let hasStopped = false;
    // Starting runs each task at once.
    tasks.start();
    void tasks.stop().then(() => (hasStopped = true));
    await until(() => hasStopped, 8);
    expect(hasStopped).toBe(true);
  });
});
