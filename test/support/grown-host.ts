import 'reflect-metadata';
import { type INestApplication, Module, type ModuleMetadata } from '@nestjs/common';
import { type AbstractHttpAdapter, NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { ReciboModule, type ReciboOptions } from '../../src/index.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { ADMIN_TOKEN, AdminClient } from './admin-client.js';
import { sql } from './database.js';
import { createMigratedDatabase } from './migrated-database.js';
import { LogRecorder } from './log-recorder.js';
import { optionsFor } from './shop-host.js';

export const PLATFORMS = [
  ['Express', ExpressAdapter],
  ['Fastify', FastifyAdapter],
] as const;

interface HostOptions extends ModuleMetadata {
  options?: ReciboOptions;
  /** Modules whose routes Nest registers after Recibo's. */
  later?: ModuleMetadata['imports'];
  setUp?: (app: INestApplication) => unknown;
}

@Module({})
class HostModule {}

/** Starts hosts under the global prefix `api`, one at a time on one database, and closes each after its test. */
export function useHosts() {
  let simulator: Simulator;
  let databaseUrl: string;
  const apps: INestApplication[] = [];

  beforeAll(async () => {
    [simulator, databaseUrl] = await Promise.all([Simulator.start(), createMigratedDatabase()]);
  });
  afterEach(async () => {
    for (const app of apps.splice(0)) await app.close();
    await sql(databaseUrl, 'DELETE FROM recibo.notifications');
  });
  afterAll(() => simulator.stop());

  return async (adapter: AbstractHttpAdapter, { options, later = [], setUp, ...metadata }: HostOptions = {}) => {
    const recibo = ReciboModule.forRootAsync({
      useFactory: async () => ({ ...optionsFor(simulator), databaseUrl, ...options }),
    });
    const log = new LogRecorder();
    const root = { module: HostModule, ...metadata, imports: [...(metadata.imports ?? []), recibo, ...later] };
    const app = await NestFactory.create(root, adapter, {
      logger: log,
      abortOnError: false,
      forceCloseConnections: true,
    });
    apps.push(app);
    app.setGlobalPrefix('api');
    await setUp?.(app);
    await app.listen(0, '127.0.0.1');
    const url = await app.getUrl();
    return {
      app,
      url,
      log,
      simulator,
      databaseUrl,
      admin: new AdminClient(`${url}/api`),
      get: (path: string) => fetch(url + path, { headers: { authorization: `Bearer ${ADMIN_TOKEN}` } }),
      notify: (path = '/api/webhooks/mercadopago') => simulator.notify(simulator.createPayment(), { url: url + path }),
      refusals: () =>
        sql(databaseUrl, `SELECT topic, reason FROM recibo.notifications WHERE verdict = 'rejected' ORDER BY id`),
    };
  };
}
