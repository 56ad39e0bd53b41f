import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const LAST_MONTH = new Date(Date.now() - 30 * 86_400_000);

let recibo: TestRecibo;
let mp: TestRecibo['simulator'];

beforeAll(async () => {
  recibo = await TestRecibo.start({ retryBaseMs: 2 });
  mp = recibo.simulator;
});
afterEach(() => (mp.intercept = undefined));
afterAll(() => recibo.stop());

const sales = async ({ id }: { id: string }) => (await recibo.balances(id))['income:sales'];
const statusOf = async ({ id }: { id: string }) => (await recibo.list('notifications', { resourceId: id }))[0].status;

describe('an order', () => {
  it('announces each step from creation to refund', async () => {
    const order = mp.createOrder({ amount: '80' });
    await recibo.deliver(order);
    const payment = mp.createPayment({ amount: '80', status: 'pending' });
    await recibo.deliver(order.update({ payments: [payment] }));
    for (const step of [() => payment.approve(), () => payment.refund('30'), () => payment.refund()]) {
      step();
      await recibo.deliver(order.update());
    }

    expect(await recibo.eventTypes(order.id)).toEqual([
      'order.created',
      'order.action_required',
      'order.processed',
      'order.updated',
      'order.refunded',
    ]);
    expect(await recibo.admin(`orders/${order.id}`)).toMatchObject({
      amount: '80.00',
      refundedAmount: '80.00',
      payments: [{ paymentId: payment.id }],
    });
  });

  it.each([
    ['canceled', 'order.cancelled'],
    ['cancelled', 'order.cancelled'],
    ['expired', 'order.expired'],
    ['failed', 'order.failed'],
    ['at_terminal', 'order.updated'],
  ])('that is %s gives %s', async (status, type) => {
    const order = mp.createOrder({ status });
    await recibo.deliver(order);
    expect(await recibo.eventTypes(order.id)).toEqual([type]);
  });

  it('first seen refunded was processed, and an old one does not look like a new sale', async () => {
    const payment = mp.createPayment({ at: LAST_MONTH });
    const order = mp.createOrder({ type: 'point', payments: [payment], at: LAST_MONTH });
    payment.refund();
    await recibo.deliver(order.update());

    expect(await recibo.events(order.id)).toMatchObject([
      { type: 'order.processed', historical: true },
      { type: 'order.refunded', historical: false },
    ]);
    expect(await sales(payment)).toBe('-100.00');
  });

  it('that is charged back brings in its case', async () => {
    const payment = mp.createPayment().chargeBack();
    const chargeback = mp.createChargeback({ payments: [payment] });
    const order = mp.createOrder({ payments: [payment], chargeback });
    await recibo.deliver(order);

    expect(await recibo.eventTypes(order.id)).toEqual(['order.processed', 'order.charged_back']);
    expect(await recibo.eventTypes(chargeback.id)).toEqual(['chargeback.opened']);
  });

  it('that is too old to be read still brings in the case that its notification lists', async () => {
    const payment = mp.createPayment().chargeBack();
    const chargeback = mp.createChargeback({ payments: [payment] });
    const order = mp.createOrder({ payments: [payment], chargeback });
    mp.intercept = ({ path }) => (path === order.path ? { status: 404, body: {} } : undefined);
    await recibo.deliver(order);

    expect(await recibo.eventTypes(chargeback.id)).toEqual(['chargeback.opened']);
    expect(await statusOf(order)).toBe('processed');
  });

  it('is looked at again when the API does not yet show what was announced', async () => {
    const order = mp.createOrder();
    const stale = order.body;
    mp.intercept = ({ path }) => (path === order.path ? { status: 200, body: stale } : undefined);
    await recibo.deliver(order.update({ payments: [mp.createPayment()] }));
    expect(await recibo.eventTypes(order.id)).toEqual(['order.created']);

    mp.intercept = undefined;
    await until(async () => (await recibo.eventTypes(order.id)).includes('order.processed'));
  });

  it('does not step back to a version of the same time', async () => {
    const order = mp.createOrder({ status: 'processed' });
    await recibo.deliver(order);
    await recibo.deliver(order.patch({ status: 'created', last_updated_date: order.body.last_updated_date }));
    expect(await recibo.eventTypes(order.id)).toEqual(['order.processed']);
  });
});

