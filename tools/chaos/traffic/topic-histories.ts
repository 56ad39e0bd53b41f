// The histories of resources other than payments.
import type { SimulatedPayment } from '../../../src/testing/simulator/index.js';
import type { Scene } from './scene.js';

/** A purchase that is paid through an order of the Orders API. */
export async function qrOrder(scene: Scene): Promise<void> {
  const { simulator, dice, sellerId, reference, currency } = scene;
  const price = scene.price();
  await scene.declare(price);
  const order = simulator.createOrder({ sellerId, reference, currency, amount: scene.amount(price) });
  scene.publish('order', order);
  await scene.wait();
  const payment = scene.pay(price, { status: 'pending', method: 'pix' });
  scene.publish('order', order.update({ payments: [payment] }));

  const endings = [['approve'], ['approve'], ['approve', 'refund'], ['reject'], ['cancel']] as const;
  for (const change of dice.pick(endings)) {
    await scene.wait();
    scene.publish('payment', payment[change]());
    scene.publish('order', order.update());
  }
}

/** Only its order is notified. Neither names the other, so its payment is found only by the search, which lags. */
export async function onlineOrder(scene: Scene): Promise<void> {
  const { simulator, dice, sellerId, reference, currency } = scene;
  const price = scene.price();
  await scene.declare(price);
  const terms = { sellerId, reference, currency, amount: scene.amount(price) };
  const order = scene.publish('order', simulator.createOrder({ ...terms, type: 'online' }));
  await scene.wait();
  const payment = simulator.createPayment({ ...terms, status: dice.pick(['pending', 'authorized']) });
  const publish = (): void => {
    scene.publishSilently('payment', payment);
    scene.publish('order', order.update({ payments: [payment] }));
  };
  publish();

  const paid = [[], [], [], ['refund'], ['chargeBack', 'loseDispute'], ['chargeBack', 'winDispute']] as const;
  for (const change of dice.chance(80)
    ? (['approve', ...dice.pick(paid)] as const)
    : [dice.pick(['reject', 'cancel'] as const)]) {
    await scene.wait();
    payment[change]();
    publish();
  }
}

/** Its notifications name no seller, so Recibo has to find whose it is. */
export async function subscriptionWithInvoice(scene: Scene): Promise<void> {
  const { simulator, dice, currency, sellerId } = scene;
  const price = scene.price();
  const terms = { sellerId, currency, amount: scene.amount(price) };
  const charge = (status: string): SimulatedPayment =>
    simulator.createPayment({ ...terms, reference: scene.reference, status, operationType: 'recurring_payment' });

  const subscription = scene.publish('subscription', simulator.createSubscription({ ...terms, status: 'pending' }));
  await scene.wait();
  scene.publish('subscription', subscription.update({ status: 'authorized' }));
  const invoice = scene.publish('invoice', simulator.createInvoice({ ...terms, subscription }));
  for (const [index, status] of dice.pick([['approved'], ['rejected', 'approved'], ['rejected']]).entries()) {
    await scene.wait();
    const payment = charge(status);
    invoice.update({ payment, retryAttempt: index + 1 });
    scene.publish('payment', payment);
    scene.publish('invoice', invoice);
  }
  for (const status of dice.pick([[], ['paused'], ['paused', 'authorized'], ['cancelled']])) {
    await scene.wait();
    scene.publish('subscription', subscription.update({ status }));
  }
}
