import { adminClient } from '../release/host.js';

const ORDERS_A_SECOND = 10;

/** Each order is a declaration, a payment and two notifications, as Mercado Pago sends for a card sale. */
export class Traffic {
  notifications = { sent: 0, refused: 0, slowestMs: 0 };
  declarations = { sent: 0, refused: 0, slowestMs: 0 };
  /** The references of the orders that were declared and paid. */
  paid = [];
  #orders = [];
  #timer;

  /** Assign to `urls` to change which hosts get the requests. */
  constructor({ simulator, options }, urls) {
    this.simulator = simulator;
    this.adminToken = options.adminToken;
    this.urls = urls;
  }

  start() {
    this.#timer = setInterval(() => this.#orders.push(this.order()), 1000 / ORDERS_A_SECOND);
  }

  /** Waits for the orders that have begun. */
  async drain() {
    await Promise.all(this.#orders);
  }

  async stop() {
    clearInterval(this.#timer);
    await this.drain();
  }

  /** The payment does not wait for the declaration, so that notifications keep coming while declarations are held up. */
  async order() {
    const reference = `order-${this.declarations.sent}`;
    const url = this.urls[this.declarations.sent % this.urls.length];
    const declare = () =>
      adminClient(url, this.adminToken)(`receivables/${reference}`, 'PUT', { amount: '100.00', currency: 'BRL' });
    const declared = measure(this.declarations, declare);
    const payment = this.simulator.createPayment({ reference, amount: '100.00' });
    const notify = async () => (await this.simulator.notify(payment, { url: `${url}/webhooks/mercadopago` })) === 200;
    await measure(this.notifications, notify);
    await measure(this.notifications, notify);
    if (await declared) this.paid.push(reference);
  }
}

async function measure(tally, request) {
  tally.sent += 1;
  const start = performance.now();
  const accepted = await request().then(Boolean, () => false);
  tally.slowestMs = Math.max(tally.slowestMs, Math.round(performance.now() - start));
  if (!accepted) tally.refused += 1;
  return accepted;
}
