import { Order, Payment, Preference } from 'mercadopago';
import { DAY, HOUR, MINUTE } from '../../src/platform/values/time.js';
import type { Fields } from '../../src/testing/simulator/index.js';
import {
  apiOrder,
  BOLETO_PAYER,
  CARD_PAYMENT,
  PIX_PAYMENT,
  PREFERENCE,
  PRO_ORDER,
  SimulatorBench,
} from './simulator-support.js';

const mp = new SimulatorBench();
const hold = async () => (await mp.payments.create({ body: { ...CARD_PAYMENT, capture: false } })).id!;
const inAnHour = () => new Date(Date.now() + HOUR).toISOString();

describe('a held payment', () => {
  it.each([
    [undefined, 100, 95.01],
    [40, 40, 38],
  ])('is captured once for %s, with the fee of that amount', async (transaction_amount, amount, net) => {
    const id = await hold();
    await expect(mp.payments.capture({ id, transaction_amount: 100.01 })).rejects.toMatchObject({ status: 400 });
    expect(await mp.payments.capture({ id, transaction_amount })).toMatchObject({
      status: 'approved',
      captured: true,
      transaction_amount: amount,
      transaction_details: { total_paid_amount: amount, net_received_amount: net },
    });
    await expect(mp.payments.capture({ id })).rejects.toMatchObject({ status: 400 });
    await expect(mp.payments.cancel({ id })).rejects.toMatchObject({ causes: [{ code: 2018 }] });
    expect(await mp.notifications()).toEqual(['payment.created', 'payment.updated']);
  });

  it('is cancelled by the seller, or expires after a week', async () => {
    const [cancelled, forgotten] = [await hold(), await hold()];
    expect(await mp.payments.cancel({ id: cancelled })).toMatchObject({
      status: 'cancelled',
      status_detail: 'by_collector',
    });
    mp.advance(7 * DAY);
    expect(await mp.payments.get({ id: forgotten })).toMatchObject({ status: 'cancelled', status_detail: 'expired' });
  });

  it.each<[Fields, string]>([
    [{}, 'must have capture: true or status: cancelled'],
    [{ status: 'approved' }, 'status must be cancelled'],
    [{ capture: true, status: 'cancelled' }, 'status is not supported'],
    [{ date_of_expiration: '2099-01-01T00:00:00Z' }, 'date_of_expiration is not supported'],
  ])('refuses the update %j', async (body, message) => {
    expect((await mp.call('PUT', `/v1/payments/${await hold()}`, body)).message).toContain(message);
  });
});

describe('a pending payment', () => {
  it('expires at its date_of_expiration, unless it was paid', async () => {
    const body = { ...PIX_PAYMENT, date_of_expiration: inAnHour() };
    const [unpaid, paid] = [await mp.payments.create({ body }), await mp.payments.create({ body })];
    expect(Date.parse(unpaid.date_of_expiration!)).toBe(Date.parse(body.date_of_expiration));
    mp.advance(59 * MINUTE);
    mp.simulator.payment(paid.id!).approve();
    expect([mp.simulator.payment(unpaid.id!).body.status, (await mp.notifications()).length]).toEqual(['pending', 2]);
    mp.advance(MINUTE);
    expect(await mp.payments.get({ id: unpaid.id! })).toMatchObject({ status: 'cancelled', status_detail: 'expired' });
    expect(await mp.notifications()).toEqual(['payment.updated']);
  });

  it("of a preference expires at the preference's date_of_expiration", async () => {
    const { id } = await new Preference(mp.config()).create({
      body: { ...PREFERENCE, date_of_expiration: inAnHour() },
    });
    const payment = mp.simulator.pay(id!, { method: 'boleto', status: 'pending' });
    mp.advance(HOUR);
    expect(payment.body.status_detail).toBe('expired');
    expect(() => mp.simulator.pay(id!, { method: 'pix' })).toThrow('has passed');
  });

  it.each([
    ['bolbradesco', 'BRL'],
    ['oxxo', 'MXN'],
    ['rapipago', 'ARS'],
  ])('by %s is a ticket in %s, which can be cancelled', async (payment_method_id, currency_id) => {
    const payments = new Payment(mp.config(mp.simulator.addSeller({ currency: currency_id }).accessToken));
    const ticket = await payments.create({ body: { transaction_amount: 100, payment_method_id, payer: BOLETO_PAYER } });
    expect(ticket).toMatchObject({ status: 'pending', payment_method_id, payment_type_id: 'ticket', currency_id });
    expect(await (await fetch(ticket.transaction_details!.external_resource_url!)).text()).toContain('Status: pending');
    await expect(payments.capture({ id: ticket.id! })).rejects.toMatchObject({ status: 400 });
    expect((await payments.cancel({ id: ticket.id! })).status).toBe('cancelled');
  });

  it('is rejected instead in binary mode', async () => {
    const { id } = await new Preference(mp.config()).create({ body: { ...PREFERENCE, binary_mode: true } });
    const direct = await mp.payments.create({ body: { ...CARD_PAYMENT, token: 'CONT', binary_mode: true } });
    expect([mp.simulator.pay(id!, { status: 'pending' }).body.status, direct.status]).toEqual(['rejected', 'rejected']);
  });
});

