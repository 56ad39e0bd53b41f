import { randomUUID } from 'node:crypto';
import type { INestApplication } from '@nestjs/common';
import { ReciboSellers } from '../contexts/mp-connect/index.js';
import { Deliveries, HandlerHost } from '../events/handlers/index.js';
import { LogFollowers } from '../events/index.js';
import { Database } from '../platform/database/database.js';
import { JobQueue } from '../platform/queue/job-queue.js';
import { PeriodicTasks } from '../platform/queue/periodic-tasks.js';
import { loadEnvironment } from '../platform/settings/environment.js';
import { installOptionsFilter } from '../platform/settings/options-filter.js';
import type { ReciboOptions } from '../platform/settings/options.js';
import { businessNow } from '../platform/values/clock.js';
import { BusinessClock, type Duration, toMs } from './business-clock.js';
import { DatabaseFence } from './database-fence.js';
import { replaceEnvironment } from './environment.js';
import { requireIsolated, requireWebhook, withoutRealSettings } from './isolation.js';
import { openLoopbackServer } from './loopback-server.js';
import { MissedEvents } from './missed-events.js';
import { redirectSdk, type SdkConfig } from './sdk.js';
import { type Notifiable, type Pointer, Simulator } from './simulator/index.js';
import { readMark } from './unfinished-work.js';
import { type Failure, type WaitOptions, WorkWatcher } from './work-watcher.js';

/** The options of `TestKit.start`. */
export interface TestKitOptions {
  /** A database that only this test file uses. It is not emptied. Default: a temporary embedded PostgreSQL. */
  readonly databaseUrl?: string;
  /**
   * The URLs of other test databases. The application's connections to them are not redirected to the kit's database.
   */
  readonly otherDatabases?: readonly string[];
  /** How far the simulator's payment search lags. Default 0. A test can change `simulator.searchLagMs` later. */
  readonly searchLagMs?: number;
}

/** The options of `TestKit.deliver`. */
export interface DeliverOptions extends WaitOptions {
  /** Default `webhook`. */
  readonly channel?: 'webhook' | 'ipn';
  /** Says that the resource is meant to be from before the cut-over. Otherwise the kit warns if a handler misses its events. */
  readonly historical?: boolean;
}

interface Attachment {
  url: string;
  watcher: WorkWatcher;
  clock: BusinessClock;
  missed: MissedEvents;
  sellers: ReciboSellers;
}

type Cleanup = () => Promise<void> | void;

/** The key is fixed, so that a later run can read the tokens in the database of the option `databaseUrl`. */
const OAUTH = { encryptionKey: Buffer.alloc(32, 'test kit').toString('base64'), publicUrl: 'https://shop.example' };

const PACE = { apiRps: 0, retryBaseMs: 10, sweepSeconds: 0 };

/**
 * An offline Mercado Pago and a database for your application's tests. While it runs, `DATABASE_URL` and the `MP_` and
 * `RECIBO_` variables are the kit's, and those of the shell and `.env` are hidden. TypeORM's connections to
 * PostgreSQL, and pg's to a database that the environment named, go to the kit's database.
 *
 * @example
 * const kit = await TestKit.start();
 * await kit.attach(await NestFactory.create(AppModule));
 * await kit.deliver(kit.simulator.createPayment({ reference: 'order-7', amount: '149.90' }));
 * await kit.stop();
 */
export class TestKit {
  /**
   * Options for `ReciboModule`. Use them when your own options would override the variables. They do not include the
   * database: use `databaseUrl`.
   */
  readonly options: Readonly<ReciboOptions>;
  private attachment: Attachment | undefined;

  private constructor(
    /** Creates payments and other resources, and changes them. */
    readonly simulator: Simulator,
    /** The URL of the kit's database. */
    readonly databaseUrl: string,
    private readonly cleanups: Cleanup[],
  ) {
    const { url: apiUrl, accessToken, webhookSecret, urlKey } = simulator;
    this.options = {
      apiUrl,
      accessToken,
      webhookSecret,
      urlKey,
      adminToken: randomUUID(),
      role: 'all',
      refunds: 'on',
      ...PACE,
    };
  }

