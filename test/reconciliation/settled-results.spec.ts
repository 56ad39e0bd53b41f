import { DAY, HOUR } from '../../src/platform/values/time.js';
import { fetchesOf } from '../support/api-calls.js';
import { TestRecibo } from '../support/recibo.js';

const daysAgo = (days: number) => new Date(Date.now() - days * DAY);
const CUTOVER = daysAgo(10);

let recibo: TestRecibo;

beforeEach(async () => {
  recibo = await TestRecibo.start({ cutover: CUTOVER, retryBaseMs: 1 });
});
afterEach(() => recibo.stop());

async function backfill(to = recibo) {
  const { id } = await to.admin('backfills', { method: 'POST', body: { from: daysAgo(100), to: daysAgo(-1) } });
  await to.settle();
  return to.admin(`backfills/${id}`);
}

const old = (options = {}) => recibo.simulator.createPayment({ at: daysAgo(60), ...options });

test('old, settled payments are recorded with no fetch, and end as fetched ones do', async () => {
  const { simulator } = recibo;
  const later = daysAgo(30);
  const payments = [
    old({ reference: 'plain', shipping: '12.30' }),
    old({ method: 'pix' }).at(later).release(),
    old().at(later).refund('10.00'),
    old().at(later).refund(),
    old().at(later).mediate().at(later).coverDispute(),
    old().at(later).chargeBack().at(later).loseDispute(),
    old({ status: 'rejected' }),
    old({ operationType: 'money_transfer' }),
  ];
  expect(await backfill()).toMatchObject({ status: 'complete', found: 8, done: 8, expected: 8, unread: 0 });
  expect(payments.map(({ id }) => fetchesOf(simulator, id))).toEqual(payments.map(() => 0));

  const fetching = await TestRecibo.start({ cutover: CUTOVER, simulator });
  try {
    for (const payment of payments) await simulator.notify(payment, { url: `${fetching.url}/webhooks/mercadopago` });
    await fetching.settle();
    const factsOf = async (one: TestRecibo, id: string) =>
      (await one.events(id)).map(({ type, occurredAt, historical, data }) => ({ type, occurredAt, historical, data }));
    for (const { id } of payments) expect(await factsOf(recibo, id)).toEqual(await factsOf(fetching, id));
    expect(await recibo.admin('ledger/balances')).toEqual(await fetching.admin('ledger/balances'));
  } finally {
    await fetching.stop();
  }
});

test('whatever could reach a handler, may still change or does not add up is fetched', async () => {
  await recibo.admin('receivables/declared', { method: 'PUT', body: { amount: '100.00', currency: 'BRL' } });
  const payments = {
    afterCutover: old({ at: daysAgo(9) }),
    refundedAfterCutover: old().at(daysAgo(9)).refund('1.00'),
    releasedByDateAfterCutover: old().patch({
      money_release_status: null,
      money_release_date: daysAgo(9).toISOString(),
      date_last_updated: daysAgo(60).toISOString(),
    }),
    pending: old({ status: 'pending' }),
    unknownStatus: old({ status: 'frozen' }),
    inMediation: old().at(daysAgo(30)).mediate(),
    declared: old({ reference: 'declared' }),
    lacksItsCharges: old().patch({
      charges_details: [],
      fee_details: [],
      date_last_updated: daysAgo(60).toISOString(),
    }),
  };
  await backfill();
  const skipped = Object.entries(payments).filter(([, { id }]) => fetchesOf(recibo.simulator, id) === 0);
  expect(skipped.map(([name]) => name)).toEqual([]);
});

test('a historical payment is fetched until it has not changed for two days', async () => {
  const fresh = await TestRecibo.start({ cutover: new Date() });
  try {
    const payments = [47, 49].map((hours) =>
      fresh.simulator.createPayment({ at: new Date(Date.now() - hours * HOUR) }),
    );
    await backfill(fresh);
    expect(payments.map(({ id }) => fetchesOf(fresh.simulator, id))).toEqual([1, 0]);
  } finally {
    await fresh.stop();
  }
});

test('a payment that was not fetched still leads to its chargeback', async () => {
  const payment = old().at(daysAgo(30)).chargeBack().at(daysAgo(20)).loseDispute();
  const chargeback = recibo.simulator.createChargeback({ payments: [payment], status: 'lost' });
  await backfill();
  expect(await recibo.eventTypes(chargeback.id)).toContain('chargeback.lost');
});
