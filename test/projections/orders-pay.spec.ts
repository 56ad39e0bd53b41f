import { randomUUID } from 'node:crypto';
import { Receivables } from '../../src/index.js';
import { DAY, HOUR, MINUTE } from '../../src/platform/values/time.js';
import type { PaymentOptions, Simulator } from '../../src/testing/simulator/index.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const SEARCH = '/v1/payments/search';
const EMPTY = { status: 200, body: { results: [], paging: { total: 0 } } };
const ago = (ms: number) => new Date(Date.now() - ms);

let recibo: TestRecibo;
let mp: Simulator;
let reference: string;

const receivables = () => recibo.service.app.get(Receivables);
const declare = (more = {}) => receivables().declare(reference, { amount: '100.00', currency: 'BRL', ...more });
const state = async () => (await receivables().get(reference))!;
const story = async () => (await recibo.eventTypes(reference)).map((type) => type.replace('receivable.', ''));
const searchLags = () => (mp.intercept = ({ path }) => (path === SEARCH ? EMPTY : undefined));
const unbooked = async () =>
  (await recibo.list('attention')).filter(({ kind }) => kind === 'order_without_payment').map(({ subject }) => subject);

/** Neither the order nor its payment names the other. */
function onlineOrder({ type = 'online', ...options }: PaymentOptions & { type?: 'online' | 'qr' } = {}) {
  const payment = mp.createPayment({ reference, ...options });
  return { payment, order: mp.createOrder({ type, payments: [payment], reference, at: options.at }) };
}

beforeAll(async () => {
  recibo = await TestRecibo.start({ cutover: ago(10 * DAY) });
  mp = recibo.simulator;
});
beforeEach(async () => {
  reference = randomUUID();
  searchLags();
  await declare();
});
afterAll(() => recibo.stop());

describe('while the search does not show its payment, an order', () => {
  it('pays at once, books nothing, and its payment then adds nothing', async () => {
    const { order, payment } = onlineOrder();
    await recibo.deliver(order);
    expect(await state()).toMatchObject({ status: 'paid', paidAmount: '100.00', orderIds: [order.id], paymentIds: [] });
    expect(await recibo.balances(payment.id)).toEqual({});
    expect(await recibo.admin('status')).toMatchObject({ pending: 0, dead: 0 });

    mp.intercept = undefined;
    await until(async () => (await recibo.balances(payment.id))['income:sales']);
    expect(await state()).toMatchObject({ paidAmount: '100.00', orderIds: [order.id], paymentIds: [payment.id] });
    expect(await recibo.events(reference)).toMatchObject([{ type: 'receivable.paid', historical: false }]);
  });

  it('pays although the search fails, and a receivable that is declared later', async () => {
    mp.intercept = ({ path }) => (path === SEARCH ? { status: 500, body: {} } : undefined);
    reference = randomUUID();
    const { order } = onlineOrder();
    await mp.notify(order);
    await until(async () => (await recibo.events(order.id)).length);
    expect(await declare()).toMatchObject({ status: 'paid' });
  });

  it.each([
    ['failed', { status: 'rejected' }],
    ['waiting', { status: 'pending', method: 'pix' }],
    ['only authorized', { status: 'authorized' }],
  ] as const)('that is %s pays nothing, whatever its total_paid_amount', async (_how, options) => {
    await recibo.deliver(onlineOrder(options).order.patch({ total_paid_amount: '100.00' }));
    expect([(await state()).status, await story()]).toEqual(['open', []]);
  });

  it("of another seller, which a marketplace's token can read, pays nothing", async () => {
    await recibo.deliver(onlineOrder().order.patch({ user_id: '42' }));
    expect(await story()).toEqual([]);
  });

  it('is reversed by each refund, also one that only the detail shows', async () => {
    const { order, payment } = onlineOrder();
    await recibo.deliver(order);
    payment.refund('30.00');
    await recibo.deliver(order.update());
    expect(await state()).toMatchObject({ status: 'reversed', paidAmount: '70.00' });
    await recibo.deliver(order.patch({ status: 'processed', status_detail: 'refunded' }));
    expect((await state()).paidAmount).toBe('0.00');
    expect(await recibo.eventTypes(order.id)).toEqual(['order.processed', 'order.updated', 'order.refunded']);
    expect(await story()).toEqual(['paid', 'reversed', 'reversed']);
  });

  it.each([
    ['loseDispute', ['paid', 'reversed']],
    ['winDispute', ['paid']],
  ] as const)('with a chargeback and %s ends as %j', async (ending, events) => {
    const { order, payment } = onlineOrder();
    for (const step of [() => payment, () => payment.chargeBack(), () => payment[ending]()]) {
      step();
      await recibo.deliver(order.update());
    }
    expect(await story()).toEqual(events);
  });

  it('that is first seen refunded never pays, not even after a stale read of its payment', async () => {
    const { order, payment } = onlineOrder({ at: ago(MINUTE) });
    const approved = payment.body;
    payment.refund();
    await recibo.deliver(order.update());
    mp.intercept = ({ path }) => (path.endsWith(payment.id) ? { status: 200, body: approved } : EMPTY);
    await recibo.deliver(payment);
    expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
    expect(await story()).toEqual(['reversed']);
  });

  it('pays again after an earlier order with its reference was refunded', async () => {
    const first = onlineOrder();
    await recibo.deliver(first.order);
    await recibo.deliver(first.payment.refund());
    await recibo.deliver(first.order.update());
    await recibo.deliver(onlineOrder().order);
    expect(await story()).toEqual(['paid', 'reversed', 'restored']);
  });

  it('and a second order are two payments, in whichever order their payments are found', async () => {
    const both = [onlineOrder(), onlineOrder()];
    for (const resource of [both[0]!.order, both[1]!.order, both[1]!.payment, both[0]!.payment])
      await recibo.deliver(resource);
    expect([(await state()).paidAmount, await story()]).toEqual(['200.00', ['paid', 'overpaid']]);
  });

  it('adds to an earlier payment of the same amount', async () => {
    await recibo.deliver(mp.createPayment({ reference, amount: '50.00', at: ago(HOUR) }));
    await recibo.deliver(onlineOrder({ amount: '50.00' }).order);
    expect(await story()).toEqual(['partially_paid', 'paid']);
  });

  it('is late after the expiry', async () => {
    await declare({ expiresAt: ago(MINUTE) });
    await recibo.deliver(onlineOrder().order);
    expect(await story()).toEqual(['cancelled', 'paid_late']);
  });

  it('in another currency is mismatched once, by the currency of its country if it has none', async () => {
    const { order, payment } = onlineOrder({ currency: 'ARS' });
    await recibo.deliver(order.patch({ currency: undefined, country_code: 'ARG' }));
    expect((await state()).mismatchedPaymentIds).toEqual([order.id]);
    await recibo.deliver(payment);
    expect([(await state()).mismatchedPaymentIds, await story()]).toEqual([[payment.id], ['mismatched']]);
  });

  it('is found by a sweep, also when it was created hours before', async () => {
    await recibo.admin('sweeps', { method: 'POST' });
    await recibo.settle();
    onlineOrder({ at: ago(5 * HOUR) });
    await recibo.admin('sweeps', { method: 'POST' });
    await recibo.settle();
    expect(await recibo.events(reference)).toMatchObject([{ type: 'receivable.paid', origin: 'sweep' }]);
  });
});

