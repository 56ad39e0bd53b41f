import { DAY, HOUR, MINUTE } from '../../src/platform/values/time.js';
import type { SimulatedPayment } from '../../src/testing/simulator/index.js';
import { answerNext, fetchesOf, holdNextFetch } from '../support/api-calls.js';
import { handOver, startMarketplace } from '../support/marketplace.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const SEARCH = '/v1/payments/search';
const ago = (ms: number) => new Date(Date.now() - ms);

let recibo: TestRecibo;

async function sweep() {
  await recibo.admin('sweeps', { method: 'POST' });
  await recibo.settle();
  return (await recibo.list('sweeps'))[0];
}

const origins = async ({ id }: SimulatedPayment) =>
  (await recibo.events(id)).map((event) => [event.type, event.origin]);

describe('a sweep that is asked for', () => {
  beforeAll(async () => {
    recibo = await TestRecibo.start({ cutover: ago(3 * DAY), retryBaseMs: 1, timings: { confirmMs: 500 } });
  });
  afterEach(() => (recibo.simulator.intercept = undefined));
  afterAll(() => recibo.stop());

  it('is the only one when sweeps are off, and finds new payments and changes to old ones', async () => {
    const { simulator } = recibo;
    const old = simulator.createPayment({ at: ago(200 * DAY) });
    await recibo.deliver(old);
    expect(simulator.calls.filter(({ path }) => path === SEARCH)).toEqual([]);
    old.at(ago(HOUR)).refund('10.00');
    const [sale, beforeCutover] = [simulator.createPayment(), simulator.createPayment({ at: ago(4 * DAY) })];

    expect(await sweep()).toMatchObject({
      sellerId: simulator.sellerId,
      status: 'idle',
      lastFound: 2,
      lastError: null,
    });
    expect(await origins(sale)).toEqual([['payment.approved', 'sweep']]);
    expect(await origins(old)).toEqual([
      ['payment.approved', 'notification'],
      ['payment.refunded', 'sweep'],
    ]);
    expect(await origins(beforeCutover)).toEqual([]);
  });

  it('finds a change within the second that is stored', async () => {
    const at = ago(MINUTE);
    const payment = recibo.simulator.createPayment({ at });
    await recibo.deliver(payment);
    payment.at(at).refund('5.00');
    await sweep();
    expect(await recibo.eventTypes(payment.id)).toContain('payment.refunded');
  });

  it.each([
    ['leaves fields out', { charges_details: undefined, payer: undefined }, 1],
    ['gives them otherwise', { charges_details: [], fee_details: [] }, 2],
  ])('does not keep fetching a payment when the search %s', async (_how, shape, fetches) => {
    const payment = recibo.simulator.createPayment();
    await recibo.deliver(payment);
    const body = { results: [{ ...payment.body, ...shape }], paging: { total: 1 } };
    recibo.simulator.intercept = ({ path }) => (path === SEARCH ? { status: 200, body } : undefined);
    for (let run = 0; run < 3; run++) await sweep();
    expect(fetchesOf(recibo.simulator, payment.id)).toBe(fetches);
  });

  it('fetches again after a stale read', async () => {
    const payment = recibo.simulator.createPayment({ at: ago(MINUTE), status: 'pending' });
    answerNext(recibo.simulator, payment.id, { status: 200, body: payment.body });
    payment.approve();
    await sweep();
    await sweep();
    expect(await recibo.eventTypes(payment.id)).toEqual(['payment.pending', 'payment.approved']);
  });

  it.each(['external_reference', 'date_approved', 'charges_details'])(
    'fetches again after a first response whose %s is null',
    async (field) => {
      const payment = recibo.simulator.createPayment({ at: ago(MINUTE), reference: `null ${field}` });
      answerNext(recibo.simulator, payment.id, { status: 200, body: { ...payment.body, [field]: null } });
      await sweep();
      await sweep();
      expect((await recibo.admin(`payments/${payment.id}`)).answer[field]).toEqual(payment.body[field]);
    },
  );

  it('fetches again while the search shows a mediation won in the second that is stored', async () => {
    const payment = recibo.simulator
      .createPayment({ at: ago(MINUTE) })
      .at(ago(MINUTE))
      .mediate();
    await recibo.deliver(payment);
    answerNext(recibo.simulator, payment.id, { status: 200, body: payment.body });
    payment.winDispute();
    await sweep();
    await sweep();
    await until(async () => (await recibo.eventTypes(payment.id)).includes('payment.dispute_won'));
    expect(await recibo.balances(payment.id)).not.toHaveProperty(['assets:held']);
  });

  it('leaves dead work dead until the payment changes', async () => {
    const payment = recibo.simulator.createPayment({ at: ago(MINUTE) });
    recibo.simulator.intercept = ({ path }) => (path.endsWith(payment.id) ? { status: 404, body: {} } : undefined);
    await sweep();
    recibo.simulator.intercept = undefined;
    await sweep();
    expect([fetchesOf(recibo.simulator, payment.id), (await recibo.admin('status')).dead]).toEqual([10, 1]);
    payment.refund();
    await sweep();
    expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved', 'payment.refunded']);
  });

  it("joins a notification's work, and takes no credit for it", async () => {
    const payment = recibo.simulator.createPayment();
    const { found } = (await recibo.list('sweeps'))[0];
    const answer = holdNextFetch(recibo.simulator, payment.id);
    await recibo.simulator.notify(payment);
    await recibo.admin('sweeps', { method: 'POST' });
    await until(async () => (await recibo.list('sweeps'))[0].found > found);
    expect(await recibo.sql(`SELECT FROM recibo.work WHERE key LIKE '%/' || $1`, [payment.id])).toHaveLength(1);
    answer(payment.body);
    payment.refund();
    await recibo.settle();
    expect(new Set((await origins(payment)).map(([, origin]) => origin))).toEqual(new Set(['notification']));
  });

  it('says that it did not finish, and resumes at the page that failed', async () => {
    const at = ago(2 * DAY);
    const payments = Array.from({ length: 150 }, () => recibo.simulator.createPayment({ at }));
    const { cursor } = (await recibo.list('sweeps'))[0];
    recibo.simulator.intercept = ({ query }) => (Number(query.offset) > 0 ? { status: 500, body: {} } : undefined);
    await recibo.admin('sweeps', { method: 'POST' });
    const failed = await until(async () => (await recibo.list('sweeps')).find(({ lastError }) => lastError));
    expect(failed).toMatchObject({ status: 'incomplete', cursor, lastError: expect.stringContaining('500') });

    recibo.simulator.calls.length = 0;
    recibo.simulator.intercept = undefined;
    await recibo.settle();
    expect(recibo.simulator.calls.find(({ path }) => path === SEARCH)!.query.offset).toBe('99');
    const stored = (await recibo.list('payments')).map(({ id }) => id);
    expect(stored).toEqual(expect.arrayContaining(payments.map(({ id }) => id)));
  });
});

