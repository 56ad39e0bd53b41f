import type { INestApplication } from '@nestjs/common';
import { DatabaseServer } from '../platform/database/database-server.js';
import { Routes } from '../platform/host/routes/routes.js';
import type { ReciboOptions } from '../platform/settings/options.js';
import type { Environment } from '../platform/settings/settings-reader.js';
import { Settings } from '../platform/settings/settings.js';
import type { DatabaseFence } from './database-fence.js';
import { LOOPBACK, placeOfUrl, placesOfDataSource } from './database-place.js';
import { ourNames } from './environment.js';
import type { Simulator } from './simulator/index.js';

/** An application may keep these in variables with names of its own. */
const CREDENTIALS = ['apiUrl', 'accessToken', 'webhookSecret', 'urlKey', 'adminToken', 'clientId', 'clientSecret'];

/**
 * Drops each option that holds a value of the `real` environment, since it was read before the kit hid that. The kit's
 * variable then applies. The database is always the kit's.
 */
export function withoutRealSettings(options: ReciboOptions, real: Environment, fence: DatabaseFence): ReciboOptions {
  const isReal = ([key, value]: [string, unknown]): boolean => {
    const names = CREDENTIALS.includes(key) ? Object.keys(real) : ourNames(real);
    const text = [value].flat().every((part) => typeof part !== 'object') ? String(value) : undefined;
    return text !== undefined && names.some((name) => real[name] === text);
  };
  const kept: ReciboOptions = Object.fromEntries(Object.entries(options).filter((option) => !isReal(option)));
  const { dataSource } = kept;
  if (!dataSource) return { ...kept, databaseUrl: fence.url };
  if (dataSource.options?.type !== 'postgres' || fence.isAtKit(dataSource)) return kept;
  if (dataSource.isInitialized) {
    throw new Error(
      "The DataSource that is given to Recibo is connected to a database that is not the TestKit's. " +
        'Start the kit before the DataSource is initialised, and do not list its database in otherDatabases.',
    );
  }
  fence.redirect(dataSource);
  return kept;
}

/** A value that is written in the code wins over the kit's variables, so it can still name a real service. */
export function requireIsolated(app: INestApplication, simulator: Simulator, databaseUrl: string): void {
  const { apiUrl, defaultApplication, forwarding, role } = settingsOf(app);
  const { accessToken, webhookSecrets } = defaultApplication;
  const outside = forwarding.filter(({ url }) => !LOOPBACK.includes(new URL(url).hostname));
  const faults = [
    apiUrl !== simulator.url && "apiUrl is not the simulator's",
    accessToken !== simulator.accessToken && "accessToken is not the simulator's",
    !webhookSecrets.includes(simulator.webhookSecret) && "webhookSecret is not the simulator's",
    role !== 'all' && `role is ${role}, and a test needs all`,
    placesOfDataSource({ type: 'postgres', ...app.get(DatabaseServer).address })[0] !== placeOfUrl(databaseUrl) &&
      "its database is not the kit's databaseUrl",
    ...outside.map(({ name }) => `the forwarding target ${name} is not on this machine`),
  ].filter(Boolean);
  if (faults.length === 0) return;
  throw new Error(
    `The application is not set up for the TestKit: ${faults.join('; ')}. ` +
      'Start the kit before you compile the module. Take these options from variables, or override them with kit.options.',
  );
}

function settingsOf(app: INestApplication): Settings {
  try {
    return app.get(Settings);
  } catch (cause) {
    throw new Error('The application does not import ReciboModule', { cause });
  }
}

/** Throws if a route of the host hides Recibo's webhook. `deliver` would take that route's response for Recibo's. */
export function requireWebhook(app: INestApplication): void {
  const collision = app
    .get(Routes)
    .concerns()
    .find(({ severity }) => severity === 'error');
  if (collision) throw new Error(collision.message);
}
