import { MIGRATIONS } from '../../migrations/index.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { ADMIN_TOKEN } from '../support/admin-client.js';
import { fetchesOf, holdNextFetch } from '../support/api-calls.js';
import { blocksOf } from '../support/code-blocks.js';
import { createDatabase, sql } from '../support/database.js';
import { Cli, ReciboProcess, type Variables } from '../support/recibo-process.js';
import { URL_KEY } from '../support/recibo.js';
import { until } from '../support/until.js';

let simulator: Simulator;

beforeAll(async () => {
  simulator = await Simulator.start({ urlKey: URL_KEY });
});
afterAll(() => simulator.stop());

describe('recibo serve', () => {
  const started: ReciboProcess[] = [];
  let databaseUrl: string;

  beforeEach(async () => {
    databaseUrl = await createDatabase();
  });
  afterEach(() => Promise.all(started.splice(0).map(({ cli }) => cli.stop('SIGKILL'))));

  async function serve(more: Variables = {}) {
    const variables = { DATABASE_URL: databaseUrl, RECIBO_URL_KEY: URL_KEY, RECIBO_LOG_LEVEL: 'debug', ...more };
    const service = await ReciboProcess.start(simulator, variables);
    started.push(service);
    return service;
  }

  test('twenty copies across two processes, which migrated at once, give one event and one entry', async () => {
    const [first, second] = await Promise.all([serve(), serve()]);
    const payment = simulator.createPayment();
    const urls = Array.from({ length: 20 }, (_none, index) => (index % 2 ? first : second).webhookUrl);
    expect(await Promise.all(urls.map((url) => simulator.notify(payment, { url })))).toEqual(Array(20).fill(200));
    await first.settle();
    expect(await second.eventTypes(payment.id)).toEqual(['payment.approved']);
    expect(await second.list('ledger/entries')).toHaveLength(1);
    expect(await second.list('notifications', { status: 'processed' })).toHaveLength(20);
  });

  test('after SIGTERM it finishes the fetch in flight, hands back one that hangs, and exits with 0', async () => {
    const { cli, webhookUrl: url } = await serve();
    const [finishing, hanging] = [simulator.createPayment(), simulator.createPayment()];
    const answers = [];
    for (const payment of [finishing, hanging]) {
      answers.push(holdNextFetch(simulator, payment.id));
      await simulator.notify(payment, { url });
      await until(() => fetchesOf(simulator, payment.id) === 1);
    }
    cli.signal('SIGTERM');
    answers[0]!(finishing.body);

    expect(await cli.exited).toBe(0);
    expect(await sql(databaseUrl, 'SELECT resource_id FROM recibo.events')).toEqual([{ resource_id: finishing.id }]);
    const left = await sql(
      databaseUrl,
      `SELECT key, token, due_at <= now() AS due FROM recibo.work WHERE queue = 'sync'`,
    );
    expect(left).toEqual([{ key: expect.stringContaining(hanging.id), token: null, due: true }]);
  });

  test("its log opens with its address, and none of Nest's chatter", async () => {
    const { cli } = await serve({ RECIBO_LOG_LEVEL: 'info' });
    expect(JSON.parse(cli.stdout.split('\n')[0]!)).toMatchObject({ msg: 'Recibo is listening' });
  });

  test('the bundle records its migrations under the names that the module looks for', async () => {
    await serve();
    const recorded = await sql(databaseUrl, 'SELECT name FROM recibo.migrations ORDER BY timestamp');
    expect(recorded).toEqual(MIGRATIONS.map(({ name }) => ({ name })));
  });

  test('its log is JSON lines and holds no secret', async () => {
    const service = await serve();
    const { cli, webhookUrl: url } = service;
    const payment = simulator.createPayment();
    await simulator.notify(payment, { url, channel: 'ipn' });
    await simulator.notify(payment, { url: `${url}/unknown`, channel: 'ipn' });
    await simulator.notify(payment, { url: `${url}/no/route`, channel: 'ipn' });
    await service.settle();
    expect(await cli.stop()).toBe(0);

    const lines = cli.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(lines).toContainEqual(expect.objectContaining({ level: 'warn', msg: 'Refused notifications' }));
    for (const secret of [URL_KEY, ADMIN_TOKEN, simulator.accessToken, simulator.webhookSecret])
      expect(cli.stdout + cli.stderr).not.toContain(secret);
  });

  test('it names every fault of its settings at once, repeats no value, and points at the demo', async () => {
    const wrong = { PORT: 'eighty', RECIBO_ROLE: 'boss', RECIBO_CUTOVER: '2026-02-30', DATABASE_URL: 'user:hunter2' };
    const cli = new Cli(['serve'], { ...wrong, MP_API_URL: simulator.url });
    expect(await cli.exited).toBe(1);
    for (const words of ['MP_ACCESS_TOKEN', 'MP_WEBHOOK_SECRET', ...Object.keys(wrong), 'recibo demo'])
      expect(cli.stderr).toContain(words);
    expect(cli.stderr).not.toContain('hunter2');
  });
});

test('recibo demo --once prints events, balances and a statement with one discrepancy, and exits', async () => {
  const cli = new Cli(['demo', '--once'], { MP_API_URL: simulator.url });
  expect(await cli.exited).toBe(0);
  const events = ['pending', 'approved', 'rejected', 'refunded', 'dispute_lost'].map((type) => `payment.${type}`);
  const accounts = ['income:sales', 'income:refunds', 'expenses:chargebacks', 'assets:pending'];
  for (const name of [...events, ...accounts]) expect(cli.stdout).toContain(name);
  expect(cli.stdout).toMatch(/Opening balance +500\.00\n[^]*Closing balance +\d+ +505\.47\n/);
  expect(cli.stdout).toMatch(/Discrepancies: 1\.[^]*amount_differs +391\.10 +436\.10 +-45\.00/);
  const { code: shownInReadme } = blocksOf('README.md').find(({ language }) => language === 'text')!;
  for (const story of shownInReadme.split('\n\n')) expect(cli.stdout).toContain(story);
});
