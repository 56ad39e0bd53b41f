import { Receivables } from '../../src/index.js';
import { DAY } from '../../src/platform/values/time.js';
import type { Simulator } from '../../src/testing/simulator/index.js';
import { handOver, startMarketplace } from '../support/marketplace.js';
import type { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const PAYMENTS = '/v1/payments/search';

let recibo: TestRecibo;
let mp: Simulator;

const sweepOf = async (sellerId: string) => (await recibo.list('sweeps', { sellerId }))[0];
const pathsOf = (sellerId: string) => mp.calls.filter((call) => call.sellerId === sellerId).map(({ path }) => path);

/** Waits for this many more sweeps of the own account. */
async function rounds(count: number) {
  const made = () => pathsOf(mp.sellerId).filter((path) => path === PAYMENTS).length;
  const wanted = made() + count;
  await until(() => made() >= wanted);
}

/** A seller who has been swept, and has then sold nothing for a month. */
async function quietSeller() {
  const seller = mp.addSeller();
  await handOver(recibo, seller);
  await until(async () => (await sweepOf(seller.sellerId))?.lastSuccessAt);
  await recibo.sql(`UPDATE recibo.sweeps SET active_until = now() - interval '30 days' WHERE seller = $1`, [
    seller.sellerId,
  ]);
  await until(async () => (await sweepOf(seller.sellerId)).status === 'idle');
  mp.calls.length = 0;
  return seller.sellerId;
}

beforeAll(async () => {
  recibo = await startMarketplace({ sweepSeconds: 1 });
  mp = recibo.simulator;
});
afterAll(async () => {
  await recibo.stop();
  await mp.stop();
});

test('a quiet seller is swept hourly, and its other searches are daily', async () => {
  const sellerId = await quietSeller();
  await recibo.deliver(mp.createPayment({ sellerId, at: new Date(Date.now() - 60 * DAY) }));
  mp.calls.length = 0;
  await rounds(2);
  expect([pathsOf(sellerId), (await sweepOf(sellerId)).intervalSeconds]).toEqual([[], 3600]);
  expect(pathsOf(mp.sellerId)).toEqual(expect.arrayContaining(['/v1/orders', '/preapproval/search']));

  const wait = async (interval: string) => {
    const { cursor } = await sweepOf(sellerId);
    await recibo.sql(`UPDATE recibo.searches SET queued_at = queued_at - $1::interval`, [interval]);
    await recibo.sql(`UPDATE recibo.sweeps SET queued_at = queued_at - $2::interval WHERE seller = $1`, [
      sellerId,
      interval,
    ]);
    await until(async () => {
      const sweep = await sweepOf(sellerId);
      return sweep.cursor !== cursor && sweep.status === 'idle';
    });
  };
  await wait('1 hour');
  expect(pathsOf(sellerId)).toEqual([PAYMENTS]);
  await wait('23 hours');
  expect(pathsOf(sellerId)).toHaveLength(8);
});

test("an open receivable brings back the set pace, and finds the seller's first order", async () => {
  const sellerId = await quietSeller();
  const receivables = recibo.service.app.get(Receivables);
  await receivables.declare('first', { amount: '100', currency: 'BRL' }, { sellerId });
  const payment = mp.createPayment({ sellerId, reference: 'first' });
  mp.intercept = ({ path }) => (path === PAYMENTS ? { status: 200, body: { results: [] } } : undefined);
  mp.createOrder({ type: 'online', payments: [payment] });
  await until(async () => (await receivables.get('first', { sellerId }))!.status === 'paid');
  mp.intercept = undefined;
  expect(pathsOf(sellerId)).not.toContain('/preapproval/search');
});

test('a recent sale brings back the set pace, also for the topics that the seller has used', async () => {
  const sellerId = await quietSeller();
  await recibo.deliver(mp.createClaim({ payment: mp.createPayment({ sellerId }) }));
  const lost = [mp.createPayment({ sellerId }), mp.createClaim({ sellerId })];
  for (const { id } of lost) await until(async () => (await recibo.events(id)).length);
  expect((await sweepOf(sellerId)).intervalSeconds).toBe(1);
});

test('a recent sale counts although an old payment was stored after it', async () => {
  const sellerId = await quietSeller();
  for (const days of [0, 60])
    await recibo.deliver(mp.createPayment({ sellerId, at: new Date(Date.now() - days * 86_400_000) }));
  await recibo.sql(`UPDATE recibo.sweeps SET active_until = now() - interval '30 days' WHERE seller = $1`, [sellerId]);
  await until(async () => (await sweepOf(sellerId)).intervalSeconds === 1);
  expect((await sweepOf(sellerId)).intervalSeconds).toBe(1);
});
