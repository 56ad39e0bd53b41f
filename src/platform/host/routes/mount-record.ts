import { Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost } from '@nestjs/core';
import { Database } from '../../database/database.js';
import { Routes } from './routes.js';
import { Settings } from '../../settings/settings.js';
import type { Concern } from '../../telemetry/attention.js';
import { describeError } from '../../values/errors.js';

/** Where the process that started last serves its routes. */
export interface Mount {
  /** The host's global prefix, such as `/api`. Empty when it has none. */
  prefix: string;
  /** In full, as is the dashboard's. */
  webhookPath: string;
  dashboardPath: string | null;
  collisions: Pick<Concern, 'severity' | 'message'>[];
}

const SAVE = `
  INSERT INTO recibo.mount (prefix, webhook_path, dashboard_path, collisions) VALUES ($1, $2, $3, $4)
  ON CONFLICT (singleton) DO UPDATE SET prefix = $1, webhook_path = $2, dashboard_path = $3, collisions = $4`;

export async function readMount(database: Database): Promise<Mount | undefined> {
  const [mount] = await database.query<Mount>(
    'SELECT prefix, webhook_path AS "webhookPath", dashboard_path AS "dashboardPath", collisions FROM recibo.mount',
  );
  return mount;
}

/** Stores what only the running application knows, for `recibo doctor`, which does not load it. */
@Injectable()
export class MountRecord implements OnApplicationBootstrap {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly routes: Routes,
    private readonly config: ApplicationConfig,
    private readonly http: HttpAdapterHost,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    // A worker may be the standalone service, beside a host that receives under a prefix.
    if (!this.http.httpAdapter || !['all', 'web'].includes(this.settings.role)) return;
    const prefix = `/${this.config.getGlobalPrefix()}`.replace(/^\/+/, '/').replace(/\/$/, '');
    const collisions = this.routes.concerns().map(({ severity, message }) => ({ severity, message }));
    await this.database
      .query(SAVE, [prefix, this.routes.webhookPath(), this.routes.dashboardPath ?? null, JSON.stringify(collisions)])
      .catch((error: unknown) =>
        new Logger('Recibo').warn(`Could not store the routes' paths: ${describeError(error)}`),
      );
  }
}
