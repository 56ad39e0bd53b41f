import { Order } from 'mercadopago';
import { DAY, HOUR, MINUTE } from '../../src/platform/values/time.js';
import { type Fields, Simulator } from '../../src/testing/simulator/index.js';
import { until } from '../support/until.js';
import { apiOrder, BOLETO_PAYER, CARD, PIX, PRO_ORDER, SimulatorBench, submit } from './simulator-support.js';

const mp = new SimulatorBench();
const createPro = (fields: Fields = {}) => mp.orders.create({ body: { ...PRO_ORDER, ...fields } });
const create = (...parts: Parameters<typeof apiOrder>) => mp.orders.create({ body: apiOrder(...parts) });

describe('a Checkout Pro order', () => {
  it('is created with a checkout_url, and is paid once', async () => {
    const order = await createPro();
    expect(order).toMatchObject({
      api_response: { status: 201 },
      status: 'created',
      currency: 'BRL',
      country_code: 'BRA',
      user_id: mp.simulator.sellerId,
      integration_data: { application_id: mp.simulator.clientId },
    });
    const payment = mp.simulator.pay(order.checkout_url!);
    expect(await mp.orders.get({ id: order.id! })).toMatchObject({
      status: 'processed',
      status_detail: 'accredited',
      total_paid_amount: '100.00',
      transactions: { payments: [{ amount: '100.00', reference_id: expect.stringMatching(/[a-z]/) }] },
    });
    expect(() => mp.simulator.pay(order.id!)).toThrow('The order is processed');
    expect(await mp.notifications()).toEqual([]);
    await mp.simulator.notify(payment);
    expect(await mp.notifications()).toEqual(['order.processed']);
  });

  it('has a classic payment with fees, which only its reference leads to', async () => {
    const order = await createPro();
    const { id } = mp.simulator.pay(order.id!);
    const { results } = await mp.payments.search({ options: { external_reference: 'cart-1' } });
    expect(results).toMatchObject([{ id: Number(id), transaction_details: { net_received_amount: 95.01 } }]);
    expect(JSON.stringify(await mp.payments.get({ id }))).not.toContain(order.id);
  });

  it.each([
    ['status=approved&method=card', '/ok', 'processed/accredited', ['order.processed']],
    ['status=rejected&method=card', '/no', 'action_required/waiting_retry', []],
    ['status=pending&method=card', '/wait', 'processing/in_process', []],
    ['status=pending&method=pix', '/wait', 'action_required/waiting_transfer', ['order.action_required']],
    ['status=pending&method=boleto', '/wait', 'action_required/waiting_payment', ['order.action_required']],
  ])('after %s on its page returns the buyer to %s, and is %s', async (form, path, state, sent) => {
    const [success_url, failure_url, pending_url] = ['ok', 'no', 'wait'].map((name) => `https://shop.example/${name}`);
    const order = await createPro({
      config: { online: { success_url, failure_url, pending_url, auto_return: 'all' } },
    });
    const back = new URL((await submit(order.checkout_url!, form)).headers.get('location')!);
    expect([back.pathname, back.searchParams.get('external_reference')]).toEqual([path, 'cart-1']);
    expect([await mp.stateOf(order.id), await mp.notifications()]).toEqual([state, sent]);
  });

  it('can be paid after a rejection, even with retries turned off', async () => {
    const { id } = await createPro({ config: { online: { retries: { allowed: false } } } });
    mp.simulator.pay(id!, { status: 'rejected' });
    mp.simulator.pay(id!);
    expect(await mp.orders.get({ id: id! })).toMatchObject({
      status: 'processed',
      transactions: { payments: [{ status: 'failed' }, { status: 'processed' }] },
    });
  });

  it('fails at the twentieth rejection', async () => {
    const { id } = await createPro();
    for (let attempt = 0; attempt < 20; attempt++) mp.simulator.pay(id!, { status: 'rejected' });
    expect(() => mp.simulator.pay(id!)).toThrow('The order is failed');
  });

  it('expires at its expiration_time, with no paid amount and no notification', async () => {
    const order = await createPro({ expiration_time: 'PT30M' });
    mp.simulator.pay(order.id!, { status: 'rejected' });
    mp.advance(29 * MINUTE);
    expect(await mp.stateOf(order.id)).toBe('action_required/waiting_retry');
    mp.advance(MINUTE);
    expect(await mp.stateOf(order.id)).toBe('canceled/expired');
    expect(await mp.orders.get({ id: order.id! })).not.toHaveProperty('total_paid_amount');
    expect((await submit(order.checkout_url!, 'status=approved&method=card')).status).toBe(400);
    expect(await mp.notifications()).toEqual([]);
  });

  it('stays paid after its deadline, and a boleto keeps its own due date', async () => {
    const terms = { expiration_time: 'PT1H', config: { default_payment_due_date: 'P2D' } };
    const [paid, waiting] = [await createPro(terms), await createPro(terms)];
    mp.simulator.pay(paid.id!);
    mp.simulator.pay(waiting.id!, { method: 'boleto', status: 'pending' });
    mp.advance(DAY);
    expect(await mp.stateOf(waiting.id)).toBe('action_required/waiting_payment');
    mp.advance(DAY);
    expect([await mp.stateOf(paid.id), await mp.stateOf(waiting.id)]).toEqual([
      'processed/accredited',
      'canceled/expired',
    ]);
  });

  it('is expired by a test, with its pending payment', async () => {
    const { id } = await createPro();
    const payment = mp.simulator.pay(id!, { method: 'pix', status: 'pending' });
    mp.simulator.order(id!).expire();
    expect([await mp.stateOf(id), payment.body.status_detail]).toEqual(['canceled/expired', 'expired']);
    expect(() => mp.simulator.order(id!).expire()).toThrow('already canceled');
  });

  it('takes no payment before available_from, or by an excluded method', async () => {
    const online = { available_from: new Date(Date.now() + HOUR).toISOString() };
    const { id } = await createPro({ config: { online, payment_method: { not_allowed_types: ['ticket'] } } });
    expect(() => mp.simulator.pay(id!)).toThrow('not available yet');
    mp.advance(HOUR);
    expect(() => mp.simulator.pay(id!, { method: 'boleto' })).toThrow('excludes');
    expect(mp.simulator.pay(id!).body.status).toBe('approved');
  });
});