describe.each([
  ['names neither', 'online', false, true],
  ['is named by the payment', 'online', true, true],
  ['is named by a payment with no reference', 'online', true, false],
  ['names a payment with no reference', 'qr', false, false],
  ['and the payment name each other', 'qr', true, true],
] as const)('an order that %s', (_links, type, pointsBack, hasReference) => {
  function create() {
    const { order, payment } = onlineOrder({ type });
    const references = pointsBack ? [{ id: order.id, type: 'ORDER_MP' }] : [];
    payment.link(() => ({ point_of_interaction: { references }, ...(!hasReference && { external_reference: null }) }));
    return { order, payment };
  }

  it.each(['order first', 'payment first', 'together'])('counts once with it: %s', async (arrival) => {
    const { order, payment } = create();
    const resources = arrival === 'payment first' ? [payment, order] : [order, payment];
    if (arrival === 'together') await Promise.all(resources.map((resource) => recibo.deliver(resource)));
    else for (const resource of resources) await recibo.deliver(resource);
    expect(await state()).toMatchObject({ paidAmount: '100.00', paymentIds: [payment.id], orderIds: [order.id] });
    expect(await story()).toEqual(['paid']);
  });

  it("gets its payment's fraud alert and refund", async () => {
    const { order, payment } = create();
    await recibo.deliver(order);
    await recibo.deliver(mp.fraudAlert(payment));
    await recibo.deliver(payment.refund());
    expect(await story()).toEqual(['paid', 'fraud_alert', 'reversed']);
  });
});

test('a refund that only the order notifies is booked, although the search still lags', async () => {
  const { order, payment } = onlineOrder();
  await recibo.deliver(payment);
  payment.refund();
  await recibo.deliver(order.update());
  expect(await recibo.balances(payment.id)).toMatchObject({ 'income:refunds': '100.00' });
});

