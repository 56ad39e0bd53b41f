import type { Mode } from '../../mercadopago/index.js';
import type { Settings } from '../../platform/settings/settings.js';
import type { Concern } from '../../platform/telemetry/attention.js';
import { shortSecrets } from './short-secrets.js';

export interface SetupFacts {
  /** Epoch milliseconds. */
  now: number;
  /** The mode of each application's access token, where it has one and the mode is known. */
  modes: ReadonlyMap<string, Mode>;
}

/** These two are also the subjects of `withheld_sales`. */
export const CUTOVER_PROBLEM = 'cutover';
export const MODE_PROBLEM = 'mode';

const REPLAY_MISSED = 'send the withheld events with "recibo replay handler <name> --missed --from <time>"';

/** Settings that withhold live sales, can lose the books or can be guessed. The log, `doctor` and the dashboard all show this list. */
export function riskySettings(settings: Settings, { now, modes }: SetupFacts): Concern[] {
  const { cutover, production, embedded, dataDir, sweepSeconds, defaultApplication } = settings;
  const concerns: Concern[] = [];
  const add = (kind: string, severity: Concern['severity'], subject: string, message: string, problem?: string): void =>
    void concerns.push({ kind, severity, subject, count: 1, message, problem });

  if (cutover && cutover.getTime() > now) {
    add(
      'future_cutover',
      'error',
      'RECIBO_CUTOVER',
      `RECIBO_CUTOVER is in the future (${cutover.toISOString()}). Until then every sale is historical, and runs no ` +
        `handler. If that is a mistake, fix it, and ${REPLAY_MISSED}.`,
      CUTOVER_PROBLEM,
    );
  }
  const liveApp = [...modes].find(([, mode]) => mode === 'live')?.[0];
  if (modes.get(defaultApplication.name) === 'test' && (production || liveApp)) {
    add(
      'test_credentials',
      'error',
      defaultApplication.name,
      `The default application has test credentials, though ${liveApp ? `${liveApp} has live credentials` : 'NODE_ENV is production'}. ` +
        'Handlers receive test sales only. Set MP_ACCESS_TOKEN to the production access token.',
      MODE_PROBLEM,
    );
  }
  if (production && embedded) {
    add(
      'embedded_database',
      'warning',
      'DATABASE_URL',
      `NODE_ENV is production and DATABASE_URL is not set, so the books are in the embedded database on local disk, in ` +
        `${dataDir}. They are lost with the container unless that folder is a persistent volume. Set DATABASE_URL.`,
    );
  }
  if (production && sweepSeconds === 0) {
    add(
      'sweeps_off',
      'warning',
      'RECIBO_SWEEP_SECONDS',
      'NODE_ENV is production and RECIBO_SWEEP_SECONDS is 0, so a sale whose notification is lost is never found. Unset RECIBO_SWEEP_SECONDS.',
    );
  }
  return [...concerns, ...shortSecrets(settings)];
}