describe('an online order, which gives no payment id', () => {
  it("has its payment found by reference and amount, and not an earlier sale's", async () => {
    const earlier = mp.createPayment({ amount: '60', reference: 'cart 1&2', at: LAST_MONTH });
    const other = mp.createPayment({ amount: '61', reference: 'cart 1&2' });
    const payment = mp.createPayment({ amount: '60', reference: 'cart 1&2' });
    await recibo.deliver(mp.createOrder({ type: 'online', payments: [payment] }));

    expect([await sales(payment), await sales(other), await sales(earlier)]).toEqual(['-60.00', undefined, undefined]);
  });

  it('is searched for again while the search shows only a rejected attempt', async () => {
    const rejected = mp.createPayment({ reference: 'cart-3', status: 'rejected' });
    const payment = mp.createPayment({ reference: 'cart-3' });
    let lagging = 3;
    mp.intercept = ({ path }) =>
      path === '/v1/payments/search' && lagging-- > 0 ? { status: 200, body: { results: [rejected.body] } } : undefined;
    await recibo.deliver(mp.createOrder({ type: 'online', payments: [payment] }));

    expect(await until(() => sales(payment))).toBe('-100.00');
  });

  it('keeps its events, and is not dead, while its payment is not found', async () => {
    const order = mp.createOrder({ type: 'online', payments: [mp.createPayment()], reference: 'nobody' });
    await recibo.deliver(order);

    expect(await recibo.eventTypes(order.id)).toEqual(['order.processed']);
    expect(await statusOf(order)).toBe('processed');
  });
});

describe('a merchant order', () => {
  it('is paid only when its payments cover it, and is reverted by each refund', async () => {
    const order = mp.createMerchantOrder({ amount: '100' });
    await recibo.deliver(order);
    const [first, second] = [mp.createPayment({ amount: '40' }), mp.createPayment({ amount: '60' })];
    const rejected = mp.createPayment({ amount: '60', status: 'rejected' });
    await recibo.deliver(order.update({ payments: [first] }));
    await recibo.deliver(order.update({ payments: [first, rejected] }));
    await recibo.deliver(order.update({ payments: [first, rejected, second] }), { channel: 'ipn' });
    for (const payment of [first, second]) {
      payment.refund();
      await recibo.deliver(order.update());
    }

    const steps = ['opened', 'partially_paid', 'paid', 'reverted', 'reverted'];
    expect(await recibo.eventTypes(order.id)).toEqual(steps.map((step) => `merchant_order.${step}`));
    expect([await sales(first), await sales(second)]).toEqual(['-40.00', '-60.00']);
  });

  it.each([
    ['100', ['merchant_order.paid', 'merchant_order.reverted']],
    ['40', ['merchant_order.reverted']],
  ])('of 100 that is first seen opened again after a refund of %s gives %j', async (amount, types) => {
    const order = mp.createMerchantOrder({
      amount: '100',
      status: 'opened',
      payments: [mp.createPayment({ amount }).refund()],
    });
    await recibo.deliver(order.patch({ paid_amount: 0 }));
    expect(await recibo.eventTypes(order.id)).toEqual(types);
  });

  it('expires', async () => {
    const order = mp.createMerchantOrder({ status: 'expired' });
    await recibo.deliver(order);
    expect(await recibo.eventTypes(order.id)).toEqual(['merchant_order.expired']);
  });

  it('loses neither its events nor its other payments to one payment that gives 404', async () => {
    const [missing, present] = [mp.createPayment(), mp.createPayment()];
    mp.intercept = ({ path }) => (path.endsWith(missing.id) ? { status: 404, body: {} } : undefined);
    const order = mp.createMerchantOrder({ payments: [missing, present] });
    await recibo.deliver(order);

    expect(await recibo.eventTypes(order.id)).toEqual(['merchant_order.paid']);
    expect([await sales(missing), await sales(present)]).toEqual([undefined, '-100.00']);
  });
});

it('a payment announced by webhook, IPN, its order and its invoice is one sale', async () => {
  const payment = mp.createPayment({ amount: '49.90' });
  await Promise.all([
    recibo.deliver(payment),
    recibo.deliver(payment, { channel: 'ipn' }),
    recibo.deliver(mp.createOrder({ payments: [payment] })),
    recibo.deliver(mp.createMerchantOrder({ payments: [payment] })),
    recibo.deliver(mp.createInvoice({ payment })),
  ]);

  expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
  expect(await sales(payment)).toBe('-49.90');
});
