import { jest } from '@jest/globals';
import { StatementBooks } from '../../src/statements/books/statement-books.js';
import { runCli } from '../support/run-cli.js';
import { variablesFor } from '../support/recibo-process.js';
import { TestRecibo } from '../support/recibo.js';
import { accountStatement, booksOf, importFile, releasedSale, upload, WITHDRAWAL } from '../support/statements.js';

const FILE = accountStatement('50.00', [[13, WITHDRAWAL, '900000000001', '-20.00']]);

let recibo: TestRecibo;
beforeEach(async () => (recibo = await TestRecibo.start()));
afterEach(() => recibo.stop());

const run = (line: string) => runCli(line, { ...variablesFor(recibo.simulator), DATABASE_URL: recibo.databaseUrl });

/** As a release that took any three letters did. */
function importUnchecked(currency: string) {
  const key = { app: 'default', sellerId: recibo.simulator.sellerId, mode: 'live', timeZone: 'Etc/GMT+4' } as const;
  jest.spyOn(recibo.service.app.get(StatementBooks), 'choose').mockResolvedValueOnce({ ...key, currency });
  return importFile(recibo, FILE);
}

test('a code that is no currency opens no book, by the route or the command', async () => {
  expect(await upload(recibo, FILE, 'currency=BRK')).toMatchObject({
    status: 400,
    body: { detail: expect.stringContaining('BRK is not a currency') },
  });
  expect((await run('statement import march.csv --currency BRK')).stderr).toContain('ISO 4217');
  expect(await recibo.sql('TABLE recibo.statement_books')).toEqual([]);
});

test("a real currency is refused when it is neither that of the seller's country nor of a sale", async () => {
  await recibo.deliver(releasedSale(recibo, 2));
  expect(await upload(recibo, FILE, 'currency=ARS')).toMatchObject({
    status: 400,
    body: { detail: expect.stringContaining('is in BRL, and has no sale in ARS') },
  });
  await recibo.deliver(recibo.simulator.createPayment({ currency: 'ARS' }));
  expect((await upload(recibo, FILE, 'currency=ARS')).status).toBe(201);
});

test('a second book in another currency does not block the next import', async () => {
  for (const query of ['', 'currency=ARS']) await importFile(recibo, FILE, query);
  expect(await importFile(recibo, FILE)).toMatchObject({ currency: 'BRL' });
});

test.each(['BRK', 'ARS'])('an old book in %s can be read and withdrawn, and then decides nothing', async (currency) => {
  const { id } = await importUnchecked(currency);
  for (const route of ['statements', 'statement-lines']) expect(await recibo.list(route, { currency })).toHaveLength(1);
  const { stdout } = await run(`statement withdraw ${id}`);
  expect(stdout).toContain('The sales that it fetched from Mercado Pago stay in the ledger.');
  expect(await booksOf(recibo)).toEqual({});
  expect(await importFile(recibo, FILE)).toMatchObject({ currency: 'BRL' });
});

test('a book whose code is no currency takes no later file', async () => {
  await importUnchecked('BRK');
  expect(await importFile(recibo, FILE)).toMatchObject({ currency: 'BRL' });
});
