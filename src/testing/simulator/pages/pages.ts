import { type Checkout, CHECKOUT_PAGE_PATH, decide, pay, returnUrl, standingPayment } from '../checkout/checkout.js';
import { Preference } from '../checkout/preference.js';
import { OnlineOrder } from '../orders/online-order.js';
import { isPending } from '../payment-status.js';
import { SimulatedPayment } from '../payment.js';
import { PAYMENT_PAGE_PATH } from '../payments/charge.js';
import { Preapproval, SUBSCRIPTION_PAGE_PATH } from '../preapprovals/preapproval.js';
import type { Reply } from '../replies.js';
import type { ApiRequest } from '../server.js';
import type { World } from '../world.js';
import { findCheckout } from './buyer.js';
import { checkoutView, errorView, paymentView, rootView, subscriptionView } from './views.js';

const PAGE = new RegExp(`^(${CHECKOUT_PAGE_PATH}|${PAYMENT_PAGE_PATH}|${SUBSCRIPTION_PAGE_PATH})/([^/]+)$`);

/** The pages that a buyer opens, and the root that lists them. They need no token. */
export class Pages {
  constructor(private readonly world: World) {}

  /** Returns nothing for a request of another route. */
  handle({ method, path, query, body }: ApiRequest): Reply | undefined {
    if (method === 'GET' && path === '/') return this.root();
    const [, page, id] = PAGE.exec(path) ?? [];
    if (id === undefined) return undefined;
    const form = method === 'POST' ? new URLSearchParams(body) : undefined;
    const checkout = page === CHECKOUT_PAGE_PATH && findCheckout(this.world, id);
    const payment = page === PAYMENT_PAGE_PATH && this.world.payment(id);
    const preapproval = page === SUBSCRIPTION_PAGE_PATH && this.world.find(Preapproval, `/preapproval/${id}`);
    try {
      if (checkout) return form ? this.pay(checkout, form, query.attempt) : checkoutView(checkout);
      if (payment) return form ? this.decide(payment, form) : paymentView(payment);
      if (preapproval) return form ? authorize(preapproval, path) : subscriptionView(preapproval);
      return errorView(404, 'There is no such checkout or payment. The simulator forgets them when it stops');
    } catch (error) {
      if (error instanceof RangeError) return errorView(400, error.message);
      throw error;
    }
  }

  private root(): Reply {
    const all = this.world.store.all();
    const checkouts = all.filter((one) => one instanceof Preference || one instanceof OnlineOrder);
    return rootView(
      checkouts.filter((checkout) => checkout.closedBecause === undefined && !standingPayment(checkout)),
      all.filter((one) => one instanceof SimulatedPayment).filter(isPending),
    );
  }

  /** Each form names the attempt that it makes, so a double click finds the payment of the first click. */
  private pay(checkout: Checkout, form: URLSearchParams, attempt: string | undefined): Reply {
    const status = choice(form, 'status', ['approved', 'rejected', 'pending']);
    const method = choice(form, 'method', ['card', 'pix', 'boleto']);
    const made = attempt === undefined ? standingPayment(checkout) : checkout.payments[Number(attempt)];
    const payment = made ?? pay(this.world, checkout, { status, method });
    if (!made) this.world.outbox.notifyOfPayment(payment);
    return redirect(returnUrl(checkout, payment) ?? `${PAYMENT_PAGE_PATH}/${payment.id}`);
  }

  private decide(payment: SimulatedPayment, form: URLSearchParams): Reply {
    const status = choice(form, 'status', ['approved', 'rejected']);
    if (payment.body.status !== status) this.world.outbox.notifyOfPayment(decide(payment, status));
    return redirect(`${PAYMENT_PAGE_PATH}/${payment.id}`);
  }
}

function authorize(preapproval: Preapproval, pagePath: string): Reply {
  if (preapproval.body.status !== 'authorized') preapproval.authorize();
  const { back_url: backUrl } = preapproval.request.fields;
  return redirect(backUrl === undefined ? pagePath : new URL(backUrl).href);
}

function redirect(location: string): Reply {
  return { status: 303, headers: { location } };
}

function choice<const Value extends string>(form: URLSearchParams, name: string, values: Value[]): Value {
  const value = values.find((one) => one === form.get(name));
  if (value === undefined) throw new RangeError(`${name} must be one of: ${values.join(', ')}`);
  return value;
}
