import { Api, type Call, type Interceptor } from './api.js';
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
import type { PaymentOptions } from './payment-body.js';
import { SimulatedPayment } from './payment.js';
import type { SellerCredentials, SellerOptions } from './sellers.js';
import { listen, type Listener } from './server.js';
import { randomHex } from './wire.js';

export interface SimulatorOptions extends SellerOptions {
  /** Default: any free port. */
  port?: number;
  /** Default: a random one. */
  accessToken?: string;
  /** Default: a random one. */
  webhookSecret?: string;
  webhookUrl?: string;
  urlKey?: string;
}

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
  readonly accessToken: string;
  readonly webhookSecret: string;
  /** Where `notify` sends. */
  webhookUrl: string | undefined;
  /** Added to IPN notifications as `key`, since their signature cannot be verified. */
  urlKey: string | undefined;

  private constructor(
    private readonly api: Api,
    private readonly listener: Listener,
    options: SimulatorOptions,
  ) {
    const seller = api.sellers.grant(options, options.accessToken);
    this.url = listener.url;
    this.sellerId = seller.sellerId;
    this.accessToken = seller.accessToken;
    this.webhookSecret = options.webhookSecret ?? randomHex(64);
    this.webhookUrl = options.webhookUrl;
    this.urlKey = options.urlKey;
  }

  static async start(options: SimulatorOptions = {}): Promise<Simulator> {
    const api = new Api();
    return new Simulator(api, await listen(options.port ?? 0, (request) => api.handle(request)), options);
  }

  /** Frees the port and drops open connections, those held by `intercept` included. */
  stop(): Promise<void> {
    return this.listener.close();
  }

  /** The latest 10,000 API requests, oldest first. */
  get calls(): Call[] {
    return this.api.calls;
  }

  /**
   * Sees each API request first, to fail it, delay it or answer it.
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

  createPayment(options: PaymentOptions = {}): SimulatedPayment {
    const payment = new SimulatedPayment(options.sellerId ?? this.sellerId, options);
    return this.api.store.set(`/v1/payments/${payment.id}`, payment);
  }

  /** Serves a body to one seller at a path, in place of whatever was there. Text is sent byte for byte. */
  put(path: string, body: object | string, sellerId: string = this.sellerId): void {
    this.api.store.set(path, { sellerId, body });
  }

  /** Builds the request that `notify` would send. Like a retry in production, each one has new ids. */
  notificationFor(resource: Notifiable | Pointer, options: NotificationOptions = {}): SimulatedNotification {
    const { channel = 'webhook', secret = this.webhookSecret } = options;
    const subject = 'announce' in resource ? resource : pointTo(resource, resource.sellerId ?? this.sellerId);
    return compose(subject, channel, secret, this.urlKey);
  }

  /** Announces a resource once, with no retry, and gives the HTTP status of the answer. */
  async notify(resource: Notifiable | Pointer, options: NotifyOptions = {}): Promise<number> {
    const url = options.url ?? this.webhookUrl;
    if (url === undefined) throw new Error("Nowhere to notify: set the simulator's webhookUrl, or pass a url");
    return send(url, this.notificationFor(resource, options));
  }
}
