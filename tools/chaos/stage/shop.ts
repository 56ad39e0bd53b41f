// The program that each of the run's processes runs: an application that imports Recibo, as a user's would.
import { once } from 'node:events';
import { ConsoleLogger, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import {
  DurableHandler,
  type HandlerContext,
  PaymentRejected,
  ReceivablePaid,
  type ReciboEvent,
  ReciboModule,
} from '../../../src/index.js';

export type Release = 'old' | 'new';

export type Instruction = 'stall' | 'go on';

export interface Report {
  url?: string;
  /** The PostgreSQL backend in which a stalled handler has written, and not committed. */
  stalledIn?: number;
}

const release = process.argv[2] as Release;
let mustStall = false;

@DurableHandler('note-effect', '*', { mode: 'all', historical: true })
class NoteEffect {
  async handle(event: ReciboEvent, { manager, attempt }: HandlerContext): Promise<void> {
    const [{ pid, hasFaults }] = await manager.query<[{ pid: number; hasFaults: boolean }]>(
      'INSERT INTO effects (event_id) VALUES ($1) RETURNING pg_backend_pid() AS pid, EXISTS (TABLE hanging) AS "hasFaults"',
      [event.id],
    );
    if (mustStall) {
      mustStall = false;
      report({ stalledIn: pid });
      await once(process, 'message');
    }
    // A shop whose handler fails is not healthy: a sale that the sweep found late would rightly be reported.
    if (hasFaults && attempt === 1 && /[0-3]0$/.test(event.id)) throw new Error('A planned failure, after the write');
  }
}

/** The old release declares one type, so it ships whatever it is given. The new release also takes rejections. */
@DurableHandler('orders', release === 'old' ? [ReceivablePaid] : [ReceivablePaid, PaymentRejected])
class Orders {
  async handle(event: ReceivablePaid | PaymentRejected, { manager }: HandlerContext): Promise<void> {
    await manager.query('INSERT INTO handled VALUES ($1, $2, $3)', [event.id, event.type, release]);
    if (release === 'new' && event instanceof PaymentRejected) return;
    await manager.query('INSERT INTO shipments VALUES ($1, $2, $3)', [event.sellerId, event.resource.id, Date.now()]);
  }
}

/** It hangs until its time is up, while the faults last, so every disaster interrupts it. It must hold up no other handler. */
@DurableHandler('hang', ReceivablePaid, { concurrency: 2, maxAttempts: 1000 })
class Hang {
  async handle(_event: ReceivablePaid, { manager, signal }: HandlerContext): Promise<void> {
    const switches = await manager.query<unknown[]>('TABLE hanging');
    if (switches.length > 0) await once(signal, 'abort');
  }
}

@Module({ imports: [ReciboModule.forRoot()], providers: [NoteEffect, Orders, Hang] })
class ShopModule {}

function report(message: Report): void {
  process.send?.(message);
}

process.on('message', (instruction: Instruction) => (mustStall = instruction === 'stall'));
process.on('disconnect', () => process.exit(1));

// A connection that is busy when the server closes stays open for this long. Fastify's default would stall a restart.
const server = new FastifyAdapter({ keepAliveTimeout: 5000 });
const app = await NestFactory.create(ShopModule, server, { logger: new ConsoleLogger({ json: true }) });
await app.enableShutdownHooks().listen(0, '127.0.0.1');
report({ url: await app.getUrl() });
