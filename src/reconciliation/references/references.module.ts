import { Global, Module } from '@nestjs/common';
import { MercadoPagoModule, ReferenceSearch } from '../../mercadopago/index.js';
import { QueueModule } from '../../platform/queue/queue.module.js';
import { SyncModule } from '../../sync/index.js';
import { PaymentSearch } from '../search/payment-search.js';
import { ReferenceOrders } from './reference-orders.js';
import { ReferencePayments } from './reference-payments.js';
import { ReferenceSync } from './reference-sync.js';

/** Global, since the receivables that use it may not import this folder. */
@Global()
@Module({
  imports: [MercadoPagoModule, QueueModule, SyncModule],
  providers: [PaymentSearch, ReferencePayments, ReferenceOrders, { provide: ReferenceSearch, useClass: ReferenceSync }],
  exports: [ReferenceSearch],
})
export class ReferencesModule {}
