import { randomBytes } from 'node:crypto';
import { type Dice, FaultyApi, FaultyNotifier, LaggingSearch } from '../../../src/testing/simulator/faults/index.js';
import { type Interceptor, Simulator } from '../../../src/testing/simulator/index.js';
import { STUCK_SECONDS } from '../checks/attention-record.js';
import { FaultyRefunds } from './faulty-refunds.js';
import { FeedReader } from './feed-reader.js';
import { Postgres } from './postgres.js';
import { ShopProcess, type Variables } from './shop-process.js';
import { ADMIN_TOKEN, Shops } from './shops.js';
import { Warehouse } from './warehouse.js';

const CONNECTED_SELLERS = 3;
const SEARCH_LAG_MS = 8000;

// No table has a unique key, so that a duplicated write is stored and the checks find it.
const TABLES = `
  CREATE TABLE effects (id bigint GENERATED ALWAYS AS IDENTITY, event_id uuid NOT NULL);
  CREATE TABLE handled (event_id uuid NOT NULL, type text NOT NULL, release text NOT NULL);
  CREATE TABLE shipments (seller_id text NOT NULL, reference text NOT NULL, at float8 NOT NULL);
  CREATE TABLE hanging ();
  CREATE UNLOGGED TABLE emptied_by_a_crash ()`;

/** All that a run starts: PostgreSQL, a Mercado Pago with faults, three processes, and what listens to them. */
export class Stage {
  readonly shops: Shops;
  readonly api: FaultyApi;
  readonly search = new LaggingSearch(SEARCH_LAG_MS);
  readonly refunds: FaultyRefunds;
  readonly notifier: FaultyNotifier;
  readonly reader: FeedReader;
  /** The application's own account, and then the sellers who are connected by OAuth. */
  readonly sellerIds: string[];
  /** Sees a call before the seeded faults do. */
  trap: Interceptor | undefined;

  private constructor(
    readonly simulator: Simulator,
    readonly warehouse: Warehouse,
    readonly postgres: Postgres,
    /** Takes the processes' logs and the dump. */
    readonly folder: string,
    dice: Dice,
  ) {
    const variables = this.variables();
    this.sellerIds = [simulator.sellerId];
    this.shops = new Shops(
      ['shop-1', 'shop-2', 'shop-3'].map((name) => {
        const { accessToken } = simulator.addSeller({ sellerId: simulator.sellerId });
        return new ShopProcess(name, accessToken, variables, folder);
      }),
    );
    this.reader = new FeedReader(this.shops);
    this.api = new FaultyApi(dice.fork('api'));
    this.refunds = new FaultyRefunds(simulator.url, dice.fork('refunds'));
    this.notifier = new FaultyNotifier(simulator, dice.fork('notifications'), { url: () => this.shops.webhookUrl() });
  }

  static async open(dice: Dice, folder: string): Promise<Stage> {
    return new Stage(await Simulator.start(), await Warehouse.start(), await Postgres.start(), folder, dice);
  }

  async start(): Promise<void> {
    await this.postgres.query(TABLES);
    await Promise.all(this.shops.all.map((shop) => shop.start()));
    for (let count = 0; count < CONNECTED_SELLERS; count++) await this.connectSeller();
    this.reader.start();
    this.simulator.intercept = this.search.intercept;
  }

  async startFaults(): Promise<void> {
    await this.postgres.query('INSERT INTO hanging DEFAULT VALUES');
    this.simulator.intercept = this.refunds.around(
      (call) => this.trap?.(call) ?? this.api.intercept(call) ?? this.search.intercept(call),
    );
  }

  async endFaults(): Promise<void> {
    this.simulator.intercept = undefined;
    await this.postgres.query('DELETE FROM hanging');
  }

  async close(): Promise<void> {
    await this.shops.killAll();
    this.warehouse.stop();
    await Promise.all([this.simulator.stop(), this.postgres.stop()]);
  }

  private async connectSeller(): Promise<void> {
    const { sellerId } = this.simulator.addSeller();
    const link = await this.shops.admin<{ url: string }>('sellers/links', { method: 'POST', body: {} });
    const { pathname, search } = new URL(this.simulator.authorize(link.url, { sellerId }));
    const response = await fetch(`${this.shops.url()}${pathname}${search}`);
    if (!response.ok) throw new Error(`A seller could not connect: ${await response.text()}`);
    this.sellerIds.push(sellerId);
  }

  private variables(): Variables {
    const { simulator } = this;
    return {
      DATABASE_URL: this.postgres.address.url,
      MP_API_URL: simulator.url,
      MP_AUTHORIZATION_URL: `${simulator.url}/authorization`,
      MP_WEBHOOK_SECRET: simulator.webhookSecret,
      MP_CLIENT_ID: simulator.clientId,
      MP_CLIENT_SECRET: simulator.clientSecret,
      RECIBO_ENCRYPTION_KEY: randomBytes(32).toString('base64'),
      RECIBO_PUBLIC_URL: 'https://shop.example',
      RECIBO_ADMIN_TOKEN: ADMIN_TOKEN,
      RECIBO_FORWARD_URL: this.warehouse.url,
      RECIBO_FORWARD_SECRET: `whsec_${randomBytes(32).toString('base64')}`,
      RECIBO_FORWARD_TYPES: 'receivable.paid',
      RECIBO_REFUNDS: 'on',
      RECIBO_API_RPS: '0',
      RECIBO_RETRY_BASE_MS: '100',
      RECIBO_SWEEP_SECONDS: '10',
      RECIBO_STUCK_SECONDS: String(STUCK_SECONDS),
    };
  }
}
