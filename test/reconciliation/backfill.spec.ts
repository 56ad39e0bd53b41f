import { DAY } from '../../src/platform/values/time.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { fetchesOf } from '../support/api-calls.js';
import { createDatabase, sql } from '../support/database.js';
import { handOver, startMarketplace } from '../support/marketplace.js';
import { Cli, variablesFor } from '../support/recibo-process.js';
import type { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const TODAY = Math.floor(Date.now() / DAY) * DAY;
const daysAgo = (days: number) => new Date(TODAY - days * DAY);

describe('a backfill by the admin API', () => {
  let recibo: TestRecibo;
  let simulator: Simulator;

  beforeAll(async () => {
    recibo = await startMarketplace({ retryBaseMs: 1 });
    simulator = recibo.simulator;
  });
  afterEach(() => (simulator.intercept = undefined));
  afterAll(async () => {
    await recibo.stop();
    await simulator.stop();
  });

  const start = (from: number, to: number, more = {}) =>
    recibo.admin('backfills', { method: 'POST', body: { from: daysAgo(from), to: daysAgo(to), ...more } });

  async function backfill(...request: Parameters<typeof start>) {
    const { id } = await start(...request);
    await recibo.settle();
    return recibo.admin(`backfills/${id}`);
  }

  it('covers what was created or updated in the period, and a repeat changes nothing', async () => {
    const created = simulator
      .createPayment({ at: daysAgo(205) })
      .at(daysAgo(100))
      .refund();
    const updated = simulator
      .createPayment({ at: daysAgo(300) })
      .at(daysAgo(210))
      .refund();
    const outside = [daysAgo(211), daysAgo(200)].map((at) => simulator.createPayment({ at }));
    for (let run = 0; run < 2; run++) {
      expect(await backfill(210, 200)).toMatchObject({ status: 'complete', found: 2, done: 2, problems: [] });
    }
    const counts = [created, updated, ...outside].map(async ({ id }) => (await recibo.events(id)).length);
    expect(await Promise.all(counts)).toEqual([2, 2, 0, 0]);
    expect(await recibo.events(created.id)).toMatchObject([
      { type: 'payment.approved', origin: 'backfill', historical: true },
      { type: 'payment.refunded' },
    ]);
    expect(await recibo.list('backfills')).toHaveLength(2);
  });

  it('is running and pending while its fetches are, and lets live work past', async () => {
    const ids = Array.from({ length: 150 }, () => simulator.createPayment({ at: daysAgo(50), status: 'pending' }).id);
    let release!: (nothing: undefined) => void;
    const hang = new Promise<undefined>((resolve) => (release = resolve));
    simulator.intercept = ({ path }) => (ids.includes(path.split('/')[3]!) ? hang : undefined);
    const { id } = await start(51, 49);
    await until(async () => !(await recibo.admin(`backfills/${id}`)).searching);
    const live = simulator.createPayment();
    await simulator.notify(live);
    await until(async () => (await recibo.events(live.id)).length > 0);
    expect(await start(51, 49)).toMatchObject({ id, status: 'running', found: 150, done: 0, finishedAt: null });
    expect((await recibo.admin('status')).pending).toBeGreaterThan(150);
    release(undefined);
    await recibo.settle();
    expect(await recibo.admin(`backfills/${id}`)).toMatchObject({ status: 'complete', done: 150 });
  });

  it('is incomplete while a fetch is dead, and a repeat tries that again', async () => {
    const { id } = simulator.createPayment({ at: daysAgo(60), status: 'pending' });
    simulator.intercept = ({ path }) => (path.endsWith(id) ? { status: 404, body: {} } : undefined);
    expect(await backfill(61, 59)).toMatchObject({
      status: 'incomplete',
      done: 0,
      problems: [expect.stringContaining(id)],
    });
    simulator.intercept = undefined;
    expect(await backfill(61, 59)).toMatchObject({ status: 'complete', done: 1 });
    expect((await recibo.admin('status')).dead).toBe(0);
  });

  it.each([
    [2, 'complete', 70],
    [Infinity, 'incomplete', 80],
  ])('after %d stale reads is %s', async (staleReads, status, day) => {
    const payment = simulator.createPayment({ at: daysAgo(day), status: 'pending' });
    const stale = { status: 200, body: payment.body };
    // A payment in dispute is always fetched.
    payment
      .at(daysAgo(day - 1))
      .approve()
      .at(daysAgo(day - 1))
      .mediate();
    simulator.intercept = ({ path }) =>
      path.endsWith(payment.id) && fetchesOf(simulator, payment.id) <= staleReads ? stale : undefined;
    expect(await backfill(day + 1, day - 2)).toMatchObject({ status });
    expect((await recibo.eventTypes(payment.id)).includes('payment.approved')).toBe(status === 'complete');
  });

  it('is incomplete beyond 12 months, and still takes what it can reach', async () => {
    simulator.createPayment({ at: daysAgo(350) });
    const problems = [expect.stringContaining('12 months')];
    expect(await backfill(500, 340)).toMatchObject({ status: 'incomplete', done: 1, problems });
  });

  it.each([
    [{ to: daysAgo(9) }, 'before'],
    [{ from: 'yesterday' }, 'from must be a date'],
    [{ sellerId: '42' }, 'The seller 42 is not connected'],
    [{ app: 'other' }, 'named other'],
  ])('refuses %j', async (fault, words) => {
    const body = { from: daysAgo(2), to: daysAgo(1), ...fault };
    const response = await recibo.request('backfills', { method: 'POST', body });
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(words)]);
  });

  it('covers connected sellers, and is incomplete for one who no longer is', async () => {
    const [staying, leaving] = [simulator.addSeller(), simulator.addSeller()];
    for (const seller of [staying, leaving]) await handOver(recibo, seller);
    simulator.revoke(leaving.sellerId);
    simulator.createPayment({ at: daysAgo(20), sellerId: staying.sellerId });
    const problems = [expect.stringContaining(`${leaving.sellerId} is not connected`)];
    expect(await backfill(21, 19)).toMatchObject({ status: 'incomplete', done: 1, problems });
    expect(await backfill(21, 19, { sellerId: staying.sellerId })).toMatchObject({ status: 'complete', found: 1 });
  });
});

