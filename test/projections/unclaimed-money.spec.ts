import { DAY } from '../../src/platform/values/time.js';
import { concernKinds, concernsOf, declare, why } from '../support/deployments.js';
import { handOver, startMarketplace } from '../support/marketplace.js';
import type { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;
let sellerId: string;

beforeAll(async () => {
  recibo = await startMarketplace();
  const seller = recibo.simulator.addSeller();
  ({ sellerId } = seller);
  await handOver(recibo, seller);
});
afterAll(async () => {
  await recibo.stop();
  await recibo.simulator.stop();
});

const unclaimed = async (reference: string) =>
  (await concernsOf(recibo, 'unclaimed_money')).filter(({ subject }) => subject === reference);
const cancel = (reference: string) => recibo.admin(`receivables/${reference}`, { method: 'DELETE' });
const dismissal = (reference: string, method = 'POST') =>
  recibo.admin(`receivables/${reference}/dismissal`, { method });

async function pay(reference: string, options = {}) {
  const payment = recibo.simulator.createPayment({ reference, ...options });
  await recibo.deliver(payment);
  return payment;
}

/** A worker's scan has caught up and tidied. Its first run is at the start of the process. */
async function restart() {
  const { simulator, databaseUrl } = recibo;
  await recibo.stop();
  recibo = await startMarketplace({ simulator, databaseUrl });
  const behind = `SELECT FROM recibo.scans WHERE position < CASE name
    WHEN 'declarations' THEN (SELECT max(position) FROM recibo.receivables) ELSE (SELECT max(position) FROM recibo.events) END`;
  await until(async () => (await recibo.sql(behind)).length === 0);
}

test('an order that is paid twice holds an excess until it is refunded', async () => {
  await declare(recibo, 'twice');
  await pay('twice');
  const second = await pay('twice');
  const item = { details: { orders: ['twice'], cause: 'excess', heldAmount: '100.00', link: '#/timeline?q=twice' } };
  expect(await unclaimed('twice')).toMatchObject([item]);
  await restart();
  expect(await unclaimed('twice')).toMatchObject([item]);
  await recibo.deliver(second.refund());
  expect(await concernKinds(recibo)).toEqual([]);
});

test('an order that is paid and then cancelled is shown until it is dismissed, and again when its money changes', async () => {
  await declare(recibo, 'cancelled');
  const payment = await pay('cancelled');
  await cancel('cancelled');
  expect(await unclaimed('cancelled')).toMatchObject([{ details: { cause: 'cancelled', heldAmount: '100.00' } }]);
  await dismissal('cancelled');
  await restart();
  expect(await concernKinds(recibo)).toEqual([]);
  await dismissal('cancelled', 'DELETE');
  expect(await unclaimed('cancelled')).toHaveLength(1);
  await dismissal('cancelled');
  await recibo.deliver(payment.refund('10.00'));
  expect(await unclaimed('cancelled')).toMatchObject([{ details: { heldAmount: '90.00' } }]);
  await recibo.deliver(payment.refund());
  expect(await concernKinds(recibo)).toEqual([]);
});

test.each(['before', 'after'])(
  'an order that is declared in another book %s its payment names both books',
  async (when) => {
    const reference = `book-${when}`;
    if (when === 'before') await declare(recibo, reference);
    await pay(reference, { sellerId });
    await restart();
    if (when === 'after') await declare(recibo, reference);
    const [item] = await unclaimed(reference);
    const own = recibo.simulator.sellerId;
    expect(item).toMatchObject({
      severity: 'error',
      details: { cause: 'other_book', sellerId: own, heldAmount: '100.00', paidIn: { sellerId, mode: 'live' } },
    });
    expect(item.message).toMatch(new RegExp(`${sellerId}.*${own}`));
    expect((await why(recibo, reference))[0]).toMatchObject({ cause: 'other_book', paidIn: { sellerId } });

    await dismissal(reference);
    expect(await unclaimed(reference)).toEqual([]);
    await pay(reference, { sellerId });
    expect(await unclaimed(reference)).toMatchObject([{ details: { heldAmount: '200.00' } }]);
    const body = { amount: '200.00', currency: 'BRL' };
    await recibo.admin(`receivables/${reference}?sellerId=${sellerId}`, { method: 'PUT', body });
    expect(await concernKinds(recibo)).toEqual([]);
  },
);

test('money in another book or with no order is explained as it is after a refund', async () => {
  await declare(recibo, 'returned');
  for (const reference of ['returned', 'undeclared'])
    await recibo.deliver((await pay(reference, { sellerId })).refund());
  expect(await concernKinds(recibo)).toEqual([]);
  expect(await why(recibo, 'returned')).toMatchObject([{ cause: 'not_paid' }]);
  expect(await why(recibo, 'undeclared')).toMatchObject([{ cause: 'reversed' }]);
});

test('a Pix of an earlier order that is paid after its reference was used again', async () => {
  const now = Date.now();
  const since = new Date(now + 60_000);
  await pay('reused');
  const pix = await pay('reused', { status: 'pending', method: 'pix', at: new Date(now) });
  await recibo.admin('receivables/reused', { method: 'PUT', body: { amount: '100.00', currency: 'BRL', since } });
  expect(await concernKinds(recibo)).toEqual([]);
  expect(await why(recibo, 'reused')).toMatchObject([{ cause: 'not_paid' }]);

  await recibo.deliver(pix.at(new Date(now + 120_000)).approve());
  await restart();
  expect(await unclaimed('reused')).toMatchObject([{ details: { cause: 'before_since', heldAmount: '100.00' } }]);
  expect(await why(recibo, 'reused')).toMatchObject([{ cause: 'before_since' }]);
  await recibo.deliver(pix.refund());
  expect(await concernKinds(recibo)).toEqual([]);
});

test('old history, a sale with no order, a test payment and a reference that two sellers use raise nothing', async () => {
  const at = new Date(Date.now() - DAY);
  for (const reference of ['old', 'old-elsewhere', 'tested', 'shared']) await declare(recibo, reference);
  await pay('old', { at });
  await pay('old', { at });
  await pay('old-elsewhere', { at, sellerId });
  await pay('no-order');
  await pay('tested', { liveMode: false });
  await pay('shared');
  await pay('shared', { sellerId });
  expect(await concernKinds(recibo)).toEqual([]);
});

test('a late payment is also listed under its released kind, as the same problem', async () => {
  await declare(recibo, 'late');
  await cancel('late');
  await pay('late');
  const [late, outcome] = (await recibo.admin('attention')).data;
  expect([late.kind, outcome.kind]).toEqual(['late_paid_order', 'unclaimed_money']);
  expect(late.problem).toBe(outcome.problem);
});
