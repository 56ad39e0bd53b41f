import { Global, Module } from '@nestjs/common';
import { EventsModule } from '../../events/index.js';
import { MercadoPagoModule } from '../../mercadopago/index.js';
import { QueueModule } from '../../platform/queue/queue.module.js';
import { Expiry } from './expiry.js';
import { LaterReviews } from './later-reviews.js';
import { OrderConcerns } from './order-concerns.js';
import { OrdersWithoutPayment } from './orders-without-payment.js';
import { PaidOrdersController } from './paid-orders.controller.js';
import { ReceivableCalls } from './receivable-calls.js';
import { ReceivablesController } from './receivables.controller.js';
import { Receivables } from './receivables.js';
import { ReceivablesProjection } from './receivables.projection.js';
import { WithheldReceivables } from './withheld-receivables.js';

@Global()
@Module({
  imports: [EventsModule, MercadoPagoModule, QueueModule],
  controllers: [ReceivablesController, PaidOrdersController],
  providers: [
    ReceivablesProjection,
    ReceivableCalls,
    Receivables,
    Expiry,
    LaterReviews,
    OrderConcerns,
    OrdersWithoutPayment,
    WithheldReceivables,
  ],
  exports: [Receivables],
})
export class ReceivablesModule {}
