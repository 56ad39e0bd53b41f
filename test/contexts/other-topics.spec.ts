import { TestRecibo, URL_KEY } from '../support/recibo.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;
let mp: TestRecibo['simulator'];

beforeAll(async () => {
  recibo = await TestRecibo.start();
  mp = recibo.simulator;
});
afterEach(() => (mp.intercept = undefined));
afterAll(() => recibo.stop());

/** Sends only a body, or only a query, and gives how it was listed. */
async function post(body: object | undefined, query = '') {
  await fetch(`${recibo.webhookUrl}?key=${URL_KEY}&${query}`, { method: 'POST', body: JSON.stringify(body) });
  await recibo.settle();
  return (await recibo.admin('notifications?limit=1')).data[0];
}

describe('a fraud alert', () => {
  it('is announced once, ahead of an approval that is first seen with it', async () => {
    const payment = mp.createPayment();
    await recibo.deliver(mp.fraudAlert(payment));
    await recibo.deliver(mp.fraudAlert(payment), { channel: 'ipn' });
    expect(await recibo.eventTypes(payment.id)).toEqual(['payment.fraud_alert', 'payment.approved']);
  });

  it('is not historical, though its sale is', async () => {
    const payment = mp.createPayment({ at: new Date(Date.now() - 86_400_000) });
    await recibo.deliver(payment);
    await recibo.deliver(mp.fraudAlert(payment));
    expect(await recibo.events(payment.id)).toMatchObject([
      { historical: true },
      { type: 'payment.fraud_alert', historical: false },
    ]);
  });

  it("is dropped for a payment that is not this seller's sale", async () => {
    const purchase = mp.createPayment().patch({ collector_id: 42 });
    await recibo.deliver(mp.fraudAlert(purchase));
    expect(await recibo.eventTypes(purchase.id)).toEqual(['payment.non_sale']);
  });
});

describe('a chargeback', () => {
  it('keeps its 18 digits, and announces its deadline and outcome', async () => {
    const payment = mp.createPayment().chargeBack();
    const chargeback = mp.createChargeback({ payments: [payment] });
    const deadline = new Date(new Date(Date.now() + 30 * 86_400_000).setUTCMilliseconds(0));
    await recibo.deliver(chargeback);
    await recibo.deliver(chargeback.update({ deadline }));
    await recibo.deliver(chargeback.update({ documentationStatus: 'review_pending' }));
    payment.winDispute();
    await recibo.deliver(chargeback.update({ status: 'won' }), { channel: 'ipn' });

    const steps = ['opened', 'documentation_required', 'updated', 'won'];
    expect(await recibo.eventTypes(chargeback.id)).toEqual(steps.map((step) => `chargeback.${step}`));
    expect(await recibo.admin(`chargebacks/${chargeback.id}`)).toMatchObject({
      documentationDeadline: deadline.toISOString(),
    });
    expect(await recibo.eventTypes(payment.id)).toContain('payment.dispute_won');
    expect(mp.calls.find(({ path }) => path === chargeback.path)?.headers['x-caller-id']).toBe(mp.sellerId);
  });

  it('first seen lost was opened, and asks for no documents', async () => {
    const chargeback = mp.createChargeback({ status: 'lost', documentationStatus: 'pending' });
    await recibo.deliver(chargeback);
    expect(await recibo.eventTypes(chargeback.id)).toEqual(['chargeback.opened', 'chargeback.lost']);
  });
});

it('a claim announces its stages and resolution, and brings in its payment', async () => {
  const payment = mp.createPayment().mediate();
  const claim = mp.createClaim({ payment });
  await recibo.deliver(claim);
  await recibo.deliver(claim.update({ stage: 'dispute' }));
  await recibo.deliver(claim.update({ resolution: 'payment_refunded' }));

  expect(await recibo.eventTypes(claim.id)).toEqual(['claim.opened', 'claim.updated', 'claim.closed']);
  expect(await recibo.admin(`claims/${claim.id}`)).toMatchObject({ resolution: { reason: 'payment_refunded' } });
  expect(await recibo.eventTypes(payment.id)).toContain('payment.dispute_opened');
});

