import type { Simulator } from '../../src/testing/simulator/index.js';
import { createMigratedForEffects, fail, probe } from '../support/handlers.js';
import { TestRecibo } from '../support/recibo.js';

const shipping = probe('ship', { maxAttempts: 1 });

let recibo: TestRecibo;
let mp: Simulator;

beforeAll(async () => {
  const databaseUrl = await createMigratedForEffects();
  recibo = await TestRecibo.start({ databaseUrl, providers: [shipping.provider], retryBaseMs: 1 });
  mp = recibo.simulator;
});
afterAll(() => recibo.stop());

const timeline = (q: string) => recibo.admin(`timeline?${new URLSearchParams({ q }).toString()}`);
const idsOf = (rows: { id: string }[]) => rows.map(({ id }) => id);
const declare = (reference: string, amount = '100.00', query = '') =>
  recibo.admin(`receivables/${encodeURIComponent(reference)}${query}`, {
    method: 'PUT',
    body: { amount, currency: 'BRL' },
  });

test('a reference and its payment id tell the same story, in order, with the failed delivery', async () => {
  const reference = `<b>o'7</b> 100%`;
  await declare(reference);
  const payment = mp.createPayment({ reference });
  shipping.behaviours.set(payment.id, fail);
  await recibo.deliver(payment);
  await recibo.deliver(mp.createPayment({ reference: 'another' }));

  const story = await timeline(reference);
  expect(story).toMatchObject({
    resources: [{ kind: 'payment', id: payment.id, status: 'approved' }],
    receivables: [{ reference, status: 'paid', sellerId: mp.sellerId }],
    truncated: false,
  });
  const isOfReceivable = ({ item }: { item: { type?: string } }) => item.type === 'receivable.paid';
  expect(story.items.filter(isOfReceivable)).toHaveLength(1);
  expect(story.items.filter((item: never) => !isOfReceivable(item))).toMatchObject([
    { kind: 'notification', item: { resourceId: payment.id, status: 'processed' } },
    { kind: 'event', item: { type: 'payment.approved' } },
    { kind: 'entry', item: { paymentId: payment.id } },
    { kind: 'delivery', item: { handler: 'ship', status: 'dead', reason: expect.stringContaining('warehouse') } },
  ]);
  expect(await timeline(payment.id)).toEqual(story);
});

test('a reference has all its payments and other resources, and a chargeback is found with its payment', async () => {
  const refused = mp.createPayment({ reference: 'twice', status: 'rejected' });
  const paid = mp.createPayment({ reference: 'twice' });
  const order = mp.createMerchantOrder({ reference: 'twice' });
  const chargeback = mp.createChargeback({ payments: [paid] });
  const claim = mp.createClaim({ payment: paid });
  for (const resource of [refused, paid, order, chargeback, claim]) await recibo.deliver(resource);

  expect(idsOf((await timeline('twice')).resources)).toEqual(idsOf([refused, paid, order, chargeback, claim]));
  expect(idsOf((await timeline(chargeback.id)).resources)).toEqual(idsOf([paid, chargeback]));
});

test('a payment that could never be fetched shows its notification and its dead work', async () => {
  await recibo.deliver({ type: 'payment', id: '404404' });
  expect(await timeline('404404')).toMatchObject({
    resources: [],
    items: expect.arrayContaining([
      expect.objectContaining({ kind: 'notification', item: expect.objectContaining({ status: 'dead' }) }),
      expect.objectContaining({ kind: 'work', item: expect.objectContaining({ state: 'dead', attempts: 10 }) }),
    ]),
  });
});

test('an unpaid reference shows its receivable, and an unknown one nothing', async () => {
  await declare('unpaid');
  expect(await timeline('unpaid')).toMatchObject({ resources: [], receivables: [{ status: 'open' }] });
  const explanations = [expect.objectContaining({ cause: 'unknown' })];
  expect(await timeline('%')).toEqual({ explanations, resources: [], receivables: [], items: [], truncated: false });
});

test('of a reference with too many payments the newest are shown, and it says so', async () => {
  const payments = Array.from({ length: 52 }, () => mp.createPayment({ reference: 'many', status: 'pending' }));
  await Promise.all(payments.slice(1).map((payment) => mp.notify(payment)));
  await recibo.settle();
  await recibo.deliver(payments[0]!);
  const { resources, truncated } = await timeline('many');
  expect([resources.length, resources.at(-1).id, truncated]).toEqual([50, payments[0]!.id, true]);
});

test('receivables are listed newest first, by status, seller and mode', async () => {
  for (const reference of ['x', 'y', 'z']) await declare(reference, '5.00', '?sellerId=42&mode=test');
  const references = async (filters: Record<string, string>) =>
    (await recibo.list('receivables', { limit: '2', ...filters })).map(({ reference }) => reference);
  expect(await references({ sellerId: '42' })).toEqual(['z', 'y', 'x']);
  expect(await references({ mode: 'test', status: 'open' })).toEqual(['z', 'y', 'x']);
  expect(await references({ mode: 'test', status: 'paid' })).toEqual([]);
});

test('events can be listed newest first, where the last page ends the list', async () => {
  await recibo.deliver(mp.createPayment().refund('1'));
  expect(await recibo.list('events', { order: 'newest', limit: '9' })).toEqual((await recibo.list('events')).reverse());
  expect((await recibo.admin('events?order=newest&limit=1000')).next).toBeNull();
});
