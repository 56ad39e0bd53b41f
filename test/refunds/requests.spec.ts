import 'reflect-metadata';
import { DurableHandler, type HandlerContext, ReceivableOverpaid, Refunds } from '../../src/index.js';
import { MINUTE } from '../../src/platform/values/time.js';
import { handOver } from '../support/marketplace.js';
import { TestRecibo } from '../support/recibo.js';
import { RefundBench, refundsOf } from '../support/refund-bench.js';
import { until } from '../support/until.js';

const READ_TOKEN = 'read-token-of-the-tests';
/** By reference, how many more attempts fail after their request. */
const failures = new Map<string, number>();

@DurableHandler('refund-excess', ReceivableOverpaid)
class RefundExcess {
  constructor(private readonly refunds: Refunds) {}

  async handle({ resource: { id } }: ReceivableOverpaid, context: HandlerContext) {
    if (!failures.has(id)) return;
    await this.refunds.request(id, { key: `${id}/${context.attempt}`, excess: true }, context);
    if (context.attempt <= failures.get(id)!) throw new Error('Failed after the request');
  }
}

const shop = new RefundBench({
  adminReadToken: READ_TOKEN,
  providers: [RefundExcess],
  cutover: new Date(Date.now() - 60 * MINUTE),
});

test('a key refunds once, however often it is sent, and the order is reversed', async () => {
  const payment = await shop.pay();
  const responses = await Promise.all(Array.from({ length: 8 }, () => shop.post({ key: shop.reference })));
  expect(responses.map(({ status }) => status)).toEqual(Array(8).fill(202));
  await shop.reaches('succeeded');
  expect(await shop.request()).toMatchObject({
    status: 'succeeded',
    amount: '100.00',
    refundedAmount: '100.00',
    reason: null,
  });
  expect([refundsOf(payment), shop.sent.length]).toEqual([[100], 1]);
  expect(await shop.recibo.eventTypes(shop.reference)).toEqual([
    'receivable.paid',
    'receivable.reversed',
    'refund.succeeded',
  ]);
});

