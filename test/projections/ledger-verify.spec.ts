import { Database } from '../../src/platform/database/database.js';
import { BalanceSheet, type Difference, rebuildLedger, verifyLedger } from '../../src/projections/ledger/index.js';
import { createDatabase } from '../support/database.js';
import { Cli } from '../support/recibo-process.js';
import { TestRecibo } from '../support/recibo.js';

let recibo: TestRecibo;
let database: Database;

beforeAll(async () => {
  recibo = await TestRecibo.start();
  database = recibo.service.app.get(Database);
});
afterAll(() => recibo.stop());

async function differences() {
  const found: Difference[] = [];
  await verifyLedger(database, (difference) => found.push(difference));
  return found;
}

async function sale() {
  const payment = recibo.simulator.createPayment();
  await recibo.deliver(payment);
  return payment.id;
}

async function ledger(args: string[], url = recibo.databaseUrl) {
  const cli = new Cli(['ledger', ...args], { DATABASE_URL: url });
  return { code: await cli.exited, stdout: cli.stdout, stderr: cli.stderr };
}

const tamper = (statement: string) => recibo.sql(`SET session_replication_role = replica; ${statement}`);

test('neither command finds anything wrong while the service is booking and folding', async () => {
  const histories = Array.from({ length: 210 }, async () => {
    const payment = recibo.simulator.createPayment();
    await recibo.simulator.notify(payment);
    await recibo.simulator.notify(payment.release().refund('10.00'));
  });
  const load = { isOver: false };
  const writing = Promise.all(histories)
    .then(() => recibo.settle())
    .finally(() => (load.isOver = true));
  do {
    const [found, rebuilt] = await Promise.all([
      differences(),
      rebuildLedger(database),
      recibo.service.app.get(BalanceSheet).fold(),
    ]);
    expect([found, rebuilt]).toEqual([[], { correctingEntries: 0, mendedTotals: 0 }]);
  } while (!load.isOver);
  await writing;
  expect(await verifyLedger(database, () => undefined)).toBe(210);
});

test('a lost entry is named with exit code 1, and mended by a correction', async () => {
  const id = await sale();
  const right = await recibo.list('ledger/balances');
  await tamper(`DELETE FROM recibo.ledger_entries WHERE payment_id = '${id}'`);
  const verified = await ledger(['verify']);
  expect(verified.code).toBe(1);
  expect(verified.stdout).toMatch(new RegExp(`Payment ${id} .*income:sales is 0.00 and should be -100.00`));

  const rebuilt = await ledger(['rebuild', '--json']);
  expect([rebuilt.code, JSON.parse(rebuilt.stdout)]).toMatchObject([
    0,
    { ok: true, correctingEntries: 1, differences: [] },
  ]);
  expect(await recibo.list('ledger/entries', { paymentId: id })).toMatchObject([{ cause: 'correction' }]);
  expect(await recibo.list('ledger/balances')).toEqual(right);
});

test('an entry for no payment is reversed once, though two rebuilds run together', async () => {
  await recibo.sql(`
    INSERT INTO recibo.ledger_entries (occurred_at, cause, seller_id, mode, currency, payment_id, accounts, amounts)
    VALUES (now(), 'stray', '1', 'live', 'BRL', '7', '{a,b}', '{0.01,-0.01}')`);
  expect(await differences()).toMatchObject([
    { kind: 'balance', paymentId: '7', account: 'a', expected: '0.00', found: '0.01' },
    { account: 'b' },
  ]);
  await Promise.all([rebuildLedger(database), rebuildLedger(database)]);
  expect(await recibo.list('ledger/entries', { paymentId: '7' })).toHaveLength(2);
  expect(await differences()).toEqual([]);
});

test.each(['ledger_totals', 'ledger_hours'])('a wrong sum in %s is named and mended', async (table) => {
  await sale();
  await recibo.service.app.get(BalanceSheet).fold();
  await recibo.sql(`UPDATE recibo.${table} SET amount = amount + 1 WHERE account = 'income:sales'`);
  expect((await differences())[0]).toMatchObject({ kind: 'total', account: 'income:sales' });
  expect((await rebuildLedger(database)).correctingEntries).toBe(0);
  expect(await differences()).toEqual([]);
});

test('what no entry can mend is named, also after a rebuild', async () => {
  const [altered, unreadable, unbalanced] = [await sale(), await sale(), await sale()];
  await tamper(`
    UPDATE recibo.stored_resources s SET state = r.state, state_event = NULL FROM recibo.resources r WHERE r.position = s.position;
    UPDATE recibo.stored_resources SET state = state || '{"amount":"1.00"}' WHERE id = '${altered}';
    UPDATE recibo.stored_resources SET state = state - 'charges' WHERE id = '${unreadable}';
    ALTER TABLE recibo.ledger_entries DROP CONSTRAINT entries_balance;
    UPDATE recibo.ledger_entries SET amounts[1] = 5 WHERE payment_id = '${unbalanced}'`);
  const { code, stdout } = await ledger(['rebuild', '--json']);
  const named = JSON.parse(stdout).differences.map((one: Record<string, string>) => [one.paymentId, one.kind]);
  expect([code, JSON.parse(stdout).correctingEntries]).toEqual([1, 0]);
  expect(Object.fromEntries(named)).toEqual({ [altered]: 'state', [unreadable]: 'state', [unbalanced]: 'balance' });
});

test('a database that Recibo has never used is not called right', async () => {
  const { code, stderr } = await ledger(['verify'], await createDatabase());
  expect([code, stderr]).toEqual([2, expect.stringContaining('lacks migrations')]);
});
