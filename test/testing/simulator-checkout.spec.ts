import { MercadoPagoConfig, Payment, PaymentRefund, Preference } from 'mercadopago';
import { AppConfig } from 'mercadopago/dist/utils/config/index.js';
import { redirectSdk } from '../../src/testing/sdk.js';
import { type Fields, Simulator } from '../../src/testing/simulator/index.js';
import { until } from '../support/until.js';

const KETTLE = { id: 'kettle', title: 'Kettle', quantity: 1, unit_price: 149.9 };
const CARD = { transaction_amount: 100, token: 'any', payer: { email: 'buyer@example.com' } };

let simulator: Simulator;
/** A second simulator, only because it records requests. */
let receiver: Simulator;

beforeEach(async () => {
  receiver = await Simulator.start();
  receiver.intercept = () => ({ status: 200 });
  simulator = await Simulator.start({ webhookUrl: `${receiver.url}/panel`, urlKey: 'never-added' });
  redirectSdk(AppConfig, simulator.url);
});
afterEach(async () => {
  await notifications();
  await Promise.all([simulator.stop(), receiver.stop()]);
});

const config = (idempotencyKey?: string, accessToken = simulator.accessToken) =>
  new MercadoPagoConfig({ accessToken, options: { idempotencyKey } });
const prefer = (fields: Fields = {}, key?: string) =>
  new Preference(config(key)).create({ body: { items: [KETTLE], ...fields } });
const charge = (fields: Fields = {}, key?: string) => new Payment(config(key)).create({ body: { ...CARD, ...fields } });
const submit = (url: string, form: string) => fetch(url, { method: 'POST', body: form, redirect: 'manual' });

async function notifications() {
  await until(() => simulator.world.outbox.watchIdle()());
  return receiver.calls.map(({ path, query }) => ({ path, ...query }));
}

describe('a preference', () => {
  it('is paid for the exact sum of its items and shipping, with its reference and metadata', async () => {
    const items = [{ ...KETTLE, unit_price: 0.1, quantity: 3 }, KETTLE];
    const { init_point } = await prefer({ items, shipments: { cost: 9 }, external_reference: 'a', metadata: { b: 1 } });
    expect(simulator.pay(init_point!).body).toMatchObject({
      status: 'approved',
      transaction_amount: 150.2,
      shipping_amount: 9,
      external_reference: 'a',
      metadata: { b: 1 },
    });
    expect(await notifications()).toEqual([]);
  });

  it('is found by its id and its reference, by its own seller only', async () => {
    const { id } = await prefer({ external_reference: 'a' });
    await prefer({ external_reference: 'b' });
    const preferences = new Preference(config());
    expect(await preferences.get({ preferenceId: id! })).toMatchObject({ id, external_reference: 'a' });
    expect(await preferences.search({ options: { external_reference: 'a' } })).toMatchObject({ elements: [{ id }] });
    const other = new Preference(config(undefined, simulator.addSeller().accessToken));
    await expect(other.get({ preferenceId: id! })).rejects.toMatchObject({ status: 404 });
  });

  it.each([
    ['approved', 'success', 'approved'],
    ['rejected', 'failure', 'rejected'],
    ['pending', 'pending', 'in_process'],
  ])('returns a buyer who chose %s to the %s URL', async (choice, name, status) => {
    const back_urls = { [name]: `${receiver.url}/${name}?own=1` };
    const { id, init_point } = await prefer({ back_urls, external_reference: 'a&b ç' });
    const url = new URL((await submit(init_point!, `status=${choice}&method=card`)).headers.get('location')!);
    const query = Object.fromEntries(url.searchParams);
    expect(url.pathname).toBe(`/${name}`);
    expect(query).toMatchObject({ own: '1', status, external_reference: 'a&b ç', preference_id: id });
    expect(await notifications()).toEqual([{ path: '/panel', type: 'payment', 'data.id': query.payment_id }]);
  });

  it('shows its text as text', async () => {
    const { init_point } = await prefer({ items: [{ ...KETTLE, title: '<i>' }], external_reference: '<i>' });
    const html = await (await fetch(init_point!)).text();
    expect([html.includes('<i>'), html.split('&#60;i&#62;').length - 1]).toEqual([false, 2]);
  });

  it('cannot be paid after it expires, with Pix outside Brazil, or with an unknown choice', async () => {
    const expired = await prefer({ expires: true, expiration_date_to: '2020-01-01T00:00:00Z' });
    const pesos = await prefer({ items: [{ ...KETTLE, currency_id: 'ARS' }] });
    expect((await submit(expired.init_point!, 'status=approved&method=card')).status).toBe(400);
    expect((await submit(pesos.init_point!, 'status=approved&method=pix')).status).toBe(400);
    expect((await submit(pesos.init_point!, 'status=refunded&method=card')).status).toBe(400);
    expect((await new Payment(config()).search()).results).toEqual([]);
    expect(simulator.pay(pesos.id!).body.currency_id).toBe('ARS');
  });

  it.each<[Fields, string]>([
    [{ items: [] }, 'items must be a list'],
    [{ items: [{ ...KETTLE, unit_price: '10' }] }, 'items[0].unit_price must be a number'],
    [{ items: [{ ...KETTLE, unit_price: 0.1 * 3 }] }, 'more decimals'],
    [{ items: [{ ...KETTLE, quantity: 0 }] }, 'items[0].quantity'],
    [{ items: ['BRL', 'ARS'].map((currency_id) => ({ ...KETTLE, currency_id })) }, 'the same currency_id'],
    [{ items: [{ ...KETTLE, currency_id: 'EUR' }] }, 'No account is in EUR'],
    [{ back_urls: { success: '/thanks' } }, 'back_urls.success must be an http'],
    [{ auto_return: 'approved' }, 'needs back_urls.success'],
    [{ external_reference: 7 }, 'external_reference must be a string'],
  ])('is refused for %j', async (fields, message) => {
    await expect(prefer(fields)).rejects.toMatchObject({ status: 400, message: expect.stringContaining(message) });
  });
});

