import { DAY } from '../../src/platform/values/time.js';
import type { Fault } from '../../src/testing/simulator/index.js';
import { apiOrder, PIX, SimulatorBench } from './simulator-support.js';

const mp = new SimulatorBench();
const RENDER = { 'x-render-in-process-refunds': 'true' };

/** A sale of 100, and a function that asks its own API for a refund. */
async function sale(api: string) {
  if (api === 'payments') {
    const payment = mp.simulator.createPayment();
    const refund = (amount?: number, key?: string) =>
      mp.post(`/v1/payments/${payment.id}/refunds`, { amount }, { key });
    return { id: payment.id, payment, refund };
  }
  const { id, transactions } = await mp.orders.create({ body: apiOrder() });
  await mp.notifications();
  const part = (amount: number) => ({
    transactions: [{ id: transactions!.payments![0]!.id, amount: amount.toFixed(2) }],
  });
  const refund = (amount?: number, key?: string) =>
    mp.post(`/v1/orders/${id}/refund`, amount === undefined ? undefined : part(amount), { key });
  return { id: id!, payment: mp.simulator.order(id!).payments[0]!, refund };
}

describe.each(['payments', 'orders'])('a refund through %s', (api) => {
  const refusal = (cause: number, status: number, code: string) =>
    api === 'payments' ? { status: 400, code: cause } : { status, code };

  it('is refused above the remainder, when nothing is left, in a dispute and after 180 days', async () => {
    const [whole, disputed, old] = [await sale(api), await sale(api), await sale(api)];
    expect(await whole.refund(100.01)).toMatchObject(refusal(2017, 400, 'refund_amount_exceeds'));
    expect((await whole.refund()).status).toBe(201);
    expect(await whole.refund()).toMatchObject(refusal(2063, 409, 'order_already_refunded'));
    expect(await whole.refund(1)).toMatchObject(refusal(2017, 409, 'order_already_refunded'));
    disputed.payment.chargeBack();
    expect(await disputed.refund()).toMatchObject(refusal(2063, 409, 'cannot_refund_order'));
    mp.advance(179 * DAY);
    expect((await old.refund(1)).status).toBe(201);
    mp.advance(2 * DAY);
    expect(await old.refund(1)).toMatchObject(refusal(2024, 409, 'refund_period_exceeded'));
  });

  it('needs a key', async () => {
    expect(await (await sale(api)).refund(1, '')).toMatchObject(refusal(4292, 400, 'empty_required_header'));
  });

  it.each<[Fault, number, number, string]>([
    ['insufficientBalance', 2030, 428, 'insufficient_money_for_refund'],
    ['refundTooOld', 2024, 409, 'refund_period_exceeded'],
    ['tooManyRefunds', 2022, 422, 'max_refunds_exceeded'],
    ['amountNotRefundable', 2084, 422, 'amount_not_refundable'],
    ['partialRefundUnsupported', 3024, 400, 'unsupported_partially_refunds'],
  ])('is refused while %s is on', async (fault, cause, status, code) => {
    const { payment, refund } = await sale(api);
    mp.simulator.faults.enable(fault);
    expect(await refund(10, 'a')).toMatchObject(refusal(cause, status, code));
    expect(payment.body.refunds).toEqual([]);
    mp.simulator.faults.disable(fault);
    expect((await refund(10, 'a')).status).toBe(201);
  });

  it('happens once although its response is lost', async () => {
    const { payment, refund } = await sale(api);
    mp.simulator.faults.enable('responseLost', { times: 1 });
    await expect(refund(10, 'a')).rejects.toThrow('fetch failed');
    expect(payment.body.transaction_amount_refunded).toBe(10);
    expect((await refund(10, 'a')).status).toBe(201);
    expect([payment.body.refunds.length, (await mp.notifications()).length]).toEqual([1, 1]);
  });
});

