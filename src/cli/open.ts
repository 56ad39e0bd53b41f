import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type INestApplicationContext, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CoreModule } from '../core.module.js';
import { DatabaseServer } from '../platform/database/database-server.js';
import { Database } from '../platform/database/database.js';
import { layoutOf } from '../platform/database/embedded/data-folder.js';
import { pendingMigrations } from '../platform/database/migrate.js';
import { connect } from '../platform/database/session/connect.js';
import { readConfigFile } from '../platform/settings/config-file.js';
import { loadEnvironment } from '../platform/settings/environment.js';
import { readChart } from '../platform/settings/read-chart.js';
import { readDatabase, readSettings } from '../platform/settings/read-settings.js';
import { SettingsError, SettingsReader } from '../platform/settings/settings-reader.js';
import type { DatabaseSettings, Settings } from '../platform/settings/settings.js';
import type { Chart } from '../projections/ledger/index.js';

type Use<Opened, Result> = (opened: Opened) => Promise<Result>;

export class NoDatabaseYet extends Error {
  constructor(dataDir: string) {
    super(
      `DATABASE_URL is not set, and ${resolve(dataDir)} holds no embedded database yet. "recibo serve" creates one; ` +
        'if yours is elsewhere, set DATABASE_URL or RECIBO_DATA_DIR.',
    );
  }
}

/** For a command that needs only the database, and so no other setting. It applies no migration. */
export function withDatabase<Result>(
  use: Use<Database, Result>,
  { migrated = true, create = false } = {},
): Promise<Result> {
  const settings = loadSettings((read) => readDatabase(read, {}));
  return withServer(settings, create, async (server) => {
    const source = await connect(server.poolOptions({ name: 'recibo-command', size: 2 }));
    // No limit on a response: a command may read a whole table.
    const database = new Database(source, 0);
    try {
      if (migrated && (await pendingMigrations(database)).length > 0) {
        throw new Error(
          'This database lacks migrations. Check DATABASE_URL or RECIBO_DATA_DIR, or run "recibo migrate".',
        );
      }
      return await use(database);
    } finally {
      await database.close();
    }
  });
}

/** The config file's chart of accounts. A fault is only a warning, since the accounts still have Recibo's names. */
export function loadChart(): Chart {
  try {
    return loadSettings((read) => {
      const path = read.text('RECIBO_CONFIG');
      return readChart(read, 'RECIBO_CONFIG: accounts', path && readConfigFile(read, path)?.accounts);
    });
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    console.error(`The chart of accounts is not used. ${error.faults.join('. ')}`);
    return {};
  }
}

@Module({})
class CommandModule {}

/**
 * For a command that needs Recibo's services. In the `client` role, no job is claimed and no task is run; and the
 * stored handlers are left as the service registered them. Unless told to `create`, it applies no migration.
 */
export function withRecibo<Result>(use: Use<INestApplicationContext, Result>, { create = true } = {}): Promise<Result> {
  const options = { role: 'client', migrate: create ? undefined : false } as const;
  const settings = loadSettings((read) => readSettings(read, options));
  return withServer(settings, create, ({ address }) => withServices(settings, address.url, use));
}

/** Recibo's services on a database that is already running. */
export async function withServices<Result>(
  settings: Settings,
  databaseUrl: string | undefined,
  use: Use<INestApplicationContext, Result>,
): Promise<Result> {
  const core = CoreModule.forRoot({ useFactory: () => Object.assign({}, settings, { databaseUrl, forwarding: [] }) });
  const root = { module: CommandModule, imports: [core] };
  const app = await NestFactory.createApplicationContext(root, { logger: false, abortOnError: false });
  try {
    return await use(app);
  } finally {
    await app.close();
  }
}

/** Reads some settings from the environment and `.env`. Throws if one of them is faulty. */
export function loadSettings<Value>(readValue: (read: SettingsReader) => Value): Value {
  const read = new SettingsReader(loadEnvironment());
  const value = readValue(read);
  read.throwIfFaulty();
  return value;
}

/** An embedded server is joined if it runs, and is stopped afterwards only if nobody else uses it. */
async function withServer<Result>(
  settings: DatabaseSettings,
  create: boolean,
  use: Use<DatabaseServer, Result>,
): Promise<Result> {
  const { databaseUrl, dataDir } = settings;
  if (!create && !databaseUrl && !existsSync(layoutOf(dataDir).cluster)) throw new NoDatabaseYet(dataDir);
  const server = await DatabaseServer.open(settings);
  try {
    return await use(server);
  } finally {
    await server.stop();
  }
}
