import { ReciboResources } from '../../src/index.js';
import { findResources } from '../../src/sync/index.js';
import { answerNext, fetchesOf } from '../support/api-calls.js';
import { paymentOf, purchasesOf, rowsWithDetails } from '../support/buyer.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;
let resources: ReciboResources;
const idsOf = ({ data }: { data: { id: string }[] }) => data.map(({ id }) => id);

beforeAll(async () => {
  recibo = await TestRecibo.start();
  resources = recibo.service.app.get(ReciboResources);
});
afterAll(() => recibo.stop());

test('refresh records a resource of each kind that was never notified', async () => {
  const mp = recibo.simulator;
  const made = {
    payment: mp.createPayment(),
    order: mp.createOrder(),
    merchant_order: mp.createMerchantOrder(),
    subscription: mp.createSubscription(),
    plan: mp.createPlan(),
    invoice: mp.createInvoice(),
    chargeback: mp.createChargeback({ payments: [mp.createPayment()] }),
    claim: mp.createClaim(),
    point_intent: mp.createPointIntent(),
    delivery: mp.createDeliveryOrder(),
    agreement: mp.createAgreement(),
  };
  for (const kind of Object.keys(made) as (keyof typeof made)[]) {
    const { id } = made[kind];
    expect(await resources.get(kind, id)).toBeUndefined();
    expect([kind, await resources.refresh(kind, id)]).toMatchObject([kind, { id, mode: 'live' }]);
  }
  expect(await recibo.eventTypes(made.payment.id)).not.toContain('payment.fraud_alert');
});

test('refresh shares a fetch, and neither a failure nor an odd response undoes a sale', async () => {
  const payment = recibo.simulator.createPayment();
  const stale = { ...payment.body, status: 'pending' };
  await Promise.all([1, 2, 3, 4].map(() => resources.refresh('payment', payment.id)));
  expect(fetchesOf(recibo.simulator, payment.id)).toBe(1);
  answerNext(recibo.simulator, payment.id, { status: 500, body: {} }, { status: 200, body: stale });
  await expect(resources.refresh('payment', payment.id)).rejects.toMatchObject({ status: 503 });
  expect(await resources.refresh('payment', payment.id)).toMatchObject({ status: 'approved' });
});

test.each(['404', '../users/me'])('refresh returns nothing for the id %s, and leaves no job', async (id) => {
  expect(await resources.refresh('payment', id)).toBeUndefined();
  expect(await recibo.list('work')).not.toContainEqual(expect.objectContaining({ resourceId: id }));
});

test("find filters and pages, in the installation's mode", async () => {
  const pay = async (fields: Record<string, unknown>) => {
    const payment = recibo.simulator.createPayment({ reference: 'cart' }).patch({ payer: { id: '77' }, ...fields });
    await recibo.deliver(payment);
    return payment.id;
  };
  const [first, rejected, sandbox] = [
    await pay({}),
    await pay({ status: 'rejected' }),
    await pay({ live_mode: false }),
  ];
  const page = await resources.find('payment', { externalReference: 'cart', limit: 1 });
  expect(idsOf(page)).toEqual([rejected]);
  const last = await resources.find('payment', { externalReference: 'cart', cursor: page.next! });
  expect([idsOf(last), last.next]).toEqual([[first], null]);
  expect(idsOf(await resources.find('payment', { payerId: '77', status: 'approved' }))).toEqual([first]);
  expect(idsOf(await resources.find('payment', { payerId: '77', mode: 'test' }))).toEqual([sandbox]);
  expect(await resources.get('payment', sandbox)).toBeUndefined();
  const chargeback = recibo.simulator.createChargeback({ payments: [recibo.simulator.createPayment()] });
  const { paymentIds } = (await resources.refresh('chargeback', chargeback.id))!;
  expect(idsOf(await resources.find('chargeback', { parentId: paymentIds[0] }))).toEqual([chargeback.id]);
});

test('an erased buyer is still found by payer id, and a refresh brings no detail back', async () => {
  const { payment, ofPayer } = purchasesOf(recibo.simulator, '700100');
  const subscription = ofPayer[0]!;
  for (const resource of [payment, subscription]) await recibo.deliver(resource);
  expect(await rowsWithDetails(recibo)).toContain('stored_resources');
  await recibo.admin('erasures', { method: 'POST', body: { payerId: '700100' } });

  const later = paymentOf(recibo.simulator, '700100');
  expect(await resources.refresh('payment', payment.refund().id)).toMatchObject({ status: 'refunded' });
  await resources.refresh('subscription', subscription.id);
  await resources.refresh('payment', later.id);

  expect(idsOf(await resources.find('payment', { payerId: '700100' }))).toEqual([later.id, payment.id]);
  expect(idsOf(await resources.find('subscription', { payerId: '700100' }))).toEqual([subscription.id]);
  expect(await rowsWithDetails(recibo)).toEqual([]);
});

test.each([
  ['payments', {}, 'kind must be one of'],
  ['payment', { reference: 'a' }, 'reference should not exist'],
  ['payment', { payerId: null }, 'payerId must be'],
  ['payment', { limit: 1001 }, 'limit must be'],
  ['plan', { payerId: '1' }, 'has no payerId'],
])('find(%s, %j) is refused', async (kind, filter, message) => {
  await expect(resources.find(kind as 'payment', filter as object)).rejects.toThrow(message);
});

test.each([
  [{ payerId: '7' }, 'resources_by_payer'],
  [{ status: 'rejected' }, 'resources_by_status'],
  [{ parentId: '7' }, 'resources_by_parent'],
])('%j uses the index %s', async (filter, index) => {
  await recibo.sql(`
    INSERT INTO recibo.stored_resources (id, kind, seller_id, app, mode, revision, state, answer)
    SELECT n, 'payment', '1', 'default', 'test', 1, jsonb_build_object('status', 'approved', 'payerId', n, 'orderId', n), '{}'
    FROM generate_series(1000, 4000) n ON CONFLICT DO NOTHING; ANALYZE recibo.stored_resources`);
  const explainer = {
    query: (sql: unknown, values: unknown) => recibo.sql(`EXPLAIN ${sql as string}`, values as unknown[]),
  };
  expect(
    JSON.stringify(await findResources(explainer as never, { kind: 'payment', mode: 'test', ...filter }, 101)),
  ).toContain(index);
});

test('a worker builds an index that the migration left, also after an interrupted build', async () => {
  await recibo
    .sql(`CREATE UNIQUE INDEX CONCURRENTLY left_over ON recibo.stored_resources (kind)`)
    .catch(() => undefined);
  await recibo.sql(`INSERT INTO recibo.pending_indexes VALUES ('left_over', 'stored_resources', '(kind)')`);
  expect(await recibo.list('attention')).toContainEqual(expect.objectContaining({ subject: 'left_over' }));
  const worker = await TestRecibo.start({ simulator: recibo.simulator, databaseUrl: recibo.databaseUrl });
  await until(async () => (await recibo.sql('SELECT FROM recibo.pending_indexes')).length === 0);
  await worker.stop();
  recibo.simulator.webhookUrl = recibo.webhookUrl;
  const built = await recibo.sql(`SELECT indisvalid FROM pg_index WHERE indexrelid = 'recibo.left_over'::regclass`);
  expect(built).toEqual([{ indisvalid: true }]);
});