describe("an order's refund", () => {
  it('is by transaction and amount, or of all that is left, and shows on the payment', async () => {
    const { id, payment } = await sale('orders');
    const transaction = (await mp.orders.get({ id })).transactions!.payments![0]!.id;
    const { api_response, ...part } = await mp.orders.refund({
      id,
      body: { transactions: [{ id: transaction, amount: '15' }] },
    });
    expect([api_response.status, Object.keys(part)]).toEqual([201, ['id', 'status', 'status_detail', 'transactions']]);
    expect(part).toMatchObject({
      status_detail: 'partially_refunded',
      transactions: { refunds: [{ transaction_id: transaction, amount: '15.00', status: 'processed' }] },
    });
    expect(await mp.orders.refund({ id })).toMatchObject({
      status: 'refunded',
      transactions: { refunds: [{ amount: '85.00' }] },
    });
    expect(payment.body).toMatchObject({ status: 'refunded', refunds: [{ amount: 15 }, { amount: 85 }] });
    expect(await mp.notifications()).toEqual(['order.processed', 'order.refunded']);
  });

  it('is repeated for the same key and body, and refused for another body', async () => {
    const { refund } = await sale('orders');
    expect(await refund(10, 'a')).toEqual(await refund(10, 'a'));
    expect(await refund(11, 'a')).toMatchObject({ status: 409, code: 'idempotency_key_already_used' });
  });

  it('is refused when unpaid, for an unknown transaction, and through the Payments API', async () => {
    const unpaid = await mp.orders.create({ body: apiOrder(PIX) });
    expect(await mp.post(`/v1/orders/${unpaid.id}/refund`)).toMatchObject({ status: 409, code: 'cannot_refund_order' });
    const { id, payment } = await sale('orders');
    expect((await mp.post(`/v1/orders/${id}/refund`, { transactions: [{ id: payment.id }] })).status).toBe(404);
    expect((await mp.post(`/v1/orders/${id}/refund`, { amount: 0 })).code).toBe('unsupported_properties');
    expect((await mp.post(`/v1/payments/${payment.id}/refunds`)).message).toContain('belongs to an order');
    expect(payment.body.refunds).toEqual([]);
  });

  it.each<[Fault, number, string]>([
    ['resourceLocked', 423, 'resource_locked'],
    ['idempotencyValidationFailed', 500, 'idempotency_validation_failed'],
    ['orderRefundUnprocessable', 422, 'unprocessable_entity'],
    ['orderPostProcessing', 409, 'post_processing_operation_pending'],
    ['orderMovementsPending', 409, 'movement_operations_pending'],
  ])('succeeds with the same key after %s', async (fault, status, code) => {
    const { payment, refund } = await sale('orders');
    mp.simulator.faults.enable(fault, { times: 2 });
    const results = [await refund(10, 'a'), await refund(10, 'a'), await refund(10, 'a')];
    expect(results).toMatchObject([{ status, code }, { status, code }, { status: 201 }]);
    expect(payment.body.refunds).toHaveLength(1);
  });

  it('can leave the order processed', async () => {
    const { id, payment, refund } = await sale('orders');
    mp.simulator.faults.enable('refundedOrderStaysProcessed', { times: 1 });
    await refund();
    payment.release();
    expect(await mp.stateOf(id)).toBe('processed/refunded');
  });

  it.each([
    ['approved', 'processed', 'refunded/refunded'],
    ['rejected', 'failed', 'processed/accredited'],
  ] as const)('can be processing, and then %s', async (outcome, status, state) => {
    const { id, payment, refund } = await sale('orders');
    mp.simulator.faults.enable('orderRefundProcessing');
    const [started] = (await refund()).body.transactions.refunds;
    expect([started.status, await mp.stateOf(id)]).toEqual(['processing', 'processed/accredited']);
    expect((await mp.orders.get({ id })).transactions!.refunds).toEqual([started]);
    expect(await refund(1)).toMatchObject({ status: 409, code: 'order_refund_already_in_process' });
    payment.finishRefund(outcome);
    expect((await mp.orders.get({ id })).transactions!.refunds).toEqual([{ ...started, status }]);
    expect(await mp.stateOf(id)).toBe(state);
  });
});

describe("a payment's refund", () => {
  it.each([
    [0, 4040],
    ['10', 4041],
  ])('of the amount %j is refused with the cause %i', async (amount, code) => {
    expect(await mp.post(`/v1/payments/${mp.simulator.createPayment().id}/refunds`, { amount })).toMatchObject({
      code,
    });
  });

  it('can be repeated with an empty response', async () => {
    const { payment, refund } = await sale('payments');
    mp.simulator.faults.enable('emptyRepeatedRefund');
    expect([await refund(10, 'a'), await refund(10, 'a')]).toMatchObject([
      { status: 201 },
      { status: 200, body: undefined },
    ]);
    expect(payment.body.refunds).toHaveLength(1);
  });

  it('of a Pix in contingency gets 400, shows only with the header, and completes once', async () => {
    mp.simulator.faults.enable('pixRefundInContingency');
    const payment = mp.simulator.createPayment({ method: 'pix' });
    const path = `/v1/payments/${payment.id}/refunds`;
    const refund = (headers = {}) => mp.post(path, { amount: 60 }, { key: 'a', headers });
    expect([await refund(), await refund()]).toMatchObject([{ status: 400 }, { status: 400 }]);
    const shown = await refund(RENDER);
    expect(shown).toMatchObject({ status: 201, body: { status: 'in_process' } });
    expect((await mp.call('GET', path)).body).toEqual([]);
    expect((await mp.call('GET', path, undefined, { headers: RENDER })).body).toEqual([shown.body]);
    expect((await mp.post(path, { amount: 60 })).code).toBe(2017);
    payment.finishRefund();
    expect(await refund()).toMatchObject({ status: 201, body: { id: shown.body.id, status: 'approved' } });
    expect(payment.body.transaction_amount_refunded).toBe(60);
    expect(() => payment.finishRefund()).toThrow('no refund in process');
    expect((await (await sale('payments')).refund()).body.status).toBe('approved');
  });
});
