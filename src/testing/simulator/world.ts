import { Clock } from './clock.js';
import { FaultSwitches } from './faults/fault-switches.js';
import { Outbox, type Sender } from './outbox.js';
import type { PaymentOptions } from './payment-body.js';
import { SimulatedPayment } from './payment.js';
import { SimulatedResource, type ResourceOptions, type Topic } from './resource.js';
import type { Sellers } from './sellers.js';
import type { Store } from './store.js';
import { bareId } from './wire.js';

/** The application that the simulator plays Mercado Pago for. */
interface Application extends Sender {
  /** The simulator's base URL. */
  readonly url: string;
  /** The account that owns the application. */
  readonly sellerId: string;
  readonly clientId: string;
  readonly searchLagMs: number;
}

type NamingPayments = ResourceOptions & { payment?: SimulatedPayment; payments?: readonly SimulatedPayment[] };

/** The state that the API's routes, the buyer's pages and a test's calls share. */
export class World {
  readonly clock = new Clock();
  readonly faults = new FaultSwitches();
  readonly outbox: Outbox;
  /** Gets a sentence about each refused request, since the official package hides the Orders API's messages. */
  onRefused: ((description: string) => void) | undefined;

  constructor(
    readonly application: Application,
    readonly sellers: Sellers,
    readonly store: Store,
  ) {
    this.outbox = new Outbox(application);
  }

  /** The time whose payments the search shows. Undefined when it does not lag. */
  get searchedUpTo(): number | undefined {
    const { searchLagMs } = this.application;
    return searchLagMs > 0 ? this.clock.now() - searchLagMs : undefined;
  }

  createPayment(options: PaymentOptions): SimulatedPayment {
    const { sellerId = this.application.sellerId } = options;
    const { account } = this.sellers.of(sellerId);
    const payment = new SimulatedPayment(sellerId, {
      ...options,
      currency: options.currency ?? account.chosenCurrency,
    });
    if (options.commission !== undefined) {
      payment.link(() => ({ marketplace_owner: bareId(this.application.sellerId) }));
    }
    account.collect(payment);
    return this.store.set(`/v1/payments/${payment.id}`, payment);
  }

  create<Options extends NamingPayments>(topic: Topic<Options>, options: Options): SimulatedResource<Options> {
    const { sellerId, clientId } = this.application;
    const resource = new SimulatedResource(topic, options, {
      id: options.id ?? topic.newId(),
      sellerId: options.sellerId ?? (options.payment ?? options.payments?.[0])?.sellerId ?? sellerId,
      applicationId: clientId,
      createdAt: options.at ?? new Date(this.clock.now()),
    });
    return this.store.set(resource.path, resource);
  }

  /** The resource of a class at a path, as it is now, whichever seller owns it. */
  find<Found>(kind: abstract new (...parts: never[]) => Found, path: string): Found | undefined {
    this.clock.catchUp();
    const stored = this.store.find(path);
    return stored instanceof kind ? stored : undefined;
  }

  payment(id: string): SimulatedPayment | undefined {
    return this.find(SimulatedPayment, `/v1/payments/${id}`);
  }

  currencyOf(sellerId: string): string {
    return this.sellers.of(sellerId).account.site.currency;
  }

  /** The first release date after this time. */
  nextRelease(after: number): number | undefined {
    const dates = this.unreleased()
      .map(releaseTimeOf)
      .filter((time) => time > after);
    return dates.length > 0 ? dates.reduce((first, time) => Math.min(first, time)) : undefined;
  }

  /** Releases the payments whose date lies between `after` and now, and notifies of each. */
  releaseDue(after: number): void {
    for (const payment of this.unreleased()) {
      const time = releaseTimeOf(payment);
      if (!(time > after && time <= this.clock.now())) continue;
      payment.releaseOnItsDate();
      this.outbox.notifyOfPayment(payment);
    }
  }

  private unreleased(): SimulatedPayment[] {
    const payments = this.store.all().filter((stored) => stored instanceof SimulatedPayment);
    return payments.filter(({ body }) => body.status === 'approved' && body.money_release_status === 'pending');
  }
}

function releaseTimeOf({ body }: SimulatedPayment): number {
  return Date.parse(String(body.money_release_date));
}
