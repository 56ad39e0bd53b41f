// A team's Nest application on Fastify. Each of its durable handlers writes a row in its delivery's transaction.
import 'reflect-metadata';
import { Controller, Module, Param, Put, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import {
  DurableHandler,
  type HandlerContext,
  PaymentApproved,
  ReceivablePaid,
  Receivables,
  ReciboModule,
} from '../../src/index.js';
import { PRICE } from './requests.js';

const variant = process.argv[2];
const Event = variant === 'orders' ? ReceivablePaid : PaymentApproved;
const concurrency = Number(process.env.CONCURRENCY) || undefined;

function handlerNamed(name: string): Type {
  @DurableHandler(name, Event, { historical: true, concurrency })
  class WriteEffect {
    async handle(event: PaymentApproved | ReceivablePaid, { manager }: HandlerContext): Promise<void> {
      // The monotonic clock is the machine's, so the benchmark can compare it with its own.
      if (variant === 'timed') process.send?.(String(process.hrtime.bigint()));
      await manager.query('INSERT INTO effects VALUES ($1, $2)', [name, event.resource.id]);
    }
  }
  return WriteEffect;
}

@Controller('orders')
class Checkout {
  constructor(private readonly receivables: Receivables) {}

  @Put(':reference')
  async order(@Param('reference') reference: string): Promise<void> {
    await this.receivables.declare(reference, { amount: String(PRICE), currency: 'BRL' });
  }
}

const names = variant === 'three' ? ['ship', 'invoice', 'email'] : ['ship'];

@Module({ imports: [ReciboModule.forRoot()], controllers: [Checkout], providers: names.map(handlerNamed) })
class ShopModule {}

const app = await NestFactory.create(ShopModule, new FastifyAdapter(), { logger: ['error'] });
await app.listen(0, '127.0.0.1');
console.log(JSON.stringify({ url: await app.getUrl() }));
