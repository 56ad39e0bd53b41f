import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { Database } from '../../src/platform/database/database.js';
import { toAmount } from '../../src/platform/values/money.js';
import { exportLedger } from '../../src/projections/ledger/index.js';
import { plantEntries } from '../support/ledger-entries.js';
import { TestRecibo } from '../support/recibo.js';

const AWKWARD = [
  'a b',
  'a  b',
  'a\tb',
  'a\u00A0 b',
  'a%20b',
  'a ',
  'a',
  'A',
  '',
  ':',
  'a::b',
  '(a)',
  '[a]',
  'a;b',
  'ação 💸',
];
const SYNTAX = [
  'x\n    assets:stolen  5 BRL',
  '\r',
  'date:soon',
  'a, date:2020-13-45',
  '[2020-01-01]',
  '"',
  '* ! | @ = #',
];
const RANDOM = fc.sample(fc.string({ unit: 'binary', maxLength: 12 }), { seed: 6, numRuns: 200 });
const TEXTS = [...AWKWARD, ...SYNTAX, ...RANDOM].map((text) => text.replaceAll('\0', ''));

let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start();
  const payment = recibo.simulator.createPayment({ reference: SYNTAX[0]!, amount: '1999.99', shipping: '20' });
  await recibo.deliver(payment.addCharge({ name: 'iva  ; 21%', type: 'tax', amount: '3.10' }).release().refund('40'));
  await plantEntries(recibo.databaseUrl, [
    ...TEXTS.map((text, index) => ({ reference: text, account: `expenses:fee:${text}`, amount: `${index + 1}.25` })),
    { mode: 'test', amount: '1.001' },
    { sellerId: '2', currency: 'CLP', amount: '123456789012345678.00' },
    { sellerId: '2', currency: 'R$ 1;"' },
  ]);
});
afterAll(() => recibo.stop());

function hledger(journal: string, ...command: string[]) {
  const env = { PATH: process.env.PATH, LC_ALL: 'C' };
  return execFileSync('hledger', ['-f', '-', ...command], { input: journal, encoding: 'utf8', env, stdio: 'pipe' });
}

/** As text, since JSON.parse would round the largest amount. */
function balancesIn(journal: string) {
  const rows = hledger(journal, 'balance', '--flat', '--no-total', '--layout=bare', '-O', 'csv').trim().split('\n');
  return rows.slice(1).map((row) => {
    const [account, currency, balance] = JSON.parse(`[${row}]`) as string[];
    return [decodeURIComponent(account!), decodeURIComponent(currency!), toAmount(balance)].join(' ');
  });
}

test.each([
  ['every book', {}, true],
  ['one book', { sellerId: '1', mode: 'live' }, false],
])("hledger finds the API's balances in the journal of %s", async (_name, filter, namesBook) => {
  const journal = await (
    await recibo.request(`ledger/export?format=hledger&${new URLSearchParams(filter).toString()}`)
  ).text();
  hledger(journal, 'check', 'ordereddates');
  const expected = (await recibo.list('ledger/balances', filter)).map(
    ({ sellerId, mode, account, currency, balance }) =>
      `${namesBook ? `${sellerId}:${mode}:` : ''}${account} ${currency} ${toAmount(balance)}`,
  );
  expect(expected.length).toBeGreaterThan(150);
  expect(balancesIn(journal).toSorted()).toEqual(expected.toSorted());
});

test('hledger refuses a journal that broke off', async () => {
  const database = recibo.service.app.get(Database);
  let journal = '';
  const query: Database['query'] = (...asked) =>
    journal ? Promise.reject(new Error('gone')) : database.query(...asked);
  const read = async () => {
    for await (const chunk of exportLedger({ query } as Database, { format: 'hledger' }, {}))
      journal += chunk.toString();
  };
  await expect(read()).rejects.toThrow('gone');
  expect(() => hledger(journal, 'check')).toThrow('INCOMPLETE');
});