describe('a Checkout API order', () => {
  it('by card is processed at once, and only the order is notified', async () => {
    const order = await create({ ...CARD, installments: 3 });
    expect(order).toMatchObject({
      status: 'processed',
      transactions: { payments: [{ payment_method: { id: 'master', installments: 3 } }] },
    });
    expect(order).not.toHaveProperty('checkout_url');
    expect(await mp.notifications()).toEqual(['order.processed']);
  });

  it('with a rejected card gets 402, and exists as failed, once for its key', async () => {
    const attempt = () => mp.post('/v1/orders', apiOrder({ ...CARD, token: 'SECU' }), { key: 'a' });
    const first = await attempt();
    expect(first).toMatchObject({ status: 402, code: 'failed', body: { data: { status: 'failed' } } });
    expect(await attempt()).toEqual(first);
    expect(await mp.stateOf(first.body.data.id)).toBe('failed/bad_filled_card_data');
    expect(await mp.notifications()).toEqual(['order.failed']);
  });

  it('with manual capture is only held, and is captured once and whole', async () => {
    const { id, ...order } = await create(CARD, { capture_mode: 'manual' });
    expect(order).toMatchObject({ status_detail: 'waiting_capture', total_paid_amount: '100.00' });
    expect(await mp.post(`/v1/orders/${id}/capture`, { amount: '5.00' })).toMatchObject({
      code: 'unsupported_properties',
    });
    expect(await mp.orders.capture({ id: id! })).toMatchObject({ status: 'processed' });
    expect(await mp.post(`/v1/orders/${id}/capture`)).toMatchObject({ status: 409, code: 'cannot_capture_order' });
    expect(await mp.post(`/v1/orders/${id}/cancel`)).toMatchObject({ status: 409, code: 'cannot_cancel_order' });
    expect(await mp.notifications()).toEqual(['order.action_required', 'order.processed']);
  });

  it('by Pix has its codes, and expires after a day', async () => {
    const order = await create(PIX);
    expect(order.status_detail).toBe('waiting_transfer');
    expect(Object.keys(order.transactions!.payments![0]!.payment_method!)).toEqual(
      expect.arrayContaining(['qr_code', 'qr_code_base64', 'ticket_url']),
    );
    mp.advance(DAY);
    expect(await mp.orders.get({ id: order.id! })).toMatchObject({
      status: 'canceled',
      status_detail: 'expired',
      transactions: { payments: [{ status: 'expired', status_detail: 'expired' }] },
    });
    expect(await mp.notifications()).toEqual(['order.action_required', 'order.canceled']);
  });

  it('notifies of an expiry when no request arrives', async () => {
    await create({ id: 'boleto', type: 'ticket' }, { payer: BOLETO_PAYER }, { expiration_time: 'PT0.2S' });
    const sent: string[] = [];
    await until(async () => sent.push(...(await mp.notifications())) === 2);
    expect(sent).toContain('order.canceled');
  });

  it('by boleto is paid on its page, and by Pix with pay()', async () => {
    const boleto = await create({ id: 'bolbradesco', type: 'ticket' }, { payer: BOLETO_PAYER });
    const { ticket_url, barcode_content } = boleto.transactions!.payments![0]!.payment_method!;
    expect(barcode_content).toEqual(expect.any(String));
    await submit(ticket_url!, 'status=approved');
    expect(await mp.stateOf(boleto.id)).toBe('processed/accredited');
    const pix = await create(PIX);
    mp.simulator.pay(pix.id!);
    expect(await mp.stateOf(pix.id)).toBe('processed/accredited');
  });

  it('by Pix may last one minute only for a test user', async () => {
    const body = apiOrder(PIX, {}, { expiration_time: 'PT60S' });
    const { accessToken: token } = mp.simulator.addSeller({ testUser: true });
    expect((await mp.post('/v1/orders', body)).message).toContain('expiration_time must be from PT30M');
    expect((await mp.post('/v1/orders', body, { token })).status).toBe(201);
  });
});