describe('a Point intent', () => {
  it.each([
    ['FINISHED', 'approved', ['paid']],
    ['FINISHED', 'rejected', ['declined']],
    ['CANCELED', undefined, ['cancelled']],
    ['ABANDONED', undefined, ['cancelled']],
    ['ERROR', undefined, ['failed']],
    ['CONFIRMATION_REQUIRED', undefined, ['confirmation_required']],
    ['CONFIRMATION_REQUIRED', 'approved', ['confirmation_required', 'paid']],
  ])('that is %s with a payment %s gives %j', async (status, paymentStatus, steps) => {
    const payment = paymentStatus === undefined ? undefined : mp.createPayment({ status: paymentStatus });
    const intent = mp.createPointIntent({ status, payment, amount: '10.07' });
    await recibo.deliver(intent);
    await recibo.deliver(intent, { channel: 'ipn' });

    expect(await recibo.eventTypes(intent.id)).toEqual(steps.map((step) => `point_intent.${step}`));
    expect(await recibo.admin(`point-intents/${intent.id}`)).toMatchObject({ status, amount: '10.07' });
  });

  it('waits for a payment that is still in process', async () => {
    const payment = mp.createPayment({ status: 'in_process' });
    const intent = mp.createPointIntent({ payment });
    await recibo.deliver(intent);
    expect(await recibo.eventTypes(intent.id)).toEqual([]);
    payment.approve();
    await until(async () => (await recibo.eventTypes(intent.id)).includes('point_intent.paid'));
  });
});

it.each([
  ['version', {}, { version: 0 }],
  ['time', { at: new Date(Date.now() - 60_000) }, {}],
])('a subscription is looked at again when its %s is behind the notification', async (_sign, options, fields) => {
  const subscription = mp.createSubscription({ status: 'pending', ...options });
  const body = { ...subscription.body, ...fields };
  mp.intercept = () => ({ status: 200, body });
  await recibo.deliver(subscription.update({ status: 'authorized' }));
  expect(await recibo.eventTypes(subscription.id)).toEqual(['subscription.pending']);

  mp.intercept = undefined;
  await until(async () => (await recibo.eventTypes(subscription.id)).includes('subscription.authorized'));
});

describe('a delivery order', () => {
  it('has no times, and still never steps back', async () => {
    const payment = mp.createPayment();
    const order = mp.createDeliveryOrder({ payments: [payment] });
    for (const status of ['pending', 'shipped', 'handling', 'delivered', 'shipped'])
      await recibo.deliver(order.update({ status }));

    expect(await recibo.eventTypes(order.id)).toEqual(['delivery.created', 'delivery.updated', 'delivery.delivered']);
    expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
  });

  it('first seen cancelled was created', async () => {
    const order = mp.createDeliveryOrder({ status: 'cancelled' });
    await recibo.deliver(order);
    expect(await recibo.eventTypes(order.id)).toEqual(['delivery.created', 'delivery.cancelled']);
  });
});

describe('a wallet', () => {
  it('announces each change of an agreement once, and keeps its validation code nowhere', async () => {
    const agreement = mp.createAgreement();
    const action = 'payment_method.updated';
    await recibo.deliver(agreement);
    await recibo.deliver(agreement.update(), { action });
    await recibo.deliver(agreement, { action });
    await recibo.deliver(agreement.update(), { action });
    await recibo.deliver(agreement.update({ status: 'cancelled' }));

    const steps = ['confirmed', 'payment_method_updated', 'payment_method_updated', 'cancelled'];
    expect(await recibo.eventTypes(agreement.id)).toEqual(steps.map((step) => `agreement.${step}`));
    const shown = [await recibo.events(agreement.id), await recibo.admin(`agreements/${agreement.id}`)];
    expect(JSON.stringify(shown)).not.toContain(agreement.body.validation_code);
  });

  it('announces a new card once, with the one that it replaces', async () => {
    const card = mp.createCard({ replaces: { id: '555' } });
    await recibo.deliver(card);
    await recibo.deliver(card);
    expect(await recibo.events(card.id)).toMatchObject([
      { type: 'card.updated', data: { previousCardId: '555', card: { lastFourDigits: '4242' } } },
    ]);
  });

  it('ignores a card whose customer id would change the path', async () => {
    const listed = await post({ type: 'automatic-payments', data: { customer_id: 'a/b', new_card_id: 1 } });
    expect(listed).toMatchObject({ status: 'ignored', reason: expect.stringContaining('customer_id') });
  });
});

describe('an id', () => {
  it("is read from the top of a merchant order's body when the query has none", async () => {
    const { id } = mp.createMerchantOrder();
    expect(await post({ type: 'topic_merchant_order_wh', id, data: {} })).toMatchObject({
      resourceId: id,
      status: 'processed',
    });
    expect(await post({ type: 'merchant_order', id: 7, data: { id } })).toMatchObject({ resourceId: id });
  });

  it("is read from a claim's query when the body is missing", async () => {
    const { id } = mp.createClaim();
    expect(await post(undefined, `type=claim&data.id=${id}`)).toMatchObject({ resourceId: id, status: 'processed' });
  });
});
