import 'reflect-metadata';
import type { INestApplication } from '@nestjs/common';
import { type AbstractHttpAdapter, NestFactory } from '@nestjs/core';
import { ReciboModule, type ReciboOptions } from '../../src/index.js';

/** A host that has only Recibo, under the global prefix `api`. */
export async function startPlainHost(adapter: AbstractHttpAdapter, options: ReciboOptions, exclude: string[] = []) {
  const app: INestApplication = await NestFactory.create(ReciboModule.forRoot(options), adapter, {
    logger: false,
    abortOnError: false,
    forceCloseConnections: true,
  });
  app.setGlobalPrefix('api', { exclude });
  await app.listen(0, '127.0.0.1');
  return app;
}
