import { type DynamicModule, Logger, Module, type OnApplicationShutdown, type Provider } from '@nestjs/common';
import { getDataSourceToken, TypeOrmModule } from '@nestjs/typeorm';
import { DataSource } from 'typeorm';
import { Settings } from '../settings/settings.js';
import { MINUTE, SECOND } from '../values/time.js';
import { BUDGETED_CONNECTIONS, ConnectionBudget, type ShareName } from './connection-budget.js';
import { DatabaseServer, type PoolOptions } from './database-server.js';
import { Database, type PoolRules } from './database.js';
import { INBOX_CONNECTIONS, InboxConnections } from './inbox-connections.js';
import { migrate, pendingMigrations } from './migrate.js';
import { PendingIndexes } from './pending-indexes.js';
import { CheckoutDatabase, HeavyDatabase, InboxDatabase, LookupDatabase, WorkerDatabase } from './pools.js';
import { Retention } from './retention.js';
import { connect } from './session/connect.js';
import { findServerFaults } from './session/server-faults.js';

/** TypeORM's module refuses a name twice in one process, and tests run several applications in one. */
let poolsNamed = 0;

/** Mercado Pago waits 22 seconds: a database that hangs must become a 503 before then. */
const INBOX_TIMEOUT_MS = 5 * SECOND;

/** The server ends a statement a little before Recibo would stop waiting for it. */
const STATEMENT_SHARE_OF_TIMEOUT = 0.9;

@Module({})
export class DatabaseModule implements OnApplicationShutdown {
  constructor(
    private readonly server: DatabaseServer,
    private readonly database: Database,
    private readonly inbox: InboxDatabase,
  ) {}

  static forRoot(entities: PoolOptions['entities']): DynamicModule {
    // The extra connection is for a worker's LISTEN.
    const main = pool({ name: 'recibo', size: BUDGETED_CONNECTIONS + 1, entities });
    const inbox = pool({ name: 'recibo-inbox', size: INBOX_CONNECTIONS, staysOpen: true, timeoutMs: INBOX_TIMEOUT_MS });
    return {
      module: DatabaseModule,
      global: true,
      imports: [main.module, inbox.module],
      providers: [
        ConnectionBudget,
        {
          provide: Database,
          useFactory: openDatabase,
          inject: [main.token, InboxDatabase, ConnectionBudget, DatabaseServer, Settings],
        },
        share(WorkerDatabase, 'workers', MINUTE),
        share(CheckoutDatabase, 'checkouts', MINUTE),
        share(LookupDatabase, 'lookups', MINUTE),
        share(HeavyDatabase, 'heavy', 10 * MINUTE),
        {
          provide: InboxDatabase,
          useFactory: (source: DataSource, { recycler }: DatabaseServer) =>
            new InboxDatabase(source, undefined, {
              recycler,
              statementMs: INBOX_TIMEOUT_MS * STATEMENT_SHARE_OF_TIMEOUT,
            }),
          inject: [inbox.token, DatabaseServer],
        },
        InboxConnections,
        Retention,
        PendingIndexes,
      ],
      exports: [Database, WorkerDatabase, CheckoutDatabase, LookupDatabase, HeavyDatabase, InboxDatabase, Retention],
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

type Dependencies = [budget: ConnectionBudget, server: DatabaseServer, settings: Settings];

function rulesOf(name: ShareName, timeoutMs: number, ...[budget, { recycler }, { mask }]: Dependencies): PoolRules {
  return {
    recycler,
    mask,
    statementMs: timeoutMs * STATEMENT_SHARE_OF_TIMEOUT,
    admit: (work) => budget.spend(name, work),
  };
}

/** It is made from `Database`, so it waits for the migrations too. */
function share(Share: typeof Database, name: ShareName, timeoutMs: number): Provider {
  return {
    provide: Share,
    useFactory: ({ source }: Database, ...dependencies: Dependencies) =>
      new Share(source, timeoutMs, rulesOf(name, timeoutMs, ...dependencies)),
    inject: [Database, ConnectionBudget, DatabaseServer, Settings],
  };
}

async function openDatabase(
  source: DataSource,
  inbox: InboxDatabase,
  ...dependencies: Dependencies
): Promise<Database> {
  const [, server, settings] = dependencies;
  const database = new Database(source, MINUTE, rulesOf('general', MINUTE, ...dependencies));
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