describe('a payment made through the API', () => {
  it.each<[Fields, string, string]>([
    [{}, 'approved', 'accredited'],
    [{ token: 'FUND' }, 'rejected', 'cc_rejected_insufficient_amount'],
    [{ token: 'CONT' }, 'in_process', 'pending_contingency'],
    [{ capture: false }, 'authorized', 'pending_capture'],
  ])('by card with %j is %s, and a search finds it', async (fields, status, status_detail) => {
    const { id } = await charge({ ...fields, external_reference: 'a' });
    const { results } = await new Payment(config()).search({ options: { external_reference: 'a' } });
    expect(results).toMatchObject([{ id, status, status_detail }]);
  });

  it('by Pix is pending until its page approves it, once', async () => {
    const pix = await charge({ payment_method_id: 'pix', token: undefined });
    const page = pix.point_of_interaction!.transaction_data!.ticket_url!;
    expect(pix.status).toBe('pending');
    expect((await submit(page, 'status=approved')).status).toBe(303);
    expect((await submit(page, 'status=rejected')).status).toBe(400);
    expect(simulator.payment(pix.id!).body).toMatchObject({ status: 'approved', payment_type_id: 'bank_transfer' });
    expect(await notifications()).toHaveLength(2);
  });

  it('is refunded in parts, by its own seller, and never for more than is left', async () => {
    const payment_id = (await charge()).id!;
    const refunds = new PaymentRefund(config());
    const other = new PaymentRefund(config(undefined, simulator.addSeller().accessToken));
    await expect(other.total({ payment_id })).rejects.toMatchObject({ status: 404 });
    const first = await refunds.create({ payment_id, body: { amount: 30 } });
    await expect(refunds.create({ payment_id, body: { amount: 70.01 } })).rejects.toMatchObject({ status: 400 });
    expect(await refunds.total({ payment_id })).toMatchObject({ amount: 70 });
    await expect(refunds.total({ payment_id })).rejects.toMatchObject({ status: 400 });
    expect(await refunds.list({ payment_id })).toHaveLength(2);
    expect(await refunds.get({ payment_id, refund_id: first.id! })).toMatchObject({ amount: 30 });
    expect(await notifications()).toHaveLength(3);
  });

  it.each<[Fields, string]>([
    [{ token: undefined }, 'token is required'],
    [{ payer: {} }, 'payer.email is required'],
    [{ transaction_amount: -1 }, 'transaction_amount must be a number above zero'],
  ])('is refused for %j', async (fields, message) => {
    await expect(charge(fields)).rejects.toMatchObject({ status: 400, message: expect.stringContaining(message) });
  });
});

describe('an idempotency key', () => {
  it('makes one preference, payment or refund, and one notification', async () => {
    expect((await prefer({}, 'a')).id).toBe((await prefer({}, 'a')).id);
    const [first, second] = await Promise.all([charge({}, 'b'), charge({}, 'b')]);
    expect(second.id).toBe(first.id);
    const refund = () => new PaymentRefund(config('c')).create({ payment_id: first.id!, body: { amount: 1 } });
    expect((await refund()).id).toBe((await refund()).id);
    expect(simulator.payment(first.id!).body.transaction_amount_refunded).toBe(1);
    expect(await notifications()).toHaveLength(2);
  });

  it("is one seller's, and is not used up by a refusal", async () => {
    await expect(charge({ payer: {} }, 'a')).rejects.toMatchObject({ status: 400 });
    const other = await new Payment(config('a', simulator.addSeller().accessToken)).create({ body: CARD });
    expect((await charge({}, 'a')).id).not.toBe(other.id);
  });

  it('is required for a payment', async () => {
    const headers = { authorization: `Bearer ${simulator.accessToken}` };
    const response = await fetch(`${simulator.url}/v1/payments`, { method: 'POST', headers, body: '{}' });
    expect(await response.json()).toMatchObject({ status: 400, message: expect.stringContaining('X-Idempotency-Key') });
  });
});

describe('a notification_url', () => {
  it('gets a webhook and an IPN, with no key added', async () => {
    const id = String((await charge({ notification_url: `${receiver.url}/own` })).id);
    expect(new Set(await notifications())).toEqual(
      new Set([
        { path: '/own', type: 'payment', 'data.id': id },
        { path: '/own', topic: 'payment', id },
      ]),
    );
  });

  it("of a preference gets its payment's refund too, on the channel that source_news names", async () => {
    const { id } = await prefer({ notification_url: `${receiver.url}/own?source_news=webhooks` });
    await new PaymentRefund(config()).total({ payment_id: simulator.pay(id!).id });
    expect(await notifications()).toMatchObject([{ path: '/own', type: 'payment' }]);
  });

  it('whose host is not a loopback name is replaced by the webhook URL', async () => {
    // The receiver itself, under an address that the simulator does not take for loopback.
    const host = receiver.url.replace('127.0.0.1', '[::ffff:127.0.0.1]');
    await charge({ notification_url: `${host}/own?source_news=ipn&key=k` });
    expect(await notifications()).toMatchObject([{ path: '/panel', topic: 'payment', key: 'k' }]);
  });
});
