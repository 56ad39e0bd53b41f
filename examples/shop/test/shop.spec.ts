import type { INestApplication } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { AppConfig } from 'mercadopago/dist/utils/config/index.js';
import { Receivables } from 'recibo';
import { TestKit } from 'recibo/testing';
import { DataSource } from 'typeorm';
import { AppModule } from '../src/app.module.js';
import type { PlacedOrder } from '../src/orders/checkout.js';
import type { Order } from '../src/orders/order.entity.js';

let kit: TestKit;
let app: INestApplication;

beforeAll(async () => {
  kit = await TestKit.start();
  kit.redirectSdk(AppConfig);
  const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
  app = await kit.attach(module.createNestApplication());
});

afterAll(() => kit.stop());

async function call<Answer>(path: string, body?: object): Promise<Answer> {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${kit.options.adminToken}` };
  const response = await fetch(kit.url + path, {
    headers,
    ...(body && { method: 'POST', body: JSON.stringify(body) }),
  });
  return (await response.json()) as Answer;
}

const orderKettle = () => call<PlacedOrder>('/orders', { product: 'kettle' });
const statusOf = async (reference: string) => (await call<Order>(`/orders/${reference}`)).status;

describe('an order', () => {
  it('ships once it is paid', async () => {
    const { reference, checkoutUrl } = await orderKettle();
    await kit.deliver(kit.simulator.pay(checkoutUrl));
    expect(await statusOf(reference)).toBe('shipping');
  });

  it('ships and is refunded while the search for its payment lags by a day', async () => {
    const { reference, checkoutUrl } = await orderKettle();
    kit.simulator.searchLagMs = 86_400_000;
    await kit.deliver(kit.simulator.pay(checkoutUrl));
    expect(await statusOf(reference)).toBe('shipping');
    await call(`/orders/${reference}/refund`, {});
    await kit.settle();
    expect(await app.get(Receivables).get(reference)).toMatchObject({ status: 'reversed', paymentIds: [] });
    kit.simulator.searchLagMs = 0;
  });

  it('is paid on the return page, before any notification', async () => {
    const { reference, checkoutUrl } = await orderKettle();
    kit.simulator.pay(checkoutUrl, { method: 'pix' });
    expect(await (await fetch(`${kit.url}/return/${reference}`)).text()).toContain('Your order is paid');
    await kit.settle();
    expect(await statusOf(reference)).toBe('shipping');
  });

  it('is not paid because the return URL says so', async () => {
    const { reference } = await orderKettle();
    expect(await (await fetch(`${kit.url}/return/${reference}?status=approved`)).text()).toContain('not paid');
  });

  it('is recalled when the shop refunds it', async () => {
    const { reference, checkoutUrl } = await orderKettle();
    await kit.deliver(kit.simulator.pay(checkoutUrl));
    await call(`/orders/${reference}/refund`, {});
    await kit.settle();
    expect(await statusOf(reference)).toBe('recalled');
  });

  it.each([{ amount: '0.01' }, { amount: '149.90', currency: 'ARS' }, { amount: '149.90', liveMode: false }])(
    'does not ship for %j',
    async (payment) => {
      const { reference } = await orderKettle();
      await kit.deliver(kit.simulator.createPayment({ reference, ...payment }));
      expect(await statusOf(reference)).toBe('awaiting_payment');
    },
  );

  it('ships when two cards share the total', async () => {
    const { reference } = await orderKettle();
    await kit.deliver(kit.simulator.createPayment({ reference, amount: '100.00' }));
    await kit.deliver(kit.simulator.createPayment({ reference, amount: '49.90' }));
    expect(await statusOf(reference)).toBe('shipping');
  });

  it('ships when it is overpaid', async () => {
    const { reference } = await orderKettle();
    await kit.deliver(kit.simulator.createPayment({ reference, amount: '150.00' }));
    expect(await statusOf(reference)).toBe('shipping');
  });

  it('does not ship when its boleto is paid after its cancellation', async () => {
    const { reference } = await orderKettle();
    await fetch(`${kit.url}/orders/${reference}`, { method: 'DELETE' });
    await kit.deliver(kit.simulator.createPayment({ reference, amount: '149.90' }));
    expect(await statusOf(reference)).toBe('stopped');
  });

  it('cannot be cancelled once it is paid', async () => {
    const { reference } = await orderKettle();
    await kit.deliver(kit.simulator.createPayment({ reference, amount: '149.90' }));
    expect((await fetch(`${kit.url}/orders/${reference}`, { method: 'DELETE' })).status).toBe(409);
    expect(await statusOf(reference)).toBe('shipping');
  });

  it('does not ship when it is refunded before the handler runs, and ships when it is paid again', async () => {
    const { reference } = await orderKettle();
    const payment = kit.simulator.createPayment({ reference, amount: '149.90' });
    await call('/admin/v1/handlers/ship-order/pause', {});
    await kit.deliver(payment, { expectFailure: 'ship-order' });
    await kit.deliver(payment.refund(), { expectFailure: 'ship-order' });
    await call('/admin/v1/handlers/ship-order/resume', {});
    await kit.deliver(payment);
    expect(await statusOf(reference)).toBe('stopped');
    await kit.deliver(kit.simulator.createPayment({ reference, amount: '149.90' }));
    expect(await statusOf(reference)).toBe('shipping');
  });

  it('does not ship again when it is refunded after shipping, and paid again', async () => {
    const { reference } = await orderKettle();
    const payment = kit.simulator.createPayment({ reference, amount: '149.90' });
    await kit.deliver(payment);
    await kit.deliver(payment.refund());
    await kit.deliver(kit.simulator.createPayment({ reference, amount: '149.90' }));
    expect(await statusOf(reference)).toBe('recalled');
  });

  it('is recalled on a fraud alert after the payment', async () => {
    const { reference } = await orderKettle();
    const payment = kit.simulator.createPayment({ reference, amount: '149.90' });
    await kit.deliver(payment);
    await kit.deliver(kit.simulator.fraudAlert(payment));
    expect(await statusOf(reference)).toBe('recalled');
  });

  it('stays stopped when the payment comes after the fraud alert', async () => {
    const { reference } = await orderKettle();
    const payment = kit.simulator.createPayment({ reference, amount: '149.90', status: 'pending' });
    await kit.deliver(kit.simulator.fraudAlert(payment));
    await kit.deliver(payment.approve());
    expect(await app.get(Receivables).get(reference)).toMatchObject({ status: 'paid' });
    expect(await statusOf(reference)).toBe('stopped');
  });

  it('that is paid and missing fails loudly', async () => {
    await app.get(Receivables).declare('lost', { amount: '39.00', currency: 'BRL' });
    const payment = kit.simulator.createPayment({ reference: 'lost', amount: '39.00' });
    const [failure] = await kit.deliver(payment, { expectFailure: 'ship-order' });
    expect(failure.reason).toBe('There is no order lost');
  });
});

it('gets a statement from the simulator', () => {
  const payment = kit.simulator.createPayment({ amount: '149.90' }).release();
  const csv = kit.simulator.account().withdraw('100.00').statement();
  expect(csv).toContain(payment.id);
});

describe('a payout', () => {
  async function announce(id: string, status: string, amount: number): Promise<void> {
    kit.simulator.put(`/v1/payouts/${id}`, { id, status, amount, currency_id: 'BRL' });
    await kit.deliver({ type: 'payout', id });
  }

  it('counts once it is sent, and only once', async () => {
    await announce('1', 'scheduled', 999);
    await announce('2', 'sent', 0.1);
    await announce('3', 'scheduled', 0.2);
    await announce('3', 'sent', 0.2);
    await announce('3', 'sent', 0.2);
    expect(await app.get(DataSource).query('TABLE payout_totals')).toEqual([{ currency: 'BRL', total: '0.30' }]);
  });

  it('shows in the admin API', async () => {
    await announce('4', 'scheduled', 80);
    expect(await call('/admin/v1/payouts/4')).toMatchObject({ status: 'scheduled', amount: '80.00' });
  });
});