  /** Call it before your module is compiled. */
  static async start({ databaseUrl, otherDatabases = [], searchLagMs }: TestKitOptions = {}): Promise<TestKit> {
    const cleanups: Cleanup[] = [];
    try {
      const simulator = await Simulator.start({ urlKey: randomUUID(), searchLagMs });
      cleanups.push(() => simulator.stop());
      const kit = new TestKit(simulator, databaseUrl ?? (await startDatabase(cleanups)), cleanups);
      const real = loadEnvironment();
      cleanups.push(replaceEnvironment(variablesOf(kit)));
      const fence = new DatabaseFence(kit.databaseUrl, otherDatabases);
      cleanups.push(fence.raise(real));
      cleanups.push(installOptionsFilter((options) => withoutRealSettings(options, real, fence)));
      return kit;
    } catch (error) {
      await cleanUp(cleanups);
      throw error;
    }
  }

  /**
   * Initialises the application. Call it instead of `init()`, after the prefix, pipes and guards are set. Throws if the
   * application uses another API or database. `stop()` closes the application.
   */
  async attach<App extends INestApplication>(app: App): Promise<App> {
    this.cleanups.push(() => app.close());
    requireIsolated(app, this.simulator, this.databaseUrl);
    const database = app.get(Database);
    const tasks = app.get(PeriodicTasks);
    const followers = app.get(LogFollowers);
    const { world } = this.simulator;
    const catchUp = async (stopping: AbortSignal): Promise<boolean> => {
      for (const { run } of tasks.withDeadlines) await run(stopping);
      return followers.catchUp(stopping);
    };
    const watcher = new WorkWatcher(database, app.get(Deliveries), await readMark(database), world.outbox, catchUp);
    const clock = new BusinessClock(world, tasks, app.get(JobQueue));
    // Undone last, so that time does not go back while the application runs.
    this.cleanups.unshift(() => clock.reset());
    await app.init();
    requireWebhook(app);
    const loopback = await openLoopbackServer(app);
    this.cleanups.push(() => loopback.close());
    this.simulator.webhookUrl = loopback.webhookUrl;
    this.attachment = {
      url: loopback.url,
      watcher,
      clock,
      sellers: app.get(ReciboSellers),
      missed: new MissedEvents(database, app.get(HandlerHost)),
    };
    return app;
  }

  /**
   * Sends the calls of the official `mercadopago` package to the simulator, until `stop()`.
   *
   * @example
   * import { AppConfig } from 'mercadopago/dist/utils/config/index.js';
   * kit.redirectSdk(AppConfig);
   */
  redirectSdk(appConfig: SdkConfig): void {
    // Undone last, because the application can still make calls while it closes.
    this.cleanups.unshift(redirectSdk(appConfig, this.simulator.url));
  }

  /** The base URL of the attached application, with no path. It works even before the application calls `listen()`. */
  get url(): string {
    return this.attached().url;
  }

  /** Sends the resource's signed notification to the application, and then waits as `settle` does. */
  async deliver(
    resource: Notifiable | Pointer,
    { channel, historical, ...wait }: DeliverOptions = {},
  ): Promise<Failure[]> {
    const { watcher, missed } = this.attached();
    const warnOfMissed = historical ? undefined : await missed.watch();
    const status = await this.simulator.notify(resource, { channel });
    if (status === 200) return watcher.wait(wait).finally(warnOfMissed);
    const hint = [401, 403, 429].includes(status)
      ? '. A global guard or throttler must let isReciboRoute(context) through.'
      : '';
    throw new Error(`The application responded to the notification with ${status}${hint}`);
  }

  /**
   * Waits until every durable handler has run. If a handler keeps failing, throws an error with the handler's name and
   * the reason. A refund that the simulator refuses takes about seven seconds, since Recibo confirms the refusal.
   */
  async settle(options: WaitOptions = {}): Promise<Failure[]> {
    return this.attached().watcher.wait(options);
  }

