// Runs the guides' blocks that are not TypeScript. Only what a reader would change is replaced: the address, a token, the dates.
import 'reflect-metadata';
import { copyFileSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { DurableHandler, ReceivablePaid, type ReciboEvent } from '../../../src/index.js';
import { blocksOf } from '../../support/code-blocks.js';
import { freePort } from '../../support/free-port.js';
import { dayOf, daysAgo } from '../../support/inspection.js';
import { type Variables, variablesFor } from '../../support/recibo-process.js';
import { TestRecibo } from '../../support/recibo.js';
import { accountStatement, RELEASE, releasedSale } from '../../support/statements.js';
import { Reader } from './reader.js';

let recibo: TestRecibo;
let reader: Reader;
let warehouse: { isOpen: boolean; shipped: string[] };

@DurableHandler('ship-order', [ReceivablePaid], { maxAttempts: 1 })
class ShipOrder {
  handle({ resource }: ReciboEvent) {
    if (!warehouse.isOpen) throw new Error('The warehouse is closed');
    warehouse.shipped.push(resource.id);
  }
}

beforeEach(async () => {
  warehouse = { isOpen: true, shipped: [] };
  reader = new Reader();
  recibo = await TestRecibo.start({ providers: [ShipOrder] });
});
afterEach(async () => {
  reader.leave();
  await recibo.stop();
});

const taken = new Set<string>();

function block(page: string, language: string, index = 0) {
  const { code } = blocksOf(page).filter((one) => one.language === language)[index]!;
  taken.add(code);
  return code;
}

function run(script: string, variables: Variables = {}) {
  const usual = { ...variablesFor(recibo.simulator), DATABASE_URL: recibo.databaseUrl };
  return reader.run(script.replaceAll('http://127.0.0.1:3000', recibo.url), { ...usual, ...variables });
}

function withConfig(page: string) {
  reader.write('recibo.json', block(page, 'json'));
  return { RECIBO_CONFIG: 'recibo.json' };
}

async function sell(reference: string) {
  await recibo.admin(`receivables/${reference}`, { method: 'PUT', body: { amount: '100', currency: 'BRL' } });
  await recibo.deliver(recibo.simulator.createPayment({ reference, amount: '100' }));
}

const prints = (text: string | RegExp, code = 0) => ({
  code,
  output: typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text),
});

test('the admin API describes itself', async () => {
  expect(await run(block('docs/admin-api.md', 'sh'))).toEqual(prints('"openapi":"3.'));
});

test('going live: the doctor passes, and an order is claimed once', async () => {
  await sell('order-1001');
  expect(await run(block('docs/going-live.md', 'sh'))).toEqual(prints('database'));

  await recibo.sql(`CREATE TABLE orders AS SELECT 'order-1001' AS reference, NULL::timestamptz AS shipped_at`);
  const claim = () => recibo.sql(block('docs/going-live.md', 'sql'), ['order-1001']);
  expect([await claim(), await claim()]).toEqual([[{ reference: 'order-1001' }], []]);
});

test('a replay ships a dead delivery', async () => {
  warehouse.isOpen = false;
  await sell('order-1001');
  warehouse.isOpen = true;
  expect(await run(block('docs/handlers.md', 'sh'))).toMatchObject({ code: 0 });
  await recibo.settle();
  expect(warehouse.shipped).toEqual(['order-1001']);
});

test.each(['README.md', 'docs/inspect.md'])('the inspection of %s finds the order that never shipped', async (page) => {
  const { simulator } = recibo;
  simulator.createPayment({ reference: 'order-1001', amount: '59.90', at: daysAgo(30) });
  simulator.createPayment({ reference: 'order-1042', amount: '149.90', at: daysAgo(20) });
  reader.write('orders.csv', block('docs/inspect.md', 'csv'));
  const script = block(page, 'sh', page === 'README.md' ? 1 : 0).replace('...', simulator.accessToken);
  expect(await run(script)).toEqual(prints('Paid and never shipped: 1 (149.90 BRL)', 1));
  expect(readFileSync(reader.path('report.html'), 'utf8')).toContain('order-1042');
});

