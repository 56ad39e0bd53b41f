import 'reflect-metadata';
import { Controller, HttpCode, Module, Param, Post, Put, Req, Res } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';

export interface Webhook {
  headers: Record<string, string | undefined>;
  query: Record<string, string | undefined>;
  body: unknown;
  rawBody?: Buffer;
}

interface Options {
  rawBody?: boolean;
  declare?: (reference: string) => Promise<unknown>;
}

/** Nest on Fastify. It sends the acknowledgement itself, since that is faster. */
export async function serve(
  receive: (request: Webhook) => Promise<unknown>,
  { rawBody, declare }: Options = {},
): Promise<void> {
  @Controller()
  class WebhookController {
    @Post('webhooks/:provider')
    @HttpCode(200)
    async receive(@Req() request: Webhook, @Res() reply: { send(): void }): Promise<void> {
      await receive(request);
      reply.send();
    }

    @Put('orders/:reference')
    async order(@Param('reference') reference: string): Promise<void> {
      await declare?.(reference);
    }
  }

  @Module({ controllers: [WebhookController] })
  class PeerModule {}

  const app = await NestFactory.create(PeerModule, new FastifyAdapter(), { logger: ['error'], rawBody });
  await app.listen(0, '127.0.0.1');
  console.log(JSON.stringify({ url: await app.getUrl() }));
}