describe('an order', () => {
  it.each<[string, Fields]>([
    ['new', PRO_ORDER],
    ['waiting for Pix', apiOrder(PIX)],
    ['held', apiOrder(CARD, { capture_mode: 'manual' })],
  ])('that is %s is canceled once', async (_name, body) => {
    const { id } = await mp.orders.create({ body });
    expect(await mp.orders.cancel({ id: id! })).toMatchObject({ status: 'canceled', status_detail: 'canceled' });
    expect(await mp.post(`/v1/orders/${id}/cancel`)).toMatchObject({ status: 409, code: 'order_already_canceled' });
    expect(mp.simulator.order(id!).payments.filter(({ body }) => body.status !== 'cancelled')).toEqual([]);
    expect(await mp.notifications()).toContain('order.canceled');
  });

  it("follows a test's changes to its payment, with a later date each time", async () => {
    const { id, last_updated_date: before } = await create();
    const order = mp.simulator.order(id!);
    const payment = order.payments[0]!.refund('10');
    expect(await mp.stateOf(id)).toBe('processed/partially_refunded');
    expect(String(order.body.last_updated_date) > before!).toBe(true);
    const chargeback = mp.simulator.createChargeback({ payments: [payment.chargeBack()] });
    expect(await mp.stateOf(id)).toBe('charged_back/in_process');
    payment.loseDispute();
    expect(order.body).toMatchObject({
      status_detail: 'settled',
      transactions: { chargebacks: [{ case_id: chargeback.id }] },
    });
    expect(mp.simulator.notificationFor(order).query).toBe(`data.id=${chargeback.id}&type=topic_chargebacks_wh`);
  });

  it("is not another seller's to read or change", async () => {
    const { id } = await createPro();
    const other = new Order(mp.config(mp.simulator.addSeller().accessToken));
    await expect(other.get({ id: id! })).rejects.toMatchObject({ status: 404 });
    await expect(other.cancel({ id: id! })).rejects.toMatchObject({ status: 404 });
    expect(await mp.post('/v1/orders/7/cancel')).toMatchObject({ status: 400, code: 'invalid_path_param' });
  });

  it('is refused to a TEST- token on every route', async () => {
    const sandbox = await Simulator.start({ accessToken: 'TEST-1' });
    const { path } = sandbox.createOrder();
    const routes = [
      ['GET', path],
      ['GET', '/v1/orders'],
      ['POST', '/v1/orders'],
      ['POST', `${path}/refund`],
      ['GET', '/users/me'],
    ];
    const results = await Promise.all(
      routes.map(async ([method, route]) => {
        const response = await fetch(sandbox.url + route, { method, headers: { authorization: 'Bearer TEST-1' } });
        return [response.status, (await response.text()).includes('invalid_credentials')];
      }),
    ).finally(() => sandbox.stop());
    expect(results).toEqual([...Array(4).fill([401, true]), [200, false]]);
  });
});

