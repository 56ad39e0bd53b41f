import type { IncomingHttpHeaders } from 'node:http';
import type { DataSource } from 'typeorm';
import type { Timings } from './timings.js';

export type Role = 'all' | 'web' | 'worker' | 'client';

/** One application of Mercado Pago's panel. */
export interface ApplicationOptions {
  /** `MP_ACCESS_TOKEN`: your account's access token. */
  accessToken?: string;
  /** `MP_WEBHOOK_SECRET`: list both the old and the new secret during a rotation. */
  webhookSecret?: string | readonly string[];
  /** `RECIBO_URL_KEY`: accepts notifications that cannot be verified, when their URL has `?key=` with this value. */
  urlKey?: string;
  /** `MP_CLIENT_ID`: with the client secret, lets sellers connect by OAuth. */
  clientId?: string;
  /** `MP_CLIENT_SECRET` */
  clientSecret?: string;
}

/** An additional application. Its notifications go to `<webhookPath>/<name>`. */
export interface NamedApplicationOptions extends ApplicationOptions {
  /** Do not change it later: it is stored with the application's jobs, events and sellers. */
  name: string;
}

/** Where events are forwarded, signed as Standard Webhooks. */
export interface ForwardingOptions {
  /** Do not change it later: the target's deliveries are stored under this name. */
  name: string;
  url: string;
  /** `whsec_` and a key in base64. */
  secret: string;
  /** The event types to send. Default: all. */
  types?: readonly string[];
}

/**
 * An omitted option is read from the environment variable that its description names, or else from `.env`.
 *
 * @example
 * ReciboModule.forRoot({ databaseUrl: 'postgres://localhost/shop', role: 'web' })
 */