test("the ledger is exported, and takes the reader's chart of accounts", async () => {
  await recibo.deliver(releasedSale(recibo, 10));
  expect(await run(block('docs/ledger.md', 'sh'))).toMatchObject({ code: 0 });
  expect(readFileSync(reader.path('march.xlsx'), 'latin1')).toContain('xl/worksheets/');
  const csv = await run('npx recibo ledger export --month 2026-03', withConfig('docs/ledger.md'));
  expect(csv).toEqual(prints('3.1.01,Receita de vendas'));
});

test('monitoring explains an order, and lists what needs attention', async () => {
  await sell('order-1001');
  expect(await run(block('docs/monitoring.md', 'sh'))).toEqual(prints(/ship-order[^]*"data":\[/));
});

test('the service starts from the example settings', async () => {
  for (const file of ['package.json', '.env.example']) copyFileSync(file, reader.path(file));
  symlinkSync(resolve('dist'), reader.path('dist'));
  const PORT = String(await freePort());
  // `npm ci` made the build that is linked here. Job control gives the service a process group, to stop it as Ctrl-C does.
  const script = `set -m; (${block('docs/operating.md', 'sh').replace('npm ci && ', '')}) &
    trap 'kill -INT -- -$!' EXIT
    curl --retry 40 --retry-delay 1 --retry-all-errors --write-out 'status %{http_code}' http://127.0.0.1:${PORT}/health/ready`;
  expect(await run(script, { PORT, DATABASE_URL: undefined })).toEqual(prints('status 200'));
});

test('a backfill books a past period', async () => {
  recibo.simulator.createPayment({ at: daysAgo(20) });
  // The search reaches back only a year.
  const days = [dayOf(30), dayOf(10)];
  const script = block('docs/operating.md', 'sh', 1).replace(/\d{4}-\d\d-\d\d/g, () => days.shift()!);
  expect(await run(script)).toEqual(prints('Payments found: 1. Stored and up to date: 1.'));
});

test('the config file adds its applications', async () => {
  const { accessToken, webhookSecret } = recibo.simulator;
  const secrets = {
    CHECKOUT_TOKEN: accessToken,
    CHECKOUT_SECRET: webhookSecret,
    SANDBOX_TOKEN: recibo.simulator.addSeller().accessToken,
    SANDBOX_SECRET: 'secret-of-the-sandbox',
    ERP_SECRET: `whsec_${Buffer.alloc(32).toString('base64')}`,
  };
  const found = await run('npx recibo doctor', { ...withConfig('docs/settings.md'), ...secrets });
  expect(found).toEqual(prints(/checkout[^]*sandbox/));
});

test('a month is imported, closed and reported, with a label from the config file', async () => {
  const sale = releasedSale(recibo, 10);
  await recibo.deliver(sale);
  const lines = [[10, RELEASE, sale.id, '95.01'] as const, [12, 'Seguro', '7', '-9.00'] as const];
  reader.write('march.csv', accountStatement('0.00', lines));
  expect(await run(block('docs/statements.md', 'sh'), withConfig('docs/statements.md'))).toMatchObject({ code: 0 });
  expect(await recibo.admin('ledger/closings/2026-03')).toMatchObject({ closedAt: expect.any(String), open: [] });
  expect(await run('npx recibo ledger balances')).toEqual(prints(/expenses:insurance +9\.00/));
});

test('migrating a current database succeeds', async () => {
  expect(await run(block('docs/upgrading.md', 'sh'))).toEqual(prints(/up to date/));
});

test('the tests above took every block that no other check covers', () => {
  // .ci/run has the README's first commands, and compiles the benchmark. .ci/tutorial follows its page.
  block('README.md', 'sh');
  block('docs/performance.md', 'sh');
  const guides = readdirSync('docs').filter((name) => name.endsWith('.md') && name !== 'getting-started.md');
  const blocks = ['README.md', ...guides.map((name) => `docs/${name}`)].flatMap(blocksOf);
  expect(blocks.filter(({ language, code }) => language !== 'ts' && language !== 'text' && !taken.has(code))).toEqual(
    [],
  );
});
