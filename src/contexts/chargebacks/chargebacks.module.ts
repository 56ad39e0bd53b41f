import { Module } from '@nestjs/common';
import { resourceRoutes, SyncModule } from '../../sync/index.js';
import { CHARGEBACK } from './chargeback.rules.js';
import { DeadlineConcerns } from './deadline-concerns.js';
import { DeadlineEvents } from './deadline-events.js';
import { SyncChargebackHandler } from './sync-chargeback.command.js';

@Module({
  imports: [SyncModule],
  controllers: [resourceRoutes('chargebacks', CHARGEBACK)],
  providers: [SyncChargebackHandler, DeadlineConcerns, DeadlineEvents],
})
export class ChargebacksModule {}
