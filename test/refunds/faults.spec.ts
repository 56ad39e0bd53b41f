import { TestRecibo } from '../support/recibo.js';
import { RefundBench, refundsOf } from '../support/refund-bench.js';
import { until } from '../support/until.js';

const shop = new RefundBench({ cutover: new Date(Date.now() - 60_000) });
const keysSent = () => new Set(shop.sent.map(({ headers }) => headers['x-idempotency-key']));
const dismiss = () => shop.recibo.request(`refunds/${shop.reference}/dismissal`, { method: 'POST' });

/** The first `times` calls for a refund get this reply, and do nothing. */
function refuse(reply: { status: number; body?: object } | 'reset', times = Infinity) {
  shop.mp.intercept = ({ method }) => (method === 'POST' && times-- > 0 ? reply : undefined);
}

test('a lost response refunds once', async () => {
  const payment = await shop.pay();
  shop.mp.faults.enable('responseLost').enable('emptyRepeatedRefund');
  await shop.request({ amount: '10' });
  await shop.reaches('succeeded');
  expect([refundsOf(payment), await shop.story()]).toEqual([[10], ['paid', 'updated']]);
});

test.each([{ status: 500 }, { status: 429 }, { status: 401 }, 'reset'] as const)(
  'after %j, the same key is sent again',
  async (reply) => {
    const payment = await shop.pay();
    refuse(reply, 2);
    await shop.request({ amount: '10' });
    await shop.reaches('succeeded');
    expect([refundsOf(payment), shop.sent.length, keysSent().size]).toEqual([[10], 3, 1]);
  },
);

test.each([
  ['approved', 'succeeded', [10]],
  ['rejected', 'failed', []],
] as const)('a Pix refund that is delayed and then %s has %s', async (end, status, refunds) => {
  const payment = await shop.pay({ method: 'pix' });
  shop.mp.faults.enable('pixRefundInContingency');
  await shop.request({ amount: '10' });
  await until(async () => (await shop.requests())[0].reason === 'Mercado Pago is processing the refund');
  await shop.recibo.deliver(payment.finishRefund(end));
  await shop.reaches(status);
  expect([refundsOf(payment), payment.refundsInProcess, (await shop.state()).status]).toEqual([refunds, [], 'paid']);
});

test.each(['insufficientBalance', 'refundTooOld', 'partialRefundUnsupported'] as const)(
  '%s fails with its reason, and needs attention until it is dismissed',
  async (fault) => {
    const payment = await shop.pay();
    shop.mp.faults.enable(fault);
    await shop.request({ amount: '10' });
    expect(await shop.reaches('failed')).toMatchObject({
      refundedAmount: '0.00',
      reason: expect.stringMatching(/too low|too old|full refund/),
    });
    expect(await shop.recibo.eventTypes(shop.reference)).toEqual(['receivable.paid', 'refund.failed']);
    expect(await shop.attention()).toEqual(['failed_refund']);
    await dismiss();
    expect(await shop.attention()).toEqual([]);
    // The order is owed its whole amount again.
    await shop.recibo.deliver(payment.refund('10'));
    expect(await shop.story()).toEqual(['paid', 'reversed']);
  },
);

test('a failure needs no more attention once a new key has refunded its amount', async () => {
  await shop.pay();
  shop.mp.faults.enable('insufficientBalance', { times: 1 });
  await shop.request();
  await shop.reaches('failed');
  await shop.request({ key: `${shop.reference}-again` });
  await shop.reaches('succeeded');
  expect(await shop.attention()).toEqual([]);
});

test('a refund of a payment in mediation fails, and does not look like a success', async () => {
  const payment = await shop.pay();
  payment.mediate();
  await shop.request();
  await shop.reaches('failed');
  expect(refundsOf(payment)).toEqual([]);
});

test('money that went back unnoticed is not refunded again', async () => {
  const payment = await shop.pay();
  payment.refund('95');
  await shop.request({ amount: '10' });
  expect(await shop.reaches('failed')).toMatchObject({ reason: 'The order no longer holds 10.00 BRL' });
  expect(shop.sent).toEqual([]);
});

test('a success that no fetch shows is unsure, holds up the next request, and can still succeed', async () => {
  const payment = await shop.pay();
  refuse({ status: 201, body: { id: 7, status: 'approved' } });
  await shop.request({ amount: '10' });
  await shop.reaches('unsure');
  await shop.request({ key: `${shop.reference}-next`, amount: '5' });
  const heldUp = `SELECT FROM recibo.jobs WHERE reason LIKE 'It waits for an earlier refund%'`;
  await until(async () => (await shop.recibo.sql(heldUp)).length > 0);
  expect(await shop.attention()).toEqual(['unsure_refund']);
  expect(keysSent().size).toBe(1);
  shop.mp.intercept = undefined;
  await shop.reaches('succeeded');
  expect([refundsOf(payment), await shop.attention()]).toEqual([[10, 5], []]);
});