describe('recibo backfill', () => {
  const PERIOD = ['backfill', '--from', daysAgo(3).toISOString(), '--to', daysAgo(1).toISOString()];
  let simulator: Simulator;
  let variables: Record<string, string | undefined>;

  beforeEach(async () => {
    simulator = await Simulator.start();
    variables = { ...variablesFor(simulator), MP_WEBHOOK_SECRET: undefined, DATABASE_URL: await createDatabase() };
  });
  afterEach(() => simulator.stop());

  it('needs no service and no webhook secret, resumes after kill -9, and claims no other work', async () => {
    const query = (text: string) => sql(variables.DATABASE_URL!, text);
    for (let count = 0; count < 150; count++) simulator.createPayment({ at: daysAgo(2) });
    simulator.intercept = ({ query: { offset } }) => (Number(offset) > 0 ? new Promise(() => undefined) : undefined);
    const killed = new Cli(PERIOD, variables);
    await until(() => simulator.calls.some((call) => Number(call.query.offset) > 0));
    await killed.stop('SIGKILL');
    simulator.intercept = undefined;
    // Its leases end, as they would in 20 seconds.
    await query('UPDATE recibo.work SET due_at = now()');
    await query(
      `INSERT INTO recibo.work (queue, key, lane, priority, payload, due_at) VALUES ('sync', 'k', '', 1, '{}', now())`,
    );

    const resumed = new Cli([...PERIOD, '--json'], variables);
    expect(await resumed.exited).toBe(0);
    expect(JSON.parse(resumed.stdout)).toMatchObject({ id: '1', status: 'complete', found: 150, done: 150 });
    expect(resumed.stderr).toMatch(/\[[#-]+\] \d+\/\d+/);
    expect(await query('SELECT count(*)::int FROM recibo.events')).toEqual([{ count: 150 }]);
    expect(await query(`SELECT token FROM recibo.work WHERE key = 'k'`)).toEqual([{ token: null }]);
  });

  it('exits with 1 and the cause when the token is refused, and with 2 on a wrong date', async () => {
    const refused = new Cli(PERIOD, { ...variables, MP_ACCESS_TOKEN: 'wrong' });
    const misused = new Cli(['backfill', '--from', '2026-02-30', '--to', '2026-03-01'], variables);
    expect([await refused.exited, refused.stdout]).toEqual([1, expect.stringMatching(/incomplete.*401/s)]);
    expect([await misused.exited, misused.stderr]).toEqual([2, expect.stringContaining('--from')]);
  });
});
