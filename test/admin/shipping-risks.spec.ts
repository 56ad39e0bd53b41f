import { PaymentApproved, PaymentPending } from '../../src/index.js';
import { useReleases } from '../support/releases-side-by-side.js';
import { useShippingShop } from '../support/shipping-shop.js';

const startShop = useShippingShop();
const stage = useReleases();

test('the dead deliveries of refunded, cancelled, disputed and flagged orders are named, and no other', async () => {
  const { recibo, mp, sellUnshipped } = await startShop();
  await sellUnshipped('good');
  await recibo.deliver((await sellUnshipped('refunded')).refund());
  await recibo.deliver((await sellUnshipped('disputed')).mediate());
  await recibo.deliver(mp.fraudAlert(await sellUnshipped('flagged')));
  await sellUnshipped('cancelled');
  await recibo.admin('receivables/cancelled', { method: 'DELETE' });

  const { count, orders } = await recibo.admin('shipping-risks/deliveries?handler=ship&status=dead');
  expect(count).toBe(4);
  expect(orders).toEqual(
    expect.arrayContaining([
      { reference: 'refunded', risks: ['reversed'] },
      { reference: 'disputed', risks: ['disputed'] },
      { reference: 'flagged', risks: ['fraud_alert'] },
      { reference: 'cancelled', risks: ['cancelled'] },
    ]),
  );
  const [good] = await recibo.list('handlers/ship/deliveries', { resourceId: 'good' });
  expect(await recibo.admin(`shipping-risks/deliveries?handler=ship&id=${good.id}`)).toEqual({ count: 0, orders: [] });
  expect((await recibo.request('shipping-risks/deliveries?handler=ship')).status).toBe(400);
});

test('a delivery that ships nothing has the risks of those that wait for it', async () => {
  const recibo = await stage.start([PaymentPending, PaymentApproved]);
  await recibo.admin('handlers/orders/pause', { method: 'POST' });
  const payment = stage.mp.createPayment({ status: 'pending', reference: 'cart' });
  await recibo.deliver(payment);
  await recibo.deliver(payment.approve().refund());
  const [approved, pending] = await recibo.list('handlers/orders/deliveries');
  const risks = async (query: string) =>
    (await recibo.admin(`shipping-risks/deliveries?handler=orders&${query}`)).orders;

  for (const query of [`id=${pending.id}`, `after=${pending.id}`, 'status=pending']) {
    expect(await risks(query)).toEqual([{ reference: 'cart', risks: ['refunded'] }]);
  }
  expect(await risks(`after=${approved.id}`)).toEqual([]);
});

test("the status tells a paused handler's wait from a seller's", async () => {
  const { recibo, sell } = await startShop();
  await recibo.admin('handlers/ship/pause', { method: 'POST' });
  await sell('order');
  expect(await recibo.admin('status')).toMatchObject({
    waiting: 1,
    waitingForSeller: 0,
    waitingForHandlers: [{ name: 'ship', backlog: 1 }],
  });
});
