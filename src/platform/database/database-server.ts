import { Logger } from '@nestjs/common';
import type { DataSourceOptions } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index.js';
import { describeError } from '../errors.js';
import type { Settings } from '../settings/settings.js';
import { SECOND } from '../time.js';

export type PostgresOptions = Extract<DataSourceOptions, { type: 'postgres' }>;

export interface PoolOptions {
  name: string;
  size: number;
  /** How long to wait for a statement's answer. No limit when left out. */
  timeoutMs?: number;
  entities?: PostgresOptions['entities'];
}

/** The PostgreSQL that the settings point at, or an embedded one when they point at none. */
export class DatabaseServer {
  private readonly logger = new Logger('Recibo');

  private constructor(
    readonly url: string,
    readonly stop: () => Promise<void>,
  ) {}

  static async open({ databaseUrl, dataDir }: Pick<Settings, 'databaseUrl' | 'dataDir'>): Promise<DatabaseServer> {
    if (databaseUrl) return new DatabaseServer(databaseUrl, () => Promise.resolve());
    const { startEmbeddedPostgres } = await import('../../embedded-postgres/index.js');
    const embedded = await startEmbeddedPostgres({ dataDir });
    return new DatabaseServer(embedded.url, () => embedded.stop());
  }

  poolOptions({ name, size, timeoutMs, entities = [] }: PoolOptions): PostgresOptions {
    return {
      type: 'postgres',
      url: this.url,
      schema: 'recibo',
      entities,
      migrations: MIGRATIONS,
      installExtensions: false,
      invalidWhereValuesBehavior: { undefined: 'ignore' },
      applicationName: name,
      poolSize: size,
      connectTimeoutMS: 5 * SECOND,
      extra: { keepAlive: true, keepAliveInitialDelayMillis: 10 * SECOND, query_timeout: timeoutMs },
      poolErrorHandler: (error: unknown) => this.logger.warn(`Lost a database connection: ${describeError(error)}`),
    };
  }
}
