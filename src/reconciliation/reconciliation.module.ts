import { Module } from '@nestjs/common';
import { MercadoPagoModule } from '../mercadopago/index.js';
import { QueueModule } from '../platform/queue/queue.module.js';
import { SyncModule } from '../sync/index.js';
import { Backfiller } from './backfills/backfiller.js';
import { BackfillsController } from './backfills/backfills.controller.js';
import { Backfills } from './backfills/backfills.js';
import { SettledResults } from './backfills/settled-results.js';
import { ReferencesModule } from './references/references.module.js';
import { PaymentSearch } from './search/payment-search.js';
import { SearchRequests } from './search/search-requests.js';
import { TopicSearches } from './search/topic-searches.js';
import { SweepConcerns } from './sweeps/sweep-concerns.js';
import { Sweeper } from './sweeps/sweeper.js';
import { SweepsController } from './sweeps/sweeps.controller.js';
import { Sweeps } from './sweeps/sweeps.js';

@Module({
  imports: [MercadoPagoModule, QueueModule, SyncModule, ReferencesModule],
  controllers: [SweepsController, BackfillsController],
  providers: [
    PaymentSearch,
    SearchRequests,
    TopicSearches,
    Sweeps,
    SweepConcerns,
    Sweeper,
    Backfills,
    SettledResults,
    Backfiller,
  ],
  exports: [Sweeps],
})
export class ReconciliationModule {}
