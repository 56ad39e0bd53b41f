import type { Notifiable } from '../notification.js';
import type { SimulatedPayment } from '../payment.js';
import type { Fields } from '../wire.js';

/**
 * An order that was created through `POST /v1/orders`. It follows every change of its payments.
 *
 * @example
 * const order = simulator.order(id);
 * order.payments[0].chargeBack();
 * await simulator.notify(order);
 */
export interface SimulatedOnlineOrder extends Notifiable {
  readonly id: string;
  readonly sellerId: string;
  /** The API's JSON. Each change makes a new object, so a body kept from earlier is a stale version. */
  readonly body: Fields & { status: string; status_detail: string };
  /** The classic payment behind each attempt, oldest first. */
  readonly payments: readonly SimulatedPayment[];
  /** Expires an unpaid order now, with its pending or authorized payment. It sends no notification. */
  expire(): this;
}