describe("an order's idempotency key", () => {
  it('repeats the response for a day, and refuses another body', async () => {
    const first = await mp.post('/v1/orders', PRO_ORDER, { key: 'a' });
    expect(await mp.post('/v1/orders', PRO_ORDER, { key: 'a' })).toEqual(first);
    const conflict = { status: 409, code: 'idempotency_key_already_used' };
    expect(await mp.post('/v1/orders', apiOrder(), { key: 'a' })).toMatchObject(conflict);
    expect(await mp.post(`/v1/orders/${first.body.id}/cancel`, undefined, { key: 'a' })).toMatchObject(conflict);
    mp.advance(DAY);
    expect((await mp.post('/v1/orders', PRO_ORDER, { key: 'a' })).body.id).not.toBe(first.body.id);
  });

  it.each<[number, Fields, number, string | undefined]>([
    [0, PRO_ORDER, 400, 'empty_required_header'],
    [128, PRO_ORDER, 201, undefined],
    [129, PRO_ORDER, 400, 'invalid_idempotency_key_length'],
    [64, apiOrder(), 201, undefined],
    [65, apiOrder(), 400, 'invalid_idempotency_key_length'],
  ])('of %i characters is checked', async (length, body, status, code) => {
    expect(await mp.post('/v1/orders', body, { key: 'k'.repeat(length) })).toMatchObject({ status, code });
  });
});

describe('an order under a fault', () => {
  it('outlives its deadline while it waits for a retry', async () => {
    mp.simulator.faults.enable('orderOutlivesDeadline');
    const [tried, untried] = [
      await createPro({ expiration_time: 'PT1H' }),
      await createPro({ expiration_time: 'PT1H' }),
    ];
    mp.simulator.pay(tried.id!, { status: 'rejected' });
    mp.advance(DAY);
    expect(await mp.stateOf(untried.id)).toBe('canceled/expired');
    expect(await mp.stateOf(tried.id)).toBe('action_required/waiting_retry');
    expect(await mp.orders.cancel({ id: tried.id! })).toMatchObject({ status: 'canceled' });
  });

  it('is canceled by a second request with the same key', async () => {
    mp.simulator.faults.enable('cancelCommunicationError', { times: 1 });
    const { id } = await create(PIX);
    const cancel = () => mp.post(`/v1/orders/${id}/cancel`, undefined, { key: 'a' });
    expect(await cancel()).toMatchObject({ status: 409, code: 'processor_communication_error' });
    expect(await mp.stateOf(id)).toBe('action_required/waiting_transfer');
    expect((await cancel()).status).toBe(200);
  });

  it('sends no notification, or that of its payment too', async () => {
    mp.simulator.faults.enable('noOrderNotifications');
    await create();
    expect(await mp.notifications()).toEqual([]);
    mp.simulator.faults.disable().enable('orderPaymentNotifications');
    await create();
    expect(await mp.notifications()).toEqual(['order.processed', 'payment.created']);
  });

  it('names its payment by id, and its payment points back', async () => {
    mp.simulator.faults.enable('numericReferenceId').enable('paymentPointsAtOrder');
    const order = await create(PIX);
    const payment = await mp.payments.get({ id: order.transactions!.payments![0]!.reference_id! });
    expect(payment.point_of_interaction).toMatchObject({
      references: [{ id: order.id, type: 'ORDER_MP' }],
      transaction_data: { qr_code: expect.any(String) },
    });
  });

  it('needs a known fault, and a whole number of times', () => {
    expect(() => mp.simulator.faults.enable('typo' as never)).toThrow('There is no fault typo');
    expect(() => mp.simulator.faults.enable('responseLost', { times: 0.5 })).toThrow('times must be');
  });
});
