import { Global, Module } from '@nestjs/common';
import { EventsModule } from '../events/index.js';
import { MercadoPagoModule } from '../mercadopago/index.js';
import { QueueModule } from '../platform/queue/queue.module.js';
import { SyncModule } from '../sync/index.js';
import { RefundApi } from './refund-api.js';
import { RefundConcerns } from './refund-concerns.js';
import { RefundWorker } from './refund-worker.js';
import { OrderRefundsController, RefundsController } from './refunds.controller.js';
import { Refunds } from './refunds.js';

@Global()
@Module({
  imports: [EventsModule, MercadoPagoModule, QueueModule, SyncModule],
  controllers: [OrderRefundsController, RefundsController],
  providers: [Refunds, RefundApi, RefundWorker, RefundConcerns],
  exports: [Refunds],
})
export class RefundsModule {}