describe('a commission', () => {
  const sales = {
    payment: async (token: string) => {
      const { id } = await new Payment(mp.config(token)).create({ body: { ...CARD_PAYMENT, application_fee: 10 } });
      return mp.simulator.payment(id!);
    },
    preference: async (token: string) => {
      const { id } = await new Preference(mp.config(token)).create({ body: { ...PREFERENCE, marketplace_fee: 10 } });
      return mp.simulator.pay(id!);
    },
    'Checkout Pro order': async (token: string) => {
      const { id } = await new Order(mp.config(token)).create({ body: { ...PRO_ORDER, marketplace_fee: '10.00' } });
      return mp.simulator.pay(id!);
    },
    'Checkout API order': async (token: string) => {
      const { id } = await new Order(mp.config(token)).create({ body: { ...apiOrder(), marketplace_fee: '10.00' } });
      return mp.simulator.order(id!).payments[0]!;
    },
  };

  it.each(Object.entries(sales))("on a %s leaves the seller's net, and returns with refunds", async (_name, sell) => {
    const payment = await sell(mp.simulator.addSeller().accessToken);
    const commission = () => payment.body.charges_details.find(({ name }) => name === 'third_payment');
    const fees = [{ type: 'mercadopago_fee' }, { type: 'application_fee', amount: 10, fee_payer: 'collector' }];
    expect(payment.body).toMatchObject({
      marketplace_owner: Number(mp.simulator.sellerId),
      transaction_details: { net_received_amount: 85.01 },
      fee_details: fees,
    });
    payment.refund('25');
    expect(commission()).toMatchObject({
      accounts: { from: 'collector', to: 'marketplace_owner' },
      amounts: { original: 10, refunded: 2.5 },
    });
    expect(payment.refund().body.fee_details).toMatchObject(fees);
    expect(commission()!.amounts.refunded).toBe(10);
  });

  it.each<[string, Fields, number | string]>([
    ['/v1/payments', { ...CARD_PAYMENT, application_fee: 10 }, 2059],
    ['/checkout/preferences', { ...PREFERENCE, marketplace_fee: 10 }, 2059],
    ['/v1/orders', { ...PRO_ORDER, marketplace_fee: '10.00' }, 'marketplace_not_valid'],
  ])("is refused on %s for the application's own account", async (path, body, code) => {
    expect(await mp.post(path, body)).toMatchObject({ status: 400, code });
  });

  it('must be less than the amount, also after a partial capture', async () => {
    const payments = new Payment(mp.config(mp.simulator.addSeller().accessToken));
    const create = (application_fee: number) =>
      payments.create({ body: { ...CARD_PAYMENT, capture: false, application_fee } });
    await expect(create(100)).rejects.toThrow('application_fee must be less');
    await expect(payments.capture({ id: (await create(10)).id!, transaction_amount: 10 })).rejects.toThrow(
      'application_fee',
    );
  });
});

test('a search that lags shows each payment as it was, and a fetch by id does not lag', async () => {
  const statuses = async () => (await mp.payments.search()).results!.map(({ status }) => status);
  mp.simulator.searchLagMs = DAY;
  const old = mp.simulator.createPayment({ at: new Date(Date.now() - 2 * DAY) }).refund();
  mp.simulator.createPayment({ status: 'pending' });
  expect([await statuses(), (await mp.payments.get({ id: old.id })).status]).toEqual([['approved'], 'refunded']);
  mp.advance(DAY);
  expect(await statuses()).toEqual(['refunded', 'pending']);
});
