import { Api, type Call, type Interceptor } from './api.js';
import type { PayOptions } from './checkout/checkout.js';
import type { FaultSwitches } from './faults/fault-switches.js';
import {
  compose,
  pointTo,
  send,
  type Notifiable,
  type NotificationOptions,
  type NotifyOptions,
  type Pointer,
  type SimulatedNotification,
} from './notification.js';
import { findOrder } from './orders/online-order.js';
import type { SimulatedOnlineOrder } from './orders/simulated-online-order.js';
import { payAsBuyer } from './pages/buyer.js';
import type { PaymentOptions } from './payment-body.js';
import type { SimulatedPayment } from './payment.js';
import { Preapproval } from './preapprovals/preapproval.js';
import type { SellerCredentials, SellerOptions } from './sellers.js';
import { listen, type Listener } from './server.js';
import type { SimulatorOptions } from './simulator-options.js';
import { requireSite } from './sites.js';
import type { SimulatedAccount } from './statements/account.js';
import * as topics from './topics/index.js';
import { randomDigits, randomHex } from './wire.js';
import { World } from './world.js';

/**
 * An offline Mercado Pago on 127.0.0.1: it serves the REST API and sends signed notifications.
 *
 * @example
 * const simulator = await Simulator.start({ webhookUrl });
 * const payment = simulator.createPayment({ amount: '49.90', reference: 'cart-7' });
 * await simulator.notify(payment);
 * await simulator.notify(payment.refund('10.00'));
 * await simulator.stop();
 */
export class Simulator {
  /** The base URL to use in place of Mercado Pago's API. */
  readonly url: string;
  /** The seller who owns a resource unless its options name another. */
  readonly sellerId: string;
  /** The access token of the simulator's own seller. */
  readonly accessToken: string;
  /** The secret that signs notifications. */
  readonly webhookSecret: string;
  /** Also the `application_id` in resources and notifications. */
  readonly clientId: string;
  /** The application's secret for OAuth. */
  readonly clientSecret: string;
  /** Where `notify` sends, and where the simulator notifies of a checkout that has no `notification_url`. */
  webhookUrl: string | undefined;
  /** Added to IPN notifications as `key`, since their signature cannot be verified. */
  urlKey: string | undefined;
  /** The payment search shows each payment as it was this long ago. A fetch by id does not lag. */
  searchLagMs: number;
  /** Turns on the responses that Mercado Pago returns only sometimes. */
  readonly faults: FaultSwitches;
  /** @internal */
  readonly world: World;

  private constructor(
    private readonly api: Api,
    private readonly listener: Listener,
    options: SimulatorOptions,
  ) {
    const seller = api.sellers.grant({ ...options, sellerId: api.ownSellerId }, options.accessToken);
    this.url = listener.url;
    this.sellerId = seller.sellerId;
    this.accessToken = seller.accessToken;
    this.webhookSecret = options.webhookSecret ?? randomHex(64);
    this.clientId = api.oauth.clientId;
    this.clientSecret = api.oauth.clientSecret;
    this.webhookUrl = options.webhookUrl;
    this.urlKey = options.urlKey;
    this.searchLagMs = options.searchLagMs ?? 0;
    this.world = new World(this, api.sellers, api.store);
    this.faults = this.world.faults;
    api.serve(this.world);
  }

  /** Starts a simulator on 127.0.0.1. */
  static async start(options: SimulatorOptions = {}): Promise<Simulator> {
    const { sellerId = randomDigits(10), clientId = `4${randomDigits(15)}`, clientSecret = randomHex(32) } = options;
    // Checked before the port is taken, since nothing would free it.
    if (options.currency !== undefined) requireSite(options.currency);
    const api = new Api(sellerId, clientId, clientSecret);
    return new Simulator(api, await listen(options.port ?? 0, (request) => api.handle(request)), options);
  }

  /** Frees the port and drops open connections, those held by `intercept` included. */
  stop(): Promise<void> {
    this.world.clock.stop();
    return this.listener.close();
  }

  /** The latest 10,000 API requests, oldest first. */
  get calls(): Call[] {
    return this.api.calls;
  }

  /**
   * Sees each API request first, and can fail it, delay it or respond to it.
   *
   * @example
   * simulator.intercept = () => ({ status: 429, headers: { 'retry-after': '1' } });
   */
  get intercept(): Interceptor | undefined {
    return this.api.intercept;
  }

  set intercept(interceptor: Interceptor | undefined) {
    this.api.intercept = interceptor;
  }

  /** Adds a seller who has already authorized the application. */
  addSeller(options: SellerOptions = {}): SellerCredentials {
    return this.api.sellers.grant(options);
  }

  /** Plays a seller who opens an authorization URL and agrees. Returns the callback URL, and requests neither URL. */
  authorize(authorizationUrl: string, { sellerId = this.sellerId }: { sellerId?: string } = {}): string {
    return this.api.oauth.authorize(Object.fromEntries(new URL(authorizationUrl).searchParams), sellerId);
  }

  /** The seller's access tokens get 401 from now on; refresh tokens still work. */
  expireAccessToken(sellerId: string): void {
    this.api.sellers.expire(sellerId);
  }

  /** Invalidates all the seller's tokens, with no notification. */
  revoke(sellerId: string): void {
    this.api.sellers.revoke(sellerId);
  }

  /** An `mp-connect` notification for `notify`. It changes no token: for a true deauthorization, `revoke` first. */
  connection(sellerId: string, change: 'authorized' | 'deauthorized'): Notifiable {
    return topics.connection(sellerId, change);
  }

  /** A payment, by default an approved card sale of 100 BRL. */
  createPayment(options: PaymentOptions = {}): SimulatedPayment {
    return this.world.createPayment(options);
  }

