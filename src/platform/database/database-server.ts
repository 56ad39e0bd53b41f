import { Logger } from '@nestjs/common';
import pg from 'pg';
import { DataSource, type DataSourceOptions } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index.js';
import type { DatabaseSettings } from '../settings/settings.js';
import { describeError } from '../values/errors.js';
import { SECOND } from '../values/time.js';
import { ConnectionRecycler } from './connection-recycler.js';
import type { Database } from './database.js';
import { HandlerDatabase } from './handler-database.js';
import { prepareSession } from './session/session-settings.js';
import { DEFAULT_PARSERS } from './session/type-parsers.js';

export type PostgresOptions = Extract<DataSourceOptions, { type: 'postgres' }>;

type Address = Pick<PostgresOptions, 'url' | 'host' | 'port' | 'username' | 'password' | 'database' | 'ssl'>;

export interface PoolOptions {
  name: string;
  size: number;
  /** Whether idle connections are kept. */
  staysOpen?: boolean;
  /** How long to wait for a statement's response. No limit when left out. */
  timeoutMs?: number;
  entities?: PostgresOptions['entities'];
}

/** TypeORM prefers `pg-native` if the host has it. That client lacks much of what Recibo uses, such as buffer parameters. */
const WITHOUT_NATIVE: object = Object.create(pg, { native: { value: undefined } }) as object;

/** The PostgreSQL of the host's DataSource or of the settings, or an embedded one when there is neither. */
export class DatabaseServer {
  readonly recycler = new ConnectionRecycler();
  private readonly logger = new Logger('Recibo');
  private readonly handlerPools: Database[] = [];

  private constructor(
    readonly address: Address,
    private readonly host?: DataSource,
    private readonly embedded?: { stop(): Promise<void> },
  ) {
    if (host) this.recycler.add(host);
  }

  static async open({ databaseUrl, dataSource, dataDir, postgresBin }: DatabaseSettings): Promise<DatabaseServer> {
    if (dataSource) {
      const options = dataSource.options as PostgresOptions;
      const { url, host, port, username, password, database, ssl } = options.replication?.master ?? options;
      return new DatabaseServer({ url, host, port, username, password, database, ssl }, dataSource);
    }
    if (databaseUrl) return new DatabaseServer({ url: databaseUrl });
    const { startEmbeddedPostgres } = await import('./embedded/start-embedded-postgres.js');
    const embedded = await startEmbeddedPostgres({ dataDir, bin: postgresBin });
    return new DatabaseServer({ url: embedded.url }, undefined, embedded);
  }

  poolOptions({ entities = [], ...pool }: PoolOptions): PostgresOptions {
    const invalidWhereValuesBehavior = { undefined: 'ignore' } as const;
    const connection = this.connection(pool);
    const { verify: hostsHook = (_client, done) => done() } = connection.extra as { verify?: typeof prepareSession };
    const verify: typeof prepareSession = (client, done) =>
      hostsHook(client, (error) => (error ? done(error) : prepareSession(client, done)));
    const extra = { ...(connection.extra as object), types: DEFAULT_PARSERS, binary: false, verify };
    return {
      ...connection,
      driver: WITHOUT_NATIVE,
      extra,
      schema: 'recibo',
      entities,
      migrations: MIGRATIONS,
      invalidWhereValuesBehavior,
    };
  }

  /**
   * A copy of the host's DataSource, with its entities, subscribers, parsers and session settings, but with a separate
   * pool.
   */
  async openHandlerPool(size: number): Promise<Database> {
    const options = this.host?.options as PostgresOptions | undefined;
    const source = await new DataSource({
      ...options,
      driver: (options?.driver as object | undefined) ?? WITHOUT_NATIVE,
      ...this.connection({ name: 'recibo-handlers', size }),
      replication: undefined,
      isolationLevel: undefined,
      migrations: [],
      migrationsRun: false,
      synchronize: false,
      dropSchema: false,
    }).initialize();
    const pool = new HandlerDatabase(source, this.host, this.recycler);
    this.handlerPools.push(pool);
    return pool;
  }

  async stop(): Promise<void> {
    this.recycler.stop();
    await Promise.all(this.handlerPools.map((pool) => pool.close()));
    await this.embedded?.stop();
  }

  private connection({ name, size, staysOpen, timeoutMs }: PoolOptions): PostgresOptions {
    const keepAlive = { keepAlive: true, keepAliveInitialDelayMillis: 10 * SECOND };
    const limits = { max: size, min: staysOpen ? size : 0, query_timeout: timeoutMs };
    return {
      type: 'postgres',
      ...this.address,
      installExtensions: false,
      applicationName: name,
      connectTimeoutMS: 5 * SECOND,
      extra: { ...keepAlive, ...(this.host?.options.extra as object), ...limits },
      poolErrorHandler: (error: unknown) => this.logger.warn(`Lost a database connection: ${describeError(error)}`),
    };
  }
}