export interface ReciboOptions extends ApplicationOptions {
  /** `DATABASE_URL`. Without it, an embedded PostgreSQL is started. */
  databaseUrl?: string;
  /**
   * Your own PostgreSQL DataSource, in place of `databaseUrl`. Handlers' managers then know your entities. Recibo uses
   * the DataSource's options to open separate connections, so it takes none from your pool.
   */
  dataSource?: DataSource;
  /** `RECIBO_DATA_DIR`: where the embedded PostgreSQL keeps its data. Default `.recibo`. */
  dataDir?: string;
  /** `RECIBO_POSTGRES_BIN`: the folder of an installed PostgreSQL's programs, or `npm` for the packaged ones. */
  postgresBin?: string;
  /** `RECIBO_MIGRATE`: whether to apply migrations at startup. Default true. */
  migrate?: boolean;
  /** `MP_API_URL`: the base URL of Mercado Pago's API. Set it to use a simulator. */
  apiUrl?: string;
  /** `RECIBO_ADMIN_TOKEN`. Without it nothing can be changed through the admin API. */
  adminToken?: string;
  /** `RECIBO_ADMIN_READ_TOKEN`: a second token for the admin API, which can only read. */
  adminReadToken?: string;
  /**
   * Lets operators use your application's login, in the admin API and the dashboard. It gets Express's or Fastify's request,
   * unless that has a valid admin token. Return nothing to refuse it.
   *
   * @example
   * authenticate: async (request) => {
   *   const user = await sessions.find(request.headers.cookie);
   *   return user?.isStaff ? { actor: user.email, access: 'full' } : undefined;
   * }
   */
  authenticate?(request: {
    headers: IncomingHttpHeaders;
  }): Operator | null | undefined | Promise<Operator | null | undefined>;
  /** `RECIBO_METRICS_TOKEN`: reads the standalone service's `/metrics`, and nothing else. */
  metricsToken?: string;
  /** `RECIBO_PERSONAL_DATA`: `omit` stores no buyer's name, e-mail, phone, document, address or card. Default `keep`. */
  personalData?: 'keep' | 'omit';
  /** `RECIBO_STATEMENTS`: `daily` fetches and imports each seller's release report. Default `off`. */
  statements?: 'off' | 'daily';
  /** `RECIBO_REFUNDS`: `on` lets Recibo make refunds. Default `off`: no token or code can then move money through Recibo. */
  refunds?: 'off' | 'on';
  /** `RECIBO_LAPSE_GRACE_DAYS`: the days after the paid period until `subscription.lapsed`. Default 3. */
  lapseGraceDays?: number;
  /** `RECIBO_ROLE`. Default `all`. A script uses `client`, which has only the injectable services. */
  role?: Role;
  /** `RECIBO_WEBHOOK_PATH`: where notifications are received. Default `webhooks/mercadopago`. */
  webhookPath?: string;
  /**
   * `RECIBO_ADMIN_PATH`: the path of the dashboard. The admin API is under its `v1`. Default `admin`; `off` disables
   * both.
   */
  adminPath?: string;
  /** `RECIBO_API_RPS`: requests per second to Mercado Pago, for each seller and process. Default 25; 0 is no limit. */
  apiRps?: number;
  /** `RECIBO_RETRY_BASE_MS`: the first delay of every retry. Default 1000. */
  retryBaseMs?: number;
  /** `RECIBO_SWEEP_SECONDS`: the time between sweeps. Default 300; 0 turns them off. */
  sweepSeconds?: number;
  /** `RECIBO_STUCK_SECONDS`: how long a paid order may wait before it needs attention. Default 600. */
  stuckSeconds?: number;
  /**
   * `RECIBO_RETENTION_DAYS`: how long finished notifications and deliveries are kept. Default 90; 0 keeps them forever.
   */
  retentionDays?: number;
  /** `RECIBO_ALERT_URL`: receives a POST in Slack's format, `{ "text": ... }`, when something new needs attention. */
  alertUrl?: string;
  /** `RECIBO_CUTOVER`: events before this instant are historical. Default: the first start, or a seller's first connection. */
  cutover?: Date | string;
  /** `RECIBO_SIGNATURE_MAX_AGE_SECONDS`: refuses older signatures. Default 0, no limit. */
  signatureMaxAgeSeconds?: number;
  /** `RECIBO_PUBLIC_URL`: the address at which a seller's browser reaches this service. */
  publicUrl?: string;
  /**
   * `RECIBO_ENCRYPTION_KEY`: 32 bytes in base64, for sellers' tokens. With several keys, the first key encrypts and any
   * key can decrypt.
   */
  encryptionKey?: string | readonly string[];
  /** `MP_AUTHORIZATION_URL`: the page on which a seller agrees to connect. Default: Mercado Pago's. */
  authorizationUrl?: string;
  /** `RECIBO_FORWARD_URL`: forwards events there, as the target named `forward`. */
  forwardUrl?: string;
  /** `RECIBO_FORWARD_SECRET`: `whsec_` and a key in base64. */
  forwardSecret?: string;
  /** `RECIBO_FORWARD_TYPES`: the event types to forward. Default: all. */
  forwardTypes?: string | readonly string[];
  /** `RECIBO_CONFIG`: the path of a JSON file with `applications`, `forwarding`, `statementLabels` and `accounts`. */
  config?: string;
  /** More applications, in addition to those of the config file. */
  applications?: readonly NamedApplicationOptions[];
  /** More forwarding targets, in addition to those of the config file. */
  forwarding?: readonly ForwardingOptions[];
  /** Additional labels of statement lines, each with its account: `{ 'Pagamento de conta Enel': 'expenses:power' }`. */
  statementLabels?: Readonly<Record<string, string>>;
  /** Your chart of accounts, by Recibo's account or its prefix: `{ 'expenses:fee': { code: '4.2', name: 'Fees' } }`. */
  accounts?: Readonly<Record<string, ChartAccount>>;
  /** @internal */
  timings?: Partial<Timings>;
}

/** An account in your own chart of accounts. */
export interface ChartAccount {
  readonly code: string;
  readonly name: string;
}

/** A person whom your application's login has identified. */
export interface Operator {
  /** What the audit record calls them, such as an e-mail address. */
  readonly actor: string;
  /** `read` allows only requests that change nothing. */
  readonly access: 'full' | 'read';
}