  /**
   * Pays a preference or an order as a buyer would, with no browser and no notification. Takes its `init_point`, its
   * `checkout_url` or its id. The notification of an order's payment is the order's.
   *
   * @example
   * await kit.deliver(kit.simulator.pay(order.checkout_url, { method: 'pix' }));
   */
  pay(initPointOrId: string, options: PayOptions = {}): SimulatedPayment {
    return payAsBuyer(this.world, initPointOrId, options);
  }

  /** Finds a payment, such as one that your application created through the API. */
  payment(id: string | number): SimulatedPayment {
    const payment = this.world.payment(String(id));
    if (!payment) throw new Error(`The simulator has no payment ${id}`);
    return payment;
  }

  /** Finds an order that your application created through the API. */
  order(id: string): SimulatedOnlineOrder {
    const order = findOrder(this.world, id);
    if (!order) throw new Error(`No order ${id} was created through the simulator's API`);
    return order;
  }

  /**
   * Finds a subscription that your application created through the API. It is charged only while it is `authorized`.
   *
   * @example
   * await kit.deliver(kit.simulator.subscription(id).patch({ status: 'paused' }));
   */
  subscription(id: string): topics.SimulatedSubscription {
    const found = this.world.find(Preapproval, `/preapproval/${id}`);
    if (!found) throw new Error(`No subscription ${id} was created through the simulator's API`);
    return found.resource;
  }

  /** A seller's balance: its withdrawals, fees and statements. */
  account(sellerId: string = this.sellerId): SimulatedAccount {
    return this.api.sellers.of(sellerId).account;
  }

  /** A stop-delivery alert for `notify`. The payment itself does not change. */
  fraudAlert(payment: Pick<SimulatedPayment, 'id' | 'sellerId'>): Notifiable {
    return topics.fraudAlert(payment);
  }

  /** An order of the Orders API: QR, Point or online. */
  createOrder(options: topics.OrderOptions = {}): topics.SimulatedOrder {
    return this.world.create(topics.order, options);
  }

  /** A merchant order, as Checkout Pro and legacy QR codes make it. */
  createMerchantOrder(options: topics.MerchantOrderOptions = {}): topics.SimulatedMerchantOrder {
    return this.world.create(topics.merchantOrder, options);
  }

  /** A subscription plan, which the API calls a preapproval plan. */
  createPlan(options: topics.PlanOptions = {}): topics.SimulatedPlan {
    return this.world.create(options.retired ? topics.retired('plan', topics.plan) : topics.plan, options);
  }

  /** A subscription, which the API calls a preapproval. It charges nothing by itself: add instalments with `createInvoice`. */
  createSubscription(options: topics.SubscriptionOptions = {}): topics.SimulatedSubscription {
    const topic = options.retired ? topics.retired('subscription', topics.subscription) : topics.subscription;
    return this.world.create(topic, options);
  }

  /** An authorized payment: one instalment of a subscription. Set its `searchOnly` to make a fetch by id return 404. */
  createInvoice(options: topics.InvoiceOptions = {}): topics.SimulatedInvoice {
    return this.world.create(options.retired ? topics.retired('invoice', topics.invoice) : topics.invoice, options);
  }

  /**
   * A chargeback case. Its payments change only by their own `chargeBack()`.
   *
   * @example
   * const chargeback = simulator.createChargeback({ payments: [payment.chargeBack()] });
   * await simulator.notify(chargeback);
   * await simulator.notify(order.update({ chargeback })); // the Orders form
   */
  createChargeback(options: topics.ChargebackOptions = {}): topics.SimulatedChargeback {
    return this.world.create(topics.chargeback, options);
  }

  /** A buyer's claim. */
  createClaim(options: topics.ClaimOptions = {}): topics.SimulatedClaim {
    return this.world.create(topics.claim, options);
  }

  /** A Point payment intent. `amount` is in major units here, and in cents on the wire. */
  createPointIntent(options: topics.PointIntentOptions = {}): topics.SimulatedPointIntent {
    return this.world.create(topics.pointIntent, options);
  }

  /** A delivery order, whose id is its shipment's. */
  createDeliveryOrder(options: topics.DeliveryOrderOptions = {}): topics.SimulatedDeliveryOrder {
    return this.world.create(topics.deliveryOrder, options);
  }

  /** A Wallet Connect agreement. */
  createAgreement(options: topics.AgreementOptions = {}): topics.SimulatedAgreement {
    return this.world.create(topics.agreement, options);
  }

  /** A customer's saved card. Its notification is the card updater's. */
  createCard(options: topics.CardOptions = {}): topics.SimulatedCard {
    return this.world.create(topics.card, options);
  }

  /** Serves a body to one seller at a path, in place of whatever was there. Text is sent byte for byte. */
  put(path: string, body: object | string, sellerId: string = this.sellerId): void {
    this.api.store.set(path, { sellerId, body });
  }

  /** Builds the request that `notify` would send. Like a retry in production, each one has new ids. */
  notificationFor(resource: Notifiable | Pointer, options: NotificationOptions = {}): SimulatedNotification {
    const { secret = this.webhookSecret } = options;
    const subject = 'announce' in resource ? resource : pointTo(resource, resource.sellerId ?? this.sellerId);
    return compose(subject, { ...options, secret }, this.urlKey);
  }

  /** Sends one notification of a resource, with no retry. Returns the HTTP status of the response. */
  async notify(resource: Notifiable | Pointer, options: NotifyOptions = {}): Promise<number> {
    const url = options.url ?? this.webhookUrl;
    if (url === undefined) throw new Error("Nowhere to notify: set the simulator's webhookUrl, or pass a url");
    return send(url, this.notificationFor(resource, options));
  }
}
