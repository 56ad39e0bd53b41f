import { type DynamicModule, Module, type OnApplicationShutdown } from '@nestjs/common';
import { getDataSourceToken, TypeOrmModule } from '@nestjs/typeorm';
import { DataSource } from 'typeorm';
import { describeError } from '../errors.js';
import { Settings } from '../settings/settings.js';
import { SECOND } from '../time.js';
import { DatabaseServer, type PoolOptions } from './database-server.js';
import { Database, InboxDatabase } from './database.js';
import { migrate, pendingMigrations } from './migrate.js';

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
        { provide: Database, useFactory: openDatabase, inject: [main.token, Settings] },
        {
          provide: InboxDatabase,
          useFactory: (source: DataSource) => new InboxDatabase(source),
          inject: [inbox.token],
        },
      ],
      exports: [Database, InboxDatabase],
    };
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.database.close(), this.inbox.close()]);
    await this.server.stop();
  }
}

function pool(options: PoolOptions): { module: DynamicModule; token: ReturnType<typeof getDataSourceToken> } {
  const name = `${options.name}-${++poolsNamed}`;
  const module = TypeOrmModule.forRootAsync({
    name,
    inject: [DatabaseServer],
    useFactory: (server: DatabaseServer) => ({ ...server.poolOptions(options), retryAttempts: 5, retryDelay: SECOND }),
    dataSourceFactory: (sourceOptions) =>
      new DataSource(sourceOptions!).initialize().catch((error: unknown) => {
        throw new Error(`Cannot connect to PostgreSQL (${describeError(error)}). Check DATABASE_URL.`);
      }),
  });
  return { module, token: getDataSourceToken(name) };
}

async function openDatabase(source: DataSource, settings: Settings): Promise<Database> {
  const database = new Database(source);
  const pending = await pendingMigrations(database);
  if (pending.length === 0) return database;
  if (!settings.migrate) throw new Error(`The database lacks ${pending.join(', ')}. Run "recibo migrate" first.`);
  await migrate(database);
  return database;
}
