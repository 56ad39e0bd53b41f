import type { INestApplicationContext } from '@nestjs/common';
import { startEmbeddedPostgres } from '../../platform/database/embedded/start-embedded-postgres.js';
import { loadEnvironment } from '../../platform/settings/environment.js';
import { readSettings } from '../../platform/settings/read-settings.js';
import { SettingsReader } from '../../platform/settings/settings-reader.js';
import type { Settings } from '../../platform/settings/settings.js';
import { withServices } from '../open.js';

/** No other variable is read, so the `.env` of a real installation cannot lead to its database, targets or alerts. */
const VARIABLES = ['MP_ACCESS_TOKEN', 'MP_API_URL', 'RECIBO_API_RPS', 'RECIBO_RETRY_BASE_MS', 'RECIBO_POSTGRES_BIN'];

/** A person is waiting, so retries start sooner than the service's. */
const DEFAULTS: Record<string, string> = { RECIBO_RETRY_BASE_MS: '200' };

export function loadInspectionSettings(): Settings {
  const environment = loadEnvironment();
  const read = new SettingsReader(
    Object.fromEntries(VARIABLES.map((name) => [name, environment[name] || DEFAULTS[name]])),
  );
  const settings = readSettings(read, { role: 'client', personalData: 'omit' });
  read.throwIfFaulty();
  return Object.assign(settings, { isInspection: true });
}

/** Runs Recibo's services on a temporary PostgreSQL. It removes that database at the end, or as soon as `stopping` aborts. */
export async function withThrowAwayRecibo<Result>(
  settings: Settings,
  stopping: AbortSignal,
  use: (recibo: INestApplicationContext) => Promise<Result>,
): Promise<Result> {
  const postgres = await startEmbeddedPostgres({ bin: settings.postgresBin }).catch((error: unknown) => {
    // Ctrl-C also ends the programs that create the database.
    stopping.throwIfAborted();
    throw error;
  });
  try {
    stopping.throwIfAborted();
    const stopped = new Promise<never>((_resolve, reject) =>
      stopping.addEventListener('abort', () => reject(stopping.reason as Error)),
    );
    return await Promise.race([withServices(settings, postgres.url, use), stopped]);
  } finally {
    await postgres.stop();
  }
}
