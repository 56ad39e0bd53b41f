import { Module } from '@nestjs/common';
import { MercadoPagoModule } from '../mercadopago/index.js';
import { QueueModule } from '../queue/index.js';
import { SyncModule } from '../sync/index.js';
import { Backfiller } from './backfiller.js';
import { BackfillsController } from './backfills.controller.js';
import { Backfills } from './backfills.js';
import { PaymentSearch } from './payment-search.js';
import { Sweeper } from './sweeper.js';
import { SweepsController } from './sweeps.controller.js';
import { Sweeps } from './sweeps.js';

@Module({
  imports: [MercadoPagoModule, QueueModule, SyncModule],
  controllers: [SweepsController, BackfillsController],
  providers: [PaymentSearch, Sweeps, Sweeper, Backfills, Backfiller],
})
export class ReconciliationModule {}
