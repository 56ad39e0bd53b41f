import { type INestApplication, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { Service, ServiceOptions } from '../../src/cli/service/index.js';
import { ReciboModule } from '../../src/index.js';

@Module({})
class AppModule {}

/** An application that imports `ReciboModule`, as a team's does. */
export async function startHost({ imports = [], providers, ...options }: ServiceOptions): Promise<Service> {
  const root = { module: AppModule, imports: [ReciboModule.forRoot(options), ...imports], providers };
  // By default Fastify refuses a path's parameter of more than 100 characters, and a reference may be longer.
  const adapter = new FastifyAdapter({ routerOptions: { maxParamLength: 2048 } });
  const app: INestApplication = await NestFactory.create(root, adapter, {
    logger: false,
    abortOnError: false,
  });
  const stop = () => app.close();
  try {
    await app.listen(0, '127.0.0.1');
    return { url: await app.getUrl(), app, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