test("periodic sweeps are no backlog, run in one process at a time, and one seller's hang holds up no other", async () => {
  recibo = await startMarketplace({ sweepSeconds: 1 });
  const { simulator, databaseUrl } = recibo;
  const second = await startMarketplace({ sweepSeconds: 1, simulator, databaseUrl });
  const [stuck, healthy] = [simulator.addSeller(), simulator.addSeller()];
  let release!: (nothing: undefined) => void;
  const hang = new Promise<undefined>((resolve) => (release = resolve));
  simulator.intercept = ({ path, sellerId }) => (path === SEARCH && sellerId === stuck.sellerId ? hang : undefined);
  const searchesOf = (id: string) =>
    simulator.calls.filter((call) => call.path === SEARCH && call.sellerId === id).length;
  try {
    await handOver(recibo, stuck);
    await handOver(recibo, healthy);
    const payments = [simulator.createPayment(), simulator.createPayment({ sellerId: healthy.sellerId })];
    for (const { id } of payments) await until(async () => (await recibo.events(id)).length > 0);
    await until(() => searchesOf(healthy.sellerId) >= 3);
    await recibo.settle();
    expect(searchesOf(stuck.sellerId)).toBe(1);
    expect(payments.map(({ id }) => fetchesOf(simulator, id))).toEqual([1, 1]);
    expect(await recibo.list('sweeps', { sellerId: stuck.sellerId })).toMatchObject([{ status: 'running' }]);
  } finally {
    release(undefined);
    await Promise.all([recibo.stop(), second.stop()]);
    await simulator.stop();
  }
});
