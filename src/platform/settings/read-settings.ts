import { masking } from '../secrets.js';
import type { ApplicationOptions, ReciboOptions } from './options.js';
import { loadEnvironment } from './environment.js';
import { SettingsReader } from './settings-reader.js';
import { type Application, DEFAULT_APP, type Settings } from './settings.js';

const MERCADO_PAGO_API = 'https://api.mercadopago.com';

export function loadSettings(options: ReciboOptions): Settings {
  const read = new SettingsReader(loadEnvironment());
  const settings = readSettings(read, options);
  read.throwIfFaulty();
  return settings;
}

/** Leaves the faults in `read`, so that the caller can add its own before it reports them all. */
export function readSettings(read: SettingsReader, options: ReciboOptions): Settings {
  const defaultApplication = readApplication(read, options);
  const applications = [defaultApplication];
  const adminToken = read.secret('RECIBO_ADMIN_TOKEN', options.adminToken);
  return {
    applications: new Map(applications.map((application) => [application.name, application])),
    defaultApplication,
    databaseUrl: read.url('DATABASE_URL', options.databaseUrl, ['postgres', 'postgresql']),
    dataDir: read.text('RECIBO_DATA_DIR', options.dataDir) ?? '.recibo',
    migrate: read.choice('RECIBO_MIGRATE', options.migrate, ['true', 'false']) === 'true',
    apiUrl: (read.url('MP_API_URL', options.apiUrl) ?? MERCADO_PAGO_API).replace(/\/+$/, ''),
    adminToken,
    role: read.choice('RECIBO_ROLE', options.role, ['all', 'web', 'worker']),
    apiRps: read.integer('RECIBO_API_RPS', options.apiRps, { min: 0, max: 100_000, fallback: 25 }),
    retryBaseMs: read.integer('RECIBO_RETRY_BASE_MS', options.retryBaseMs, { min: 1, max: 3_600_000, fallback: 1000 }),
    sweepSeconds: read.integer('RECIBO_SWEEP_SECONDS', options.sweepSeconds, { min: 0, max: 604_800, fallback: 300 }),
    cutover: read.instant('RECIBO_CUTOVER', options.cutover),
    signatureMaxAgeSeconds: read.integer('RECIBO_SIGNATURE_MAX_AGE_SECONDS', options.signatureMaxAgeSeconds, {
      min: 0,
      max: 31_536_000,
      fallback: 0,
    }),
    mask: masking([adminToken, ...applications.flatMap(secretsOf)]),
  };
}

function readApplication(read: SettingsReader, options: ApplicationOptions): Application {
  const accessToken = read.secret('MP_ACCESS_TOKEN', options.accessToken);
  const webhookSecrets = read.secrets('MP_WEBHOOK_SECRET', options.webhookSecret);
  const urlKey = read.secret('RECIBO_URL_KEY', options.urlKey);
  if (!accessToken) read.fault("MP_ACCESS_TOKEN is missing: copy it from Credentials in Mercado Pago's panel");
  if (webhookSecrets.length === 0 && !urlKey) {
    read.fault("MP_WEBHOOK_SECRET is missing: copy it from Webhooks in Mercado Pago's panel");
  }
  return { name: DEFAULT_APP, accessToken, webhookSecrets, urlKey, oauth: undefined };
}

function secretsOf({ accessToken, webhookSecrets, urlKey, oauth }: Application): (string | undefined)[] {
  return [accessToken, ...webhookSecrets, urlKey, oauth?.clientSecret];
}
