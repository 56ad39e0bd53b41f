import type { PaymentMethod } from '../payment-body.js';
import { hasFailed, isPending } from '../payment-status.js';
import type { SimulatedPayment } from '../payment.js';
import { charge } from '../payments/charge.js';
import { binary } from '../payments/payment-method.js';
import { appendQuery } from '../wire.js';
import type { World } from '../world.js';
import { type Offer, takes } from './offer.js';

export const CHECKOUT_PAGE_PATH = '/recibo-simulator/checkout';

/** The options of `Simulator.pay`. */
export interface PayOptions {
  /** Default `'approved'`. */
  status?: 'approved' | 'rejected' | 'pending';
  /** Default `'card'`. */
  method?: PaymentMethod;
}

/** Something that a buyer pays on the checkout page: a preference, or a Checkout Pro order. */
export interface Checkout {
  readonly id: string;
  readonly offer: Offer;
  /** Every attempt, oldest first. */
  readonly payments: readonly SimulatedPayment[];
  /** Why it takes no new payment now. Undefined while it is open. */
  readonly closedBecause: string | undefined;
  add(payment: SimulatedPayment): void;
  /** The parameters that Mercado Pago adds to a return URL. */
  returnQuery(payment: SimulatedPayment): Record<string, string>;
}

/** Makes one more payment. It sends no notification. */
export function pay(world: World, checkout: Checkout, { status, method = 'card' }: PayOptions): SimulatedPayment {
  const { offer, closedBecause } = checkout;
  if (closedBecause !== undefined) throw new RangeError(closedBecause);
  if (!takes(offer, method)) throw new RangeError(`The checkout excludes the payment method ${method}`);
  const now = world.clock.now();
  const expiresAt = method === 'pix' || method === 'boleto' ? offer.dueAt(now) : undefined;
  if (expiresAt !== undefined && expiresAt <= now) throw new RangeError(`The last date to pay by ${method} has passed`);
  const isCard = method === 'card';
  const options = {
    ...offer.sale,
    method,
    status: status === 'pending' && isCard ? 'in_process' : status,
    installments: isCard ? offer.sale.installments : 1,
  };
  const payment = charge(world, {
    options: offer.isBinary ? binary(options) : options,
    fields: offer.fields,
    expiresAt,
  });
  checkout.add(payment);
  return payment;
}

/** Ends a pending payment. It sends no notification. */
export function decide(payment: SimulatedPayment, status: PayOptions['status'] = 'approved'): SimulatedPayment {
  if (!isPending(payment)) throw new RangeError(`The payment is already ${payment.body.status}`);
  if (status === 'pending') return payment;
  return status === 'approved' ? payment.approve() : payment.reject();
}

/** The first payment that has not failed. With one, paying again pays twice. */
export function standingPayment({ payments }: Checkout): SimulatedPayment | undefined {
  return payments.find((payment) => !hasFailed(payment));
}

export function returnUrl(checkout: Checkout, payment: SimulatedPayment): string | undefined {
  const { success, pending, failure } = checkout.offer.returnUrls;
  const unpaid = hasFailed(payment) ? failure : pending;
  const chosen = payment.body.status === 'approved' ? success : unpaid;
  if (chosen === undefined) return undefined;
  const url = new URL(chosen);
  appendQuery(url, new URLSearchParams(checkout.returnQuery(payment)));
  return url.href;
}
