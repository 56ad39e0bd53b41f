// The ways in which a purchase is paid, or only seems to be.
import { pause } from '../waiting.js';
import { playPaymentLife } from './payment-life.js';
import type { Scene } from './scene.js';

export async function paidAtOnce(scene: Scene): Promise<void> {
  const price = scene.price();
  await scene.declare(price);
  scene.pay(price);
}

/** The purchase may be declared after its money has come. */
export async function onePayment(scene: Scene): Promise<void> {
  const price = scene.price();
  if (scene.dice.chance(25)) await playPaymentLife(scene, price).then(() => scene.declare(price));
  else await scene.declare(price).then(() => playPaymentLife(scene, price));
}

export async function rejected(scene: Scene): Promise<void> {
  const price = scene.price();
  await scene.declare(price);
  scene.pay(price, { status: 'rejected' });
  await scene.wait();
  if (scene.dice.chance(50)) scene.pay(price);
}

/** The second payment completes the price, falls short by the smallest unit, or pays the whole price again. */
export async function twoPayments(scene: Scene): Promise<void> {
  const [price, part] = [scene.price(), scene.dice.between(1000, 4000)];
  await scene.declare(price);
  scene.pay(part);
  await scene.wait();
  scene.pay(scene.dice.pick([price - part, price - part - 1, price]));
}

export async function refundedAndPaidAgain(scene: Scene): Promise<void> {
  const price = scene.price();
  await scene.declare(price);
  const first = scene.pay(price);
  await scene.wait();
  scene.publish('payment', first.refund());
  await scene.wait();
  scene.pay(price);
}

/** The payment has the right reference and amount, and another currency, seller or mode. */
export async function paidElsewhere(scene: Scene): Promise<void> {
  const price = scene.price();
  await scene.declare(price);
  scene.pay(price, scene.dice.pick([{ currency: 'MXN' }, { sellerId: scene.otherSellerId }, { liveMode: false }]));
}

export async function cancelledAndPaid(scene: Scene): Promise<void> {
  const price = scene.price();
  const purchase = await scene.declare(price);
  const boleto = scene.pay(price, { status: 'pending', method: 'boleto' });
  await scene.wait();
  await scene.cancel(purchase);
  scene.publish('payment', boleto.approve());
}

/** A payment that is made in time must ship, even if Recibo first sees it after the expiry. */
export async function paidNearExpiry(scene: Scene): Promise<void> {
  const [price, expiresAt] = [scene.price(), Date.now() + 2000];
  await scene.declare(price, new Date(expiresAt));
  if (scene.dice.chance(50)) await pause(expiresAt + 1000 - Date.now());
  scene.pay(price);
}

/** Both changes carry the same second, though the mediation stays long enough for Recibo to fetch it. */
export async function mediationWonInOneSecond(scene: Scene): Promise<void> {
  const price = scene.price();
  await scene.declare(price);
  const payment = scene.pay(price);
  await scene.wait();
  scene.publish('payment', payment.at(new Date()).mediate());
  await pause(900);
  scene.publish('payment', payment.winDispute());
}

export async function partRefundRequested(scene: Scene): Promise<void> {
  const price = scene.price();
  const purchase = await scene.declare(price);
  await scene.requestRefund(purchase, 'part', scene.dice.between(1, 1500), [scene.pay(price)]);
}

/** The whole payment goes back, or the second of two. */
export async function wholeRefundRequested(scene: Scene): Promise<void> {
  const [price, kind] = [scene.price(), scene.dice.pick(['all', 'excess'] as const)];
  const purchase = await scene.declare(price);
  await scene.requestRefund(
    purchase,
    kind,
    price,
    kind === 'all' ? [scene.pay(price)] : [scene.pay(price), scene.pay(price)],
  );
}