  /**
   * Moves Recibo's and the simulator's business time forward, and returns when all that follows has happened: expiries,
   * renewals, releases, lapses and deadlines. It does not move `Date`, so read the time from `now()`.
   *
   * @example
   * await kit.advance({ days: 31 });
   */
  async advance(duration: Duration, options: WaitOptions = {}): Promise<Failure[]> {
    const { watcher, clock } = this.attached();
    const ms = toMs(duration);
    return watcher.waitThrough((settle) => clock.advance(ms, settle), options);
  }

  /**
   * Plays a new seller who opens a link with this alias and agrees, and then waits as `settle` does.
   *
   * @example
   * const { sellerId } = await kit.connectSeller('shop-42');
   * await kit.deliver(kit.simulator.createPayment({ sellerId, commission: '10.00' }));
   */
  async connectSeller(alias?: string): Promise<{ sellerId: string; accessToken: string }> {
    const { sellers, url } = this.attached();
    const { sellerId } = this.simulator.addSeller();
    const link = await sellers.createLink({ alias });
    const { pathname, search } = new URL(this.simulator.authorize(link.url, { sellerId }));
    const response = await fetch(url + pathname + search);
    if (!response.ok)
      throw new Error(
        `The application responded to the seller's return with ${response.status}: ${await response.text()}`,
      );
    await response.arrayBuffer();
    await this.settle();
    return { sellerId, accessToken: await sellers.accessToken(sellerId) };
  }

  /** The business time, which `advance` moves. */
  now(): Date {
    return new Date(businessNow());
  }

  /** Retries the handlers that failed, now, and waits as `settle` does. */
  async retry(options: WaitOptions = {}): Promise<Failure[]> {
    await this.attached().watcher.replayDeliveries();
    return this.settle(options);
  }

  /** Closes the application, restores the variables, and stops what the kit started. Safe to call twice. */
  stop(): Promise<void> {
    this.attachment = undefined;
    return cleanUp(this.cleanups);
  }

  private attached(): Attachment {
    if (!this.attachment) throw new Error('The TestKit has no application. Await attach(app) first.');
    return this.attachment;
  }
}

async function startDatabase(cleanups: Cleanup[]): Promise<string> {
  const { startEmbeddedPostgres } = await import('../platform/database/embedded/start-embedded-postgres.js');
  const postgres = await startEmbeddedPostgres();
  cleanups.push(() => postgres.stop());
  return postgres.url;
}

function variablesOf({ options, databaseUrl, simulator }: TestKit): Record<string, string> {
  return {
    DATABASE_URL: databaseUrl,
    MP_API_URL: options.apiUrl!,
    MP_AUTHORIZATION_URL: `${options.apiUrl}/authorization`,
    MP_ACCESS_TOKEN: options.accessToken!,
    MP_WEBHOOK_SECRET: String(options.webhookSecret),
    RECIBO_URL_KEY: options.urlKey!,
    RECIBO_ADMIN_TOKEN: options.adminToken!,
    RECIBO_REFUNDS: 'on',
    MP_CLIENT_ID: simulator.clientId,
    MP_CLIENT_SECRET: simulator.clientSecret,
    RECIBO_ENCRYPTION_KEY: OAUTH.encryptionKey,
    RECIBO_PUBLIC_URL: OAUTH.publicUrl,
    RECIBO_API_RPS: String(PACE.apiRps),
    RECIBO_RETRY_BASE_MS: String(PACE.retryBaseMs),
    RECIBO_SWEEP_SECONDS: String(PACE.sweepSeconds),
  };
}

/** Last first, and all of them even when one throws. */
async function cleanUp(cleanups: Cleanup[]): Promise<void> {
  const last = cleanups.pop();
  if (!last) return;
  try {
    await last();
  } finally {
    await cleanUp(cleanups);
  }
}
