import { type DynamicModule, Logger, Module, type OnApplicationShutdown } from '@nestjs/common';
import { getDataSourceToken, TypeOrmModule } from '@nestjs/typeorm';
import { DataSource } from 'typeorm';
import { Settings } from '../settings/settings.js';
import { SECOND } from '../values/time.js';
import { DatabaseServer, type PoolOptions } from './database-server.js';
import { Database, InboxDatabase } from './database.js';
import { migrate, pendingMigrations } from './migrate.js';
import { PendingIndexes } from './pending-indexes.js';
import { Retention } from './retention.js';
import { connect } from './session/connect.js';
import { findServerFaults } from './session/server-faults.js';

/** TypeORM's module refuses a name twice in one process, and tests run several applications in one. */
let poolsNamed = 0;

@Module({})
export class DatabaseModule implements OnApplicationShutdown {
  constructor(
    private readonly server: DatabaseServer,
    private readonly database: Database,
    private readonly inbox: InboxDatabase,
  ) {}

  static forRoot(entities: PoolOptions['entities']): DynamicModule {
    const main = pool({ name: 'recibo', size: 10, entities });
    // Mercado Pago waits 22 seconds: a database that hangs must become a 503 before then.
    const inbox = pool({ name: 'recibo-inbox', size: 2, timeoutMs: 5 * SECOND });
    return {
      module: DatabaseModule,
      global: true,
      imports: [main.module, inbox.module],
      providers: [
        { provide: Database, useFactory: openDatabase, inject: [main.token, Settings, InboxDatabase, DatabaseServer] },
        {
          provide: InboxDatabase,
          useFactory: (source: DataSource, { recycler }: DatabaseServer) =>
            new InboxDatabase(source, undefined, recycler),
          inject: [inbox.token, DatabaseServer],
        },
        Retention,
        PendingIndexes,
      ],
      exports: [Database, InboxDatabase, Retention],
    };
  }

  onApplicationShutdown(): Promise<void> {
    return closeAll([this.database, this.inbox], this.server);
  }
}

function pool(options: PoolOptions): { module: DynamicModule; token: ReturnType<typeof getDataSourceToken> } {
  const name = `${options.name}-${++poolsNamed}`;
  const module = TypeOrmModule.forRootAsync({
    name,
    inject: [DatabaseServer],
    // Without the name here too, @nestjs/typeorm 11 closes the host's DataSource in place of this one.
    useFactory: (server: DatabaseServer) => ({
      ...server.poolOptions(options),
      name,
      retryAttempts: 5,
      retryDelay: SECOND,
    }),
    dataSourceFactory: (sourceOptions) => connect(sourceOptions!),
  });
  return { module, token: getDataSourceToken(name) };
}

async function openDatabase(
  source: DataSource,
  settings: Settings,
  inbox: InboxDatabase,
  server: DatabaseServer,
): Promise<Database> {
  const database = new Database(source, undefined, server.recycler);
  try {
    await prepareSchema(database, settings);
    return database;
  } catch (error) {
    // Nest calls no shutdown hook when a provider fails, and an embedded server would outlive the process.
    await closeAll([database, inbox], server);
    throw error;
  }
}

async function prepareSchema(database: Database, settings: Settings): Promise<void> {
  const logger = new Logger('Recibo');
  for (const { message } of await findServerFaults(database)) logger.warn(message);
  const pending = await pendingMigrations(database);
  if (pending.length === 0) return;
  if (!settings.migrate) throw new Error(`The database lacks ${pending.join(', ')}. Run "recibo migrate" first.`);
  await migrate(database, (message) => logger.warn(message));
}

async function closeAll(pools: readonly Database[], server: DatabaseServer): Promise<void> {
  await Promise.all(pools.map((database) => database.close()));
  await server.stop();
}
