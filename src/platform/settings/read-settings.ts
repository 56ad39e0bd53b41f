import { masking } from '../values/secrets.js';
import { loadEnvironment } from './environment.js';
import { readLists } from './lists.js';
import type { ReciboOptions } from './options.js';
import { readApplications } from './read-applications.js';
import { FORWARD_SECRET_PREFIX, readForwarding } from './read-forwarding.js';
import { readPaths } from './read-paths.js';
import { SettingsReader } from './settings-reader.js';
import type { Application, DatabaseSettings, Settings } from './settings.js';
import { DEFAULT_TIMINGS } from './timings.js';

const MERCADO_PAGO_API = 'https://api.mercadopago.com';
const MERCADO_PAGO_AUTHORIZATION = 'https://auth.mercadopago.com/authorization';
const BASE64_OF_32_BYTES = /^[\w+/-]{43}=?$/;

export function loadSettings(options: ReciboOptions): Settings {
  const read = new SettingsReader(loadEnvironment());
  const settings = readSettings(read, options);
  read.throwIfFaulty();
  return settings;
}

/**
 * Leaves the faults in `read`, so that the caller can add its own before it reports them all. The role `client`
 * receives no notifications, so it needs no secret for them.
 */
export function readSettings(read: SettingsReader, options: ReciboOptions): Settings {
  const lists = readLists(read, options);
  const role = read.choice('RECIBO_ROLE', options.role, ['all', 'web', 'worker', 'client']);
  const applications = readApplications(read, options, lists, role !== 'client');
  const forwarding = readForwarding(read, options, lists.forwarding);
  const encryptionKeys = readEncryptionKeys(read, options.encryptionKey, applications);
  const adminToken = read.secret('RECIBO_ADMIN_TOKEN', options.adminToken);
  const adminReadToken = read.secret('RECIBO_ADMIN_READ_TOKEN', options.adminReadToken);
  if (adminReadToken && adminReadToken === adminToken) {
    read.fault('RECIBO_ADMIN_READ_TOKEN must differ from RECIBO_ADMIN_TOKEN, or it could change everything');
  }
  const metricsToken = read.secret('RECIBO_METRICS_TOKEN', options.metricsToken);
  if (metricsToken && [adminToken, adminReadToken].includes(metricsToken)) {
    read.fault("RECIBO_METRICS_TOKEN must differ from the admin API's tokens, or it could read buyers' details");
  }
  const database = readDatabase(read, options);
  const alertUrl = read.url('RECIBO_ALERT_URL', options.alertUrl);
  return {
    applications: new Map(applications.map((application) => [application.name, application])),
    defaultApplication: applications[0],
    ...database,
    embedded: !database.databaseUrl && !database.dataSource,
    production: read.text('NODE_ENV', undefined) === 'production',
    migrate: read.choice('RECIBO_MIGRATE', options.migrate, ['true', 'false']) === 'true',
    apiUrl: (read.url('MP_API_URL', options.apiUrl) ?? MERCADO_PAGO_API).replace(/\/+$/, ''),
    adminToken,
    adminReadToken,
    authenticate: options.authenticate?.bind(options),
    role,
    ...readPaths(read, options),
    apiRps: read.integer('RECIBO_API_RPS', options.apiRps, { min: 0, max: 100_000, fallback: 25 }),
    retryBaseMs: read.integer('RECIBO_RETRY_BASE_MS', options.retryBaseMs, { min: 1, max: 3_600_000, fallback: 1000 }),
    sweepSeconds: read.integer('RECIBO_SWEEP_SECONDS', options.sweepSeconds, { min: 0, max: 604_800, fallback: 300 }),
    stuckSeconds: read.integer('RECIBO_STUCK_SECONDS', options.stuckSeconds, { min: 0, max: 604_800, fallback: 600 }),
    metricsToken,
    personalData: read.choice('RECIBO_PERSONAL_DATA', options.personalData, ['keep', 'omit']),
    statements: read.choice('RECIBO_STATEMENTS', options.statements, ['off', 'daily']),
    refunds: read.choice('RECIBO_REFUNDS', options.refunds, ['off', 'on']),
    lapseGraceDays: read.integer('RECIBO_LAPSE_GRACE_DAYS', options.lapseGraceDays, { min: 0, max: 3650, fallback: 3 }),
    retentionDays: read.integer('RECIBO_RETENTION_DAYS', options.retentionDays, { min: 0, max: 36_500, fallback: 90 }),
    cutover: read.instant('RECIBO_CUTOVER', options.cutover),
    signatureMaxAgeSeconds: read.integer('RECIBO_SIGNATURE_MAX_AGE_SECONDS', options.signatureMaxAgeSeconds, {
      min: 0,
      max: 31_536_000,
      fallback: 0,
    }),
    publicUrl: readPublicUrl(read, options.publicUrl),
    authorizationUrl: read.url('MP_AUTHORIZATION_URL', options.authorizationUrl) ?? MERCADO_PAGO_AUTHORIZATION,
    encryptionKeys,
    forwarding,
    alertUrl,
    statementLabels: lists.statementLabels,
    accounts: lists.accounts,
    timings: { ...DEFAULT_TIMINGS, ...options.timings },
    mask: masking([
      alertUrl,
      adminToken,
      adminReadToken,
      ...applications.flatMap(secretsOf),
      metricsToken,
      ...encryptionKeys,
      ...forwarding.flatMap(({ secret }) => [secret, secret.slice(FORWARD_SECRET_PREFIX.length)]),
    ]),
  };
}

export function readDatabase(read: SettingsReader, { dataSource, ...options }: ReciboOptions): DatabaseSettings {
  if (dataSource && dataSource.options?.type !== 'postgres')
    read.fault("dataSource must be a DataSource of type 'postgres'");
  if (dataSource && options.databaseUrl) read.fault('Give dataSource or databaseUrl, not both');
  return {
    dataSource,
    databaseUrl: dataSource ? undefined : read.url('DATABASE_URL', options.databaseUrl, ['postgres', 'postgresql']),
    dataDir: read.text('RECIBO_DATA_DIR', options.dataDir) ?? '.recibo',
    postgresBin: read.text('RECIBO_POSTGRES_BIN', options.postgresBin),
  };
}

function readPublicUrl(read: SettingsReader, option: unknown): string | undefined {
  const url = read.url('RECIBO_PUBLIC_URL', option);
  if (url && /[?#]/.test(url)) read.fault('RECIBO_PUBLIC_URL must have no query and no fragment');
  return url?.replace(/\/+$/, '');
}

function readEncryptionKeys(read: SettingsReader, option: unknown, applications: readonly Application[]): string[] {
  const keys = read.secrets('RECIBO_ENCRYPTION_KEY', option);
  const advice = 'Generate one with: openssl rand -base64 32';
  if (keys.length === 0 && applications.some(({ oauth }) => oauth)) {
    read.fault(`RECIBO_ENCRYPTION_KEY is missing, and sellers' tokens are encrypted with it. ${advice}`);
  }
  if (!keys.every((key) => BASE64_OF_32_BYTES.test(key))) {
    read.fault(`RECIBO_ENCRYPTION_KEY must be 32 bytes in base64, or several such keys with commas. ${advice}`);
  }
  return keys;
}

function secretsOf({ accessToken, webhookSecrets, urlKey, oauth }: Application): (string | undefined)[] {
  return [accessToken, ...webhookSecrets, urlKey, oauth?.clientSecret];
}
