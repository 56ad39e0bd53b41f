import type { INestApplication } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { AppConfig } from 'mercadopago/dist/utils/config/index.js';
import { Receivables, Refunds } from 'recibo';
import { TestKit } from 'recibo/testing';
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
const returnPage = async (reference: string) => (await fetch(`${kit.url}/return/${reference}`)).text();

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

  it('ships when it is overpaid, and its excess is refunded', async () => {
    const { reference } = await orderKettle();
    const payment = kit.simulator.createPayment({ reference, amount: '150.00' });
    await kit.deliver(payment);
    expect(await statusOf(reference)).toBe('shipping');
    expect(payment.body.refunds).toMatchObject([{ amount: 0.1 }]);
  });

  it("keeps shipping after a refund of 1.00, whether it was requested or made in Mercado Pago's panel", async () => {
    const { reference } = await orderKettle();
    const payment = kit.simulator.createPayment({ reference, amount: '149.90' });
    await kit.deliver(payment);
    await app.get(Refunds).request(reference, { key: `scratch-${reference}`, amount: '1.00' });
    await kit.settle();
    expect(await returnPage(reference)).toContain('Your order is paid. We have refunded 1.00 BRL.');
    await kit.deliver(payment.refund('1.00'));
    expect(await returnPage(reference)).toContain('Your order was paid. We have refunded 2.00 BRL. Do not pay again.');
    expect(await statusOf(reference)).toBe('shipping');
  });

  it('is refunded before its notification arrives, and gets 409 before it is paid', async () => {
    const { reference, checkoutUrl } = await orderKettle();
    expect(await call(`/orders/${reference}/refund`, {})).toMatchObject({ statusCode: 409 });
    const payment = kit.simulator.pay(checkoutUrl);
    expect(await call(`/orders/${reference}/refund`, {})).toMatchObject({ status: 'pending', amount: '149.90' });
    await kit.settle();
    expect(payment.body.status).toBe('refunded');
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

describe('the return page', () => {
  it('asks the buyer to complete a pending Pix, and links onward', async () => {
    const { reference, checkoutUrl } = await orderKettle();
    kit.simulator.pay(checkoutUrl, { method: 'pix', status: 'pending' });
    const html = await returnPage(reference);
    for (const part of ['We are waiting for your payment', 'href="/"', 'name="viewport"']) expect(html).toContain(part);
  });

  it('says that a cancelled order which was paid is refunded', async () => {
    const { reference } = await orderKettle();
    await fetch(`${kit.url}/orders/${reference}`, { method: 'DELETE' });
    await kit.settle();
    kit.simulator.createPayment({ reference, amount: '149.90' });
    // Otherwise the refund could finish before the page is written.
    await call('/admin/v1/handlers/refund-excess/pause', {});
    const beforeRefund = await returnPage(reference);
    await call('/admin/v1/handlers/refund-excess/resume', {});
    expect(beforeRefund).toContain('Your order was cancelled. We will refund your 149.90 BRL.');
    await kit.settle();
    expect(await returnPage(reference)).toContain('Your order was cancelled. We have refunded 149.90 BRL.');
  });

  it('shows a failure as a page', async () => {
    const { reference } = await orderKettle();
    kit.simulator.intercept = () => ({ status: 500 });
    const html = await returnPage(reference).finally(() => (kit.simulator.intercept = undefined));
    expect(html).toMatch(/^<!doctype.*We cannot check your order now.*href="\/"/);
    expect(await returnPage('unknown')).toMatch(/^<!doctype.*We cannot find that order/);
  });
});

it('gets a statement from the simulator', () => {
  const payment = kit.simulator.createPayment({ amount: '149.90' }).release();
  const csv = kit.simulator.account().withdraw('100.00').statement();
  expect(csv).toContain(payment.id);
});

it('stops an order that is not paid in three days', async () => {
  const { reference } = await orderKettle();
  await kit.advance({ days: 3, minutes: 1 });
  expect(await statusOf(reference)).toBe('stopped');
});
