import { type Checkout, decide, pay, type PayOptions } from '../checkout/checkout.js';
import { Preference, PREFERENCES_PATH } from '../checkout/preference.js';
import { findOrder } from '../orders/online-order.js';
import { isPending } from '../payment-status.js';
import type { SimulatedPayment } from '../payment.js';
import type { World } from '../world.js';

export function findCheckout(world: World, id: string): Checkout | undefined {
  return world.find(Preference, `${PREFERENCES_PATH}/${id}`) ?? findOrder(world, id);
}

/** What a buyer does on the pages, with no browser and no notification. */
export function payAsBuyer(world: World, urlOrId: string, options: PayOptions): SimulatedPayment {
  const checkout = findCheckout(world, urlOrId.split('/').at(-1)!);
  if (!checkout) throw new Error(`The simulator has no preference or order ${urlOrId}`);
  // An order has one open payment at a time, so its buyer pays the Pix or ticket that was issued.
  const issued = checkout.payments.find((payment) => payment.order && isPending(payment));
  return issued ? decide(issued, options.status) : pay(world, checkout, options);
}
