import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { createMigratedForEffects, effects, fail, probe } from '../support/handlers.js';
import { variablesFor } from '../support/recibo-process.js';
import { TestRecibo } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';
import { readWorkbook } from '../support/workbook.js';

const ship = probe('ship', { maxAttempts: 1 });
let recibo: TestRecibo;

beforeAll(async () => {
  const databaseUrl = await createMigratedForEffects();
  recibo = await TestRecibo.start({ databaseUrl, retryBaseMs: 1, providers: [ship.provider] });
});
afterAll(() => recibo.stop());

async function run(line: string) {
  const result = await runCli(line, { ...variablesFor(recibo.simulator), DATABASE_URL: recibo.databaseUrl });
  await recibo.settle();
  return result;
}

/** Payments whose notifications died, and which could now be fetched. */
async function dead(count: number) {
  const payments = Array.from({ length: count }, () => recibo.simulator.createPayment());
  recibo.simulator.intercept = ({ path }) => (path.includes('payments') ? { status: 404, body: {} } : undefined);
  await Promise.all(payments.map((payment) => recibo.deliver(payment)));
  recibo.simulator.intercept = undefined;
  return payments.map(({ id }) => id);
}

const typesOf = (ids: string[]) => Promise.all(ids.map(async (id) => (await recibo.eventTypes(id)).join()));

describe('recibo replay', () => {
  test('replays by id, by filter and all dead work, each only what it names', async () => {
    const ids = await dead(3);
    const [{ id }] = await recibo.list('notifications', { resourceId: ids[0]! });
    const byId = await run(`replay 999999 ${id} --json`);
    expect([byId.code, byId.json()]).toEqual([
      1,
      { replayed: 1, refused: [{ id: '999999', reason: 'There is no such notification' }] },
    ]);
    expect(await typesOf(ids)).toEqual(['payment.approved', '', '']);

    const byFilter = await run(`replay notifications --status dead --topic payment --resource ${ids[1]}`);
    expect(byFilter).toMatchObject({ code: 0, stdout: 'Queued again: 1.\n' });
    expect(await typesOf(ids)).toEqual(['payment.approved', 'payment.approved', '']);

    expect((await run('replay dead --json')).json()).toEqual({ replayed: 1, refused: [] });
    expect(await typesOf(ids)).toEqual(ids.map(() => 'payment.approved'));
  });

  test("retries a handler's dead deliveries", async () => {
    const payment = recibo.simulator.createPayment();
    ship.behaviours.set(payment.id, fail);
    await recibo.deliver(payment);
    ship.behaviours.clear();
    expect((await run('replay handler ship --json')).json().replayed).toBe(1);
    expect(await effects(recibo.databaseUrl, 'ship', payment.id)).toEqual(['payment.approved']);
  });

  test('gives a new handler the events from a date', async () => {
    const { simulator, databaseUrl } = recibo;
    const payment = simulator.createPayment();
    await recibo.deliver(payment);
    const later = await TestRecibo.start({ simulator, databaseUrl, providers: [probe('late').provider] });
    try {
      expect((await run('replay handler late --from 2020-01-01')).code).toBe(0);
      expect(await effects(databaseUrl, 'late', payment.id)).toEqual(['payment.approved']);
    } finally {
      await later.stop();
      simulator.webhookUrl = recibo.webhookUrl;
      await recibo.admin('handlers/late', { method: 'DELETE' });
    }
  });

  test.each([
    ['replay 999998 999999', 'replay notifications', { id: '999998 999999' }, 1],
    [
      'replay --resource 7 --to 2020-01-01',
      'replay notifications',
      { resourceId: '7', to: '2020-01-01T00:00:00.000Z' },
      0,
    ],
    ['replay dead', 'replay dead', {}, 0],
    ['replay handler nobody --from 2020-01-01', 'replay handler nobody', { from: '2020-01-01T00:00:00.000Z' }, 2],
  ])('"%s" is in the audit record, with its exit code', async (line, path, input, status) => {
    expect((await run(line)).code).toBe(status);
    const [{ id: _id, at: _at, ...record }] = (await recibo.admin('audit?limit=1')).data;
    expect(record).toEqual({ access: null, actor: null, address: null, method: 'CLI', path, input, status });
  });

  test.each([
    ['replay', /either ids or a filter/],
    ['replay handler shp', /no handler shp. Known: ship/],
    ['replay --from 2026-02-01 --to 2026-01-01', /--from must be before --to/],
  ])('refuses "%s" with the cause', async (line, cause) => {
    expect(await run(line)).toMatchObject({ code: 2, stderr: expect.stringMatching(cause) });
  });
});

describe('recibo ledger', () => {
  const PERIOD = '--from 2024-03-01 --to 2024-04-01';
  let paymentId: string;

  beforeAll(async () => {
    const sale = recibo.simulator.createPayment({ amount: '1250.90', at: new Date('2024-03-10T12:00:00Z') });
    await recibo.deliver(sale);
    await recibo.deliver(recibo.simulator.createPayment());
    paymentId = sale.id;
  });

  test("balances are the admin API's, as JSON or as a table", async () => {
    const { data } = await recibo.admin('ledger/balances?at=2024-03-11');
    expect(data).toContainEqual(expect.objectContaining({ account: 'income:sales', balance: '-1250.90' }));
    expect((await run('ledger balances --at 2024-03-11 --json')).json()).toEqual({ data });
    expect((await run(`ledger balances --payment ${paymentId}`)).stdout).toMatch(/live +income:sales +-1250.90 +BRL/);
  });

  test.each([
    ['', 'format=csv', '-1250.90'],
    [' --dialect semicolon', 'format=csv&dialect=semicolon', '-1250,90'],
    [' --format hledger', 'format=hledger', '-1250.90 BRL'],
  ])("export%s is the admin API's", async (options, query, amount) => {
    const served = await recibo.request(`ledger/export?${query}&from=2024-03-01&to=2024-04-01`);
    const { code, stdout } = await run(`ledger export ${PERIOD}${options}`);
    expect([code, stdout]).toEqual([0, Buffer.from(await served.arrayBuffer()).toString()]);
    expect(stdout).toContain(amount);
  });

  test('export --format xlsx writes a workbook whose amounts are numbers', async () => {
    const command = ['dist/bin/recibo.js', 'ledger', 'export', '--format', 'xlsx'];
    const { stdout } = await promisify(execFile)(process.execPath, command, {
      env: { DATABASE_URL: recibo.databaseUrl, MP_API_URL: recibo.simulator.url },
      encoding: 'buffer',
    });
    expect((await readWorkbook(stdout)).map((row) => row.slice(9, 11))).toContainEqual(['income:sales', -1250.9]);
  });

  test('export --json has every entry, the earliest first', async () => {
    const { data } = (await run('ledger export --json')).json();
    const entries = await recibo.list('ledger/entries');
    expect([data.length, data[0].paymentId]).toEqual([entries.length, paymentId]);
    expect(data).toEqual(expect.arrayContaining(entries));
  });
});
