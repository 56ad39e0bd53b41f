import type { Server } from 'node:http';
import { type INestApplication, Module, type ModuleMetadata } from '@nestjs/common';
import { APP_FILTER, NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { CoreModule } from '../../core.module.js';
import { DatabaseServer } from '../../platform/database/database-server.js';
import { ProblemFilter } from '../../platform/http/problem.filter.js';
import type { ReciboOptions } from '../../platform/settings/options.js';
import { readSettings } from '../../platform/settings/read-settings.js';
import { type Environment, SettingsReader } from '../../platform/settings/settings-reader.js';
import type { Settings } from '../../platform/settings/settings.js';
import { codeOf } from '../../platform/values/errors.js';
import { MINUTE, SECOND } from '../../platform/values/time.js';
import { ReconciliationModule } from '../../reconciliation/index.js';
import { WebhooksModule } from '../../webhooks/index.js';
import { HealthController } from './health.controller.js';
import { JsonLogger, LOG_LEVELS, type LogLevel } from './json-logger.js';
import { MetricsController } from './metrics.controller.js';
import { ProcessMetrics } from './process-metrics.js';

export interface ServiceOptions extends ReciboOptions, Pick<ModuleMetadata, 'imports' | 'providers'> {
  host?: string;
  port?: number;
  logLevel?: LogLevel;
}

export interface Service {
  url: string;
  app: INestApplication;
  /** Finishes the running jobs first. */
  stop(): Promise<void>;
}

/** Left to Node, headers that trickle in could hold a connection for a minute and a half. */
const HEADER_TIMEOUTS = { headersTimeout: 5 * SECOND, connectionsCheckingInterval: SECOND };

/** Connections that wait to be accepted. Past Node's default of 511, a burst has some of its connections delayed or reset. */
const CONNECTION_BACKLOG = 4096;

@Module({
  imports: [ReconciliationModule, WebhooksModule],
  controllers: [HealthController, MetricsController],
  providers: [ProcessMetrics, { provide: APP_FILTER, useClass: ProblemFilter }],
})
class ServiceModule {}

/** Recibo as a service of its own, on Fastify. */
export async function startService(environment: Environment, options: ServiceOptions = {}): Promise<Service> {
  const read = new SettingsReader(environment);
  const settings = readSettings(read, options);
  const host = read.text('HOST', options.host) ?? '127.0.0.1';
  const port = read.integer('PORT', options.port, { min: 0, max: 65_535, fallback: 3000 });
  const logger = new JsonLogger(read.choice('RECIBO_LOG_LEVEL', options.logLevel, LOG_LEVELS), settings.mask);
  if (settings.role === 'client') read.fault('RECIBO_ROLE=client is for scripts. The service needs all, web or worker');
  read.throwIfFaulty();

  // Opened here, so that an embedded server is stopped again however startup fails.
  const server = await DatabaseServer.open(settings);
  let app: NestFastifyApplication | undefined;
  const stop = async (): Promise<void> => {
    if (app) await closeInTime(app, settings.timings.drainMs);
    await server.stop();
  };
  try {
    const useFactory = (): Settings => Object.assign({}, settings, { databaseUrl: server.address.url });
    const recibo = CoreModule.forRoot({ useFactory });
    const root = { module: ServiceModule, imports: [recibo, ...(options.imports ?? [])], providers: options.providers };
    const routerOptions = { ignoreTrailingSlash: true, maxParamLength: 2048 };
    const adapter = new FastifyAdapter({
      routerOptions,
      requestTimeout: MINUTE,
      http: HEADER_TIMEOUTS,
      skipMiddie: true,
    });
    app = await NestFactory.create<NestFastifyApplication>(root, adapter, { logger, abortOnError: false });
    await app.listen({ port, host, backlog: CONNECTION_BACKLOG });
    const url = await app.getUrl();
    logger.log({ msg: 'Recibo is listening', url, role: settings.role }, 'Recibo');
    return { url, app, stop };
  } catch (error) {
    await stop();
    if (codeOf(error) !== 'EADDRINUSE') throw error;
    throw new Error(`Port ${port} is in use. Stop what listens there, or set PORT.`);
  }
}

/** A server that has stopped listening still waits for every connection, however long its client keeps it open. */
async function closeInTime(app: INestApplication, drainMs: number): Promise<void> {
  const server = app.getHttpServer() as Server;
  const deadline = performance.now() + drainMs;
  const closing = setInterval(() => {
    if (server.listening) return;
    if (performance.now() < deadline) server.closeIdleConnections();
    else server.closeAllConnections();
  }, 100);
  await app.close().finally(() => clearInterval(closing));
}