test.each([
  ['online', 0],
  ['online', 1],
  ['qr', 1],
] as const)(
  'an %s order from before the cut-over ships nothing when its date moves, with %d failed calls',
  async (type, failures) => {
    const { order, payment } = onlineOrder({ type, at: ago(20 * DAY) });
    let calls = 0;
    // The orders of earlier tests still search for their payments, and must not use up the failure.
    mp.intercept = ({ path, query }) => {
      const isOwn =
        path === `/v1/payments/${payment.id}` || (path === SEARCH && query.external_reference === reference);
      return isOwn && calls++ < failures ? { status: 500, body: {} } : undefined;
    };
    await recibo.deliver(order.patch({}));
    expect(calls).toBeGreaterThan(failures);
    expect(await recibo.events(reference)).toMatchObject([{ type: 'receivable.paid', historical: true }]);
  },
);

const withStatus = (transactions: { payments: object[] }, status: string) => ({
  payments: transactions.payments.map((payment) => ({ ...payment, status })),
});

test('a status or a detail that Recibo does not know takes back no payment', async () => {
  const { order } = onlineOrder({ at: ago(MINUTE) });
  await recibo.deliver(order);
  await recibo.deliver(order.patch({ status_detail: 'pending_something' }));
  await recibo.deliver(order.patch({ transactions: withStatus(order.body.transactions, 'in_review') }));
  expect([await story(), (await state()).paidAmount]).toEqual([['paid'], '100.00']);
});

test.each(['processing', undefined])('a processed order whose transaction is %s is fetched again', async (status) => {
  const { order } = onlineOrder();
  const early = [
    { status: 200, body: { ...order.body, transactions: status && withStatus(order.body.transactions, status) } },
  ];
  mp.intercept = ({ path }) => (path === SEARCH ? EMPTY : path.endsWith(order.id) ? early.pop() : undefined);
  await recibo.deliver(order);
  await until(async () => (await state()).status === 'paid');
  expect(early).toEqual([]);
});

test("a payment that is made after the order was seen paid is not the order's", async () => {
  await recibo.deliver(onlineOrder({ at: ago(3 * HOUR) }).order);
  await recibo.sql(
    `UPDATE recibo.paid_orders SET transactions = jsonb_set(transactions, '{0,seenAt}', to_jsonb($2::text)) WHERE reference = $1`,
    [reference, ago(3 * HOUR).toISOString()],
  );
  const duplicate = mp.createPayment({ reference });
  await recibo.deliver(duplicate);
  expect((await state()).paidAmount).toBe('200.00');
  await recibo.deliver(duplicate.refund());
  expect((await state()).paidAmount).toBe('100.00');
});

describe('refresh', () => {
  it.each([
    ['lags', EMPTY],
    ['fails', { status: 500, body: {} }],
  ])('finds a paid order while the payment search %s', async (_how, reply) => {
    const { order } = onlineOrder();
    mp.intercept = ({ path }) => (path === SEARCH ? reply : undefined);
    expect(await receivables().refresh(reference)).toMatchObject({ status: 'paid', orderIds: [order.id] });
  });

  it('fetches an open order that the search for orders does not show', async () => {
    const { order, payment } = onlineOrder({ status: 'pending' });
    await recibo.deliver(order);
    payment.approve();
    order.update();
    mp.intercept = ({ path }) => (path === SEARCH || path === '/v1/orders' ? EMPTY : undefined);
    expect(await receivables().refresh(reference)).toMatchObject({ status: 'paid' });
  });

  it('fails when it cannot search the orders of an unpaid receivable, unless the account has none', async () => {
    let status = 403;
    mp.intercept = ({ path }) => (path === '/v1/orders' ? { status, body: {} } : undefined);
    expect(await receivables().refresh(reference)).toMatchObject({ status: 'open' });
    status = 500;
    await expect(receivables().refresh(reference)).rejects.toMatchObject({
      status: 503,
      message: expect.stringContaining('/v1/orders'),
    });
  });
});

describe('a paid order needs attention', () => {
  it('once its payment is not found in a day, and until it is', async () => {
    const [fresh, old] = [onlineOrder({ amount: '10.00' }), onlineOrder({ at: ago(2 * DAY) })];
    for (const { order } of [fresh, old]) await recibo.deliver(order);
    expect(await unbooked()).toEqual([old.order.id]);
    await recibo.deliver(old.payment);
    expect(await unbooked()).toEqual([]);
  });

  it('at once when it has no reference, until a payment like it is booked or an operator dismisses it', async () => {
    const payments = ['11.00', '12.00'].map((amount) => mp.createPayment({ amount }));
    const orders = payments.map((payment) => mp.createOrder({ type: 'online', payments: [payment] }));
    for (const order of orders) await recibo.deliver(order);
    expect(new Set(await unbooked())).toEqual(new Set(orders.map(({ id }) => id)));
    await recibo.deliver(payments[0]!);
    expect(await unbooked()).toEqual([orders[1]!.id]);
    await recibo.admin(`orders/${orders[1]!.id}/dismissal`, { method: 'POST' });
    expect(await unbooked()).toEqual([]);
    expect((await recibo.request('orders/ORD404/dismissal', { method: 'POST' })).status).toBe(404);
  });
});