test('requests with different keys never refund more than was paid', async () => {
  const payment = await shop.pay();
  const responses = await Promise.all(
    [1, 2, 3, 4, 5].map((n) => shop.post({ key: `${shop.reference}-${n}`, amount: '30' })),
  );
  expect(responses.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([202, 202, 202, 409, 409]);
  await shop.reaches('succeeded');
  expect(refundsOf(payment)).toEqual([30, 30, 30]);
  expect(await shop.state()).toMatchObject({
    status: 'paid',
    paidAmount: '10.00',
    refundedAmount: '90.00',
    excess: '0.00',
  });
});

test("a requested partial refund keeps the order paid, and one from Mercado Pago's panel reverses it", async () => {
  const payment = await shop.pay();
  await shop.request({ amount: '1.00' });
  await shop.reaches('succeeded');
  expect([await shop.story(), await shop.attention()]).toEqual([['paid', 'updated'], []]);
  await shop.recibo.deliver(payment.refund('1.00'));
  expect(await shop.story()).toEqual(['paid', 'updated', 'reversed']);
});

test('an order that is refunded in two steps must be paid in full again', async () => {
  await shop.pay();
  await shop.request({ amount: '40' });
  await shop.request({ key: `${shop.reference}-rest` });
  expect(await shop.reaches('succeeded')).toMatchObject({ amount: '60.00' });
  await shop.pay({ amount: '60' });
  expect(await shop.state()).toMatchObject({ status: 'reversed' });
});

test('an amount is spread over the payments, newest first', async () => {
  const older = await shop.pay({ amount: '70', at: new Date(Date.now() - MINUTE) });
  const newer = await shop.pay({ amount: '30' });
  await shop.request({ amount: '45.50' });
  await shop.reaches('succeeded');
  expect([refundsOf(newer), refundsOf(older)]).toEqual([[30], [15.5]]);
  expect(await shop.story()).toEqual(['partially_paid', 'paid', 'updated', 'updated']);
});

test('the excess of a cancelled order is all that it holds', async () => {
  await shop.recibo.admin(`receivables/${shop.reference}`, { method: 'DELETE' });
  const payment = await shop.pay();
  await shop.request({ excess: true });
  await shop.reaches('succeeded');
  expect([refundsOf(payment), await shop.attention()]).toEqual([[100], []]);
});

test("a handler's request is rolled back with the attempt that fails", async () => {
  failures.set(shop.reference, 2);
  const payment = await shop.pay({ amount: '130' });
  await shop.reaches('succeeded');
  expect(await shop.requests()).toMatchObject([{ key: `${shop.reference}/3`, amount: '30.00' }]);
  expect([refundsOf(payment), await shop.story()]).toEqual([[30], ['paid', 'overpaid', 'updated']]);
});

test.each([0, 86_400_000])(
  'an order of the Orders API is refunded through the order, while the search lags by %d ms',
  async (lagMs) => {
    const { mp, reference } = shop;
    mp.searchLagMs = lagMs;
    const response = await fetch(`${mp.url}/v1/orders`, {
      method: 'POST',
      headers: { authorization: `Bearer ${mp.accessToken}`, 'x-idempotency-key': reference },
      body: JSON.stringify({
        type: 'online',
        processing_mode: 'manual',
        total_amount: '100.00',
        external_reference: reference,
        items: [{ title: 'Mug', unit_price: '100.00', quantity: 1 }],
      }),
    });
    const { id } = (await response.json()) as { id: string };
    const payment = mp.pay(id);
    await shop.recibo.deliver(payment);
    mp.faults.enable('orderPostProcessing', { times: 2 });
    await shop.request({ amount: '25' });
    await shop.reaches('succeeded');
    expect(await shop.state()).toMatchObject({ status: 'paid', paidAmount: '75.00' });
    mp.faults.enable('responseLost', { times: 1 });
    await shop.request({ key: `${reference}-rest` });
    await shop.reaches('succeeded');
    expect([refundsOf(payment), await shop.story()]).toEqual([
      [25, 75],
      ['paid', 'updated', 'reversed'],
    ]);
    expect(new Set(shop.sent.map(({ path }) => path))).toEqual(new Set([`/v1/orders/${id}/refund`]));
  },
);

test("a connected seller's order is refunded with that seller's token", async () => {
  const { sellerId } = await handOver(shop.recibo, shop.mp.addSeller()).then(({ id }) => ({ sellerId: id }));
  await shop.declare(`?sellerId=${sellerId}`);
  const payment = await shop.pay({ sellerId });
  await shop.request({ sellerId });
  await shop.reaches('succeeded');
  expect([refundsOf(payment), shop.sent]).toMatchObject([[100], [{ sellerId }]]);
});

test.each([
  [{ amount: 10 }, 400],
  [{ amount: '0.00' }, 400],
  [{ amount: '1.005' }, 400],
  [{ amount: null }, 400],
  [{ amount: '' }, 400],
  [{ ammount: '1.00' }, 400],
  [{ amount: '1.00', excess: true }, 400],
  [{ excess: 'false' }, 400],
  [{ key: '' }, 400],
  [{ amount: '100.01' }, 409],
  [{ excess: true }, 409],
])('%j gets %d, and stores nothing', async (body, status) => {
  await shop.pay();
  expect((await shop.post({ key: shop.reference, ...body })).status).toBe(status);
  expect(await shop.requests()).toEqual([]);
});

test('an unpaid order and a key with another body get 409, and an unknown order 404', async () => {
  expect((await shop.post({ key: shop.reference })).status).toBe(409);
  await shop.pay();
  await shop.request({ amount: '1' });
  expect((await shop.post({ key: shop.reference, amount: '2' })).status).toBe(409);
  expect(
    (await shop.recibo.request('receivables/unknown/refunds', { method: 'POST', body: { key: 'k' } })).status,
  ).toBe(404);
  await shop.reaches('succeeded');
});

test('a request is audited, and shows in the timeline', async () => {
  await shop.pay();
  await shop.request({ amount: '1' });
  await shop.post({ key: `${shop.reference}-2`, amount: '2' });
  await shop.reaches('succeeded');
  const audited = await until(async () => {
    const rows = (await shop.recibo.list('audit'))
      .map((row) => JSON.stringify(row))
      .filter((row) => row.includes(shop.reference) && /refunds/i.test(row));
    return rows.length === 2 ? rows : undefined;
  });
  expect(audited.join()).toContain('Refunds.request');
  const { items } = await shop.recibo.admin(`timeline?q=${shop.reference}`);
  expect(items.filter(({ kind }: { kind: string }) => kind === 'refund')).toMatchObject([
    { item: { amount: '1.00' } },
    { item: { amount: '2.00' } },
  ]);
});

test('the read-only token cannot refund, and nobody can while refunds are off', async () => {
  await shop.pay();
  expect((await shop.post({ key: 'k' }, READ_TOKEN)).status).toBe(403);
  const off = await TestRecibo.start();
  try {
    expect((await off.request('receivables/r/refunds', { method: 'POST', body: { key: 'k' } })).status).toBe(403);
    await expect(off.service.app.get(Refunds).request('r', { key: 'k' })).rejects.toThrow('RECIBO_REFUNDS=on');
  } finally {
    await off.stop();
  }
});
