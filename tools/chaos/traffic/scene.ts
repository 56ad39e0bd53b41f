import type { Dice } from '../../../src/testing/simulator/faults/index.js';
import type { PaymentOptions, SimulatedPayment, Simulator } from '../../../src/testing/simulator/index.js';
import type { Purchase, RequestedRefund } from '../facts.js';
import type { Kind } from '../topics.js';
import { pause, until } from '../waiting.js';
import type { Published, Traffic } from './traffic.js';

/** What one history can do. It has one seller, one reference and one currency. */
export class Scene {
  readonly currency: string;

  constructor(
    private readonly traffic: Traffic,
    readonly simulator: Simulator,
    readonly dice: Dice,
    readonly reference: string,
    readonly sellerId: string,
    readonly otherSellerId: string,
  ) {
    this.currency = dice.pick(['BRL', 'BRL', 'ARS', 'CLP']);
  }

  /** Writes a number of the currency's smallest units as an amount. */
  amount(units: number): string {
    if (this.currency === 'CLP') return String(units);
    return `${Math.floor(units / 100)}.${String(units % 100).padStart(2, '0')}`;
  }

  /** A price, in the currency's smallest units. */
  price(): number {
    return this.dice.between(5000, 900_000);
  }

  /** Many changes share a second with the one before, so that versions tie. */
  wait(): Promise<void> {
    return pause(this.dice.between(0, 1500));
  }

  async declare(price: number, expiresAt?: Date): Promise<Purchase> {
    const { reference, sellerId, currency } = this;
    const purchase = { reference, sellerId, currency, amount: this.amount(price), expiresAt: expiresAt?.toISOString() };
    this.traffic.facts.purchases.push(purchase);
    await this.traffic.checkout.declare(purchase);
    return purchase;
  }

  cancel(purchase: Purchase): Promise<void> {
    return this.traffic.checkout.cancel(purchase);
  }

  /** Returns once Mercado Pago has made the refund, from one of these payments. */
  async requestRefund(
    purchase: Purchase,
    kind: RequestedRefund['kind'],
    units: number,
    payments: SimulatedPayment[],
  ): Promise<void> {
    const { checkout, facts } = this.traffic;
    const refund: RequestedRefund = (purchase.refund = { kind, amount: this.amount(units) });
    const follow = async (): Promise<void> => {
      const refunded = (): SimulatedPayment | undefined => payments.find(({ body }) => body.refunds.length > 0);
      this.publish(
        'payment',
        await until(`the refund of ${this.reference}`, refunded, { progress: () => facts.resources.size }),
      );
      refund.isMade = true;
    };
    await Promise.all([checkout.requestRefund(purchase), follow()]);
  }

  pay(units: number, options: PaymentOptions = {}): SimulatedPayment {
    const { reference, sellerId, currency } = this;
    const terms = { reference, sellerId, currency, amount: this.amount(units) };
    return this.publish('payment', this.simulator.createPayment({ ...terms, ...options }));
  }

  /** Call this after each change. */
  publish<Resource extends Published>(kind: Kind, resource: Resource): Resource {
    this.traffic.publish(kind, resource);
    return resource;
  }

  /** For a resource of which Mercado Pago sends no notification. */
  publishSilently(kind: Kind, resource: Published): void {
    this.traffic.publish(kind, resource, 'all');
  }
}
