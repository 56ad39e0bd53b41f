import type { DataSource } from 'typeorm';
import type { ChartAccount, ReciboOptions, Role } from './options.js';
import type { Timings } from './timings.js';

export const DEFAULT_APP = 'default';

export interface Application {
  readonly name: string;
  readonly accessToken: string | undefined;
  readonly webhookSecrets: readonly string[];
  readonly urlKey: string | undefined;
  /** Set when sellers connect to this application. */
  readonly oauth: { readonly clientId: string; readonly clientSecret: string } | undefined;
}

export interface ForwardingTarget {
  readonly name: string;
  readonly url: string;
  readonly secret: string;
  /** Undefined when the target receives every event type. */
  readonly types: readonly string[] | undefined;
}

/** The checked settings. A class, so that it is also their injection token. */
export abstract class Settings {
  abstract readonly applications: ReadonlyMap<string, Application>;
  /** The application of the webhook path that has no name at its end. */
  abstract readonly defaultApplication: Application;
  abstract readonly databaseUrl: string | undefined;
  abstract readonly dataSource: DataSource | undefined;
  /** Whether the settings name no database, so that Recibo runs its own. */
  abstract readonly embedded: boolean;
  /** Whether `NODE_ENV` is `production`. It decides only what is warned of. */
  abstract readonly production: boolean;
  abstract readonly dataDir: string;
  abstract readonly postgresBin: string | undefined;
  abstract readonly migrate: boolean;
  abstract readonly apiUrl: string;
  abstract readonly adminToken: string | undefined;
  abstract readonly adminReadToken: string | undefined;
  abstract readonly authenticate: ReciboOptions['authenticate'];
  abstract readonly metricsToken: string | undefined;
  abstract readonly personalData: 'keep' | 'omit';
  abstract readonly statements: 'off' | 'daily';
  abstract readonly refunds: 'off' | 'on';
  abstract readonly lapseGraceDays: number;
  abstract readonly role: Role;
  /** Has no outer slashes, and no global prefix. */
  abstract readonly webhookPath: string;
  /** Likewise. Null when the dashboard and the admin API are off. */
  abstract readonly adminPath: string | null;
  abstract readonly apiRps: number;
  abstract readonly retryBaseMs: number;
  abstract readonly sweepSeconds: number;
  abstract readonly stuckSeconds: number;
  abstract readonly retentionDays: number;
  /** A secret. */
  abstract readonly alertUrl: string | undefined;
  abstract readonly cutover: Date | undefined;
  abstract readonly signatureMaxAgeSeconds: number;
  /** Has no trailing slash. */
  abstract readonly publicUrl: string | undefined;
  abstract readonly authorizationUrl: string;
  /** Each is 32 bytes in base64. The first encrypts. */
  abstract readonly encryptionKeys: readonly string[];
  abstract readonly forwarding: readonly ForwardingTarget[];
  /** From the label of a statement's line to its account. */
  abstract readonly statementLabels: Readonly<Record<string, string>>;
  /** The team's chart of accounts, by Recibo's account or its prefix. */
  abstract readonly accounts: Readonly<Record<string, ChartAccount>>;
  abstract readonly timings: Timings;
  /** Set only by `recibo inspect`. The transport then sends only GET, and drops a payment's `metadata`. */
  abstract readonly isInspection?: boolean;
  /** Hides every configured secret in a text that is about to be stored, logged or shown. */
  abstract readonly mask: (text: string) => string;
}

export type DatabaseSettings = Pick<Settings, 'databaseUrl' | 'dataSource' | 'dataDir' | 'postgresBin'>;