test('an unsure refund that an operator dismisses fails', async () => {
  await shop.pay();
  refuse({ status: 500 });
  await shop.request({ amount: '10' });
  await shop.reaches('unsure');
  expect((await dismiss()).status).toBe(200);
  await shop.reaches('failed');
  expect([await shop.attention(), await shop.story()]).toEqual([[], ['paid']]);
});

test.each([
  [['100'], '10', false],
  [['100'], '10', true],
  [['100'], '60', false],
  [['70', '30'], '30', false],
  [['70', '30'], '45', true],
])(
  'payments of %j, and a request for %s that is repeated after a restore (refund seen first: %s)',
  async (amounts, amount, isSeen) => {
    const { mp, reference } = shop;
    const payments = [];
    for (const [index, paid] of amounts.entries())
      payments.push(await shop.pay({ amount: paid, at: new Date(Date.now() - 9000 + 3000 * index) }));
    // A second database stands for the backup: it has the sales, and not the request.
    const restored = await TestRecibo.start({ simulator: mp, refunds: 'on' });
    mp.webhookUrl = shop.recibo.webhookUrl;
    try {
      await restored.admin(`receivables/${reference}`, { method: 'PUT', body: { amount: '100.00', currency: 'BRL' } });
      for (const payment of payments) await restored.deliver(payment, { url: restored.webhookUrl });
      await shop.request({ amount });
      await shop.reaches('succeeded');
      const made = payments.map(refundsOf);

      if (isSeen) for (const payment of payments) await restored.deliver(payment, { url: restored.webhookUrl });
      await restored.admin(`receivables/${reference}/refunds`, { method: 'POST', body: { key: reference, amount } });
      await restored.settle();
      expect([payments.map(refundsOf), await restored.list('refunds')]).toMatchObject([
        made,
        [{ status: 'succeeded' }],
      ]);
      expect(await restored.admin(`receivables/${reference}`)).toMatchObject({
        status: 'paid',
        refundedAmount: `${amount}.00`,
      });
    } finally {
      await restored.stop();
    }
  },
);

test('a payment that was emptied in the panel today is skipped', async () => {
  const older = await shop.pay({ at: new Date(Date.now() - 5000) });
  const newer = await shop.pay();
  await shop.recibo.deliver(newer.refund());
  await shop.request();
  expect(await shop.reaches('succeeded')).toMatchObject({ refundedAmount: '100.00' });
  expect([refundsOf(older), refundsOf(newer)]).toEqual([[100], [100]]);
});

test('after a lost response, a bare 403 leaves the refund unsure', async () => {
  const payment = await shop.pay({ method: 'pix' });
  shop.mp.faults.enable('pixRefundInContingency').enable('responseLost');
  shop.mp.intercept = ({ path }) =>
    path.endsWith('/refunds') && payment.refundsInProcess.length > 0 ? { status: 403 } : undefined;
  await shop.request({ amount: '10' });
  await shop.reaches('unsure');
  await shop.recibo.deliver(payment.finishRefund());
  await shop.reaches('succeeded');
  expect(await shop.story()).toEqual(['paid', 'updated']);
});

test('a refund from the panel is not taken for one that is in process', async () => {
  const payment = await shop.pay({ method: 'pix' });
  shop.mp.faults.enable('pixRefundInContingency');
  await shop.request({ amount: '10' });
  await until(() => payment.refundsInProcess.length > 0);
  await shop.recibo.deliver(payment.refund('10'));
  await shop.recibo.deliver(payment.finishRefund('rejected'));
  await shop.reaches('failed');
  expect(await shop.state()).toMatchObject({ status: 'reversed' });
});

test('a failure after one of two payments names what is left, until that is refunded', async () => {
  await shop.pay({ amount: '70', at: new Date(Date.now() - 5000) });
  await shop.pay({ amount: '30' });
  shop.mp.faults.enable('partialRefundUnsupported', { times: 1 });
  await shop.request({ amount: '45' });
  expect(await shop.reaches('failed')).toMatchObject({ refundedAmount: '30.00' });
  expect(await shop.recibo.list('attention')).toContainEqual(
    expect.objectContaining({ subject: shop.reference, message: expect.stringContaining('refund of 15.00 BRL') }),
  );
  await shop.request({ key: `${shop.reference}-rest`, amount: '15' });
  await shop.reaches('succeeded');
  expect(await shop.attention()).toEqual([]);
});

test('a request that is older than the memory of its key is not sent', async () => {
  await shop.pay();
  shop.mp.intercept = () => ({ status: 500 });
  await shop.request({ amount: '10' });
  await shop.recibo.sql(`UPDATE recibo.refunds SET created_at = now() - interval '1 day' WHERE reference = $1`, [
    shop.reference,
  ]);
  expect(await shop.reaches('failed')).toMatchObject({ reason: expect.stringContaining('23 hours') });
  expect(shop.sent).toEqual([]);
});
