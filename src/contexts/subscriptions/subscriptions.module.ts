import { Global, Module } from '@nestjs/common';
import { resourceRoutes, SyncModule } from '../../sync/index.js';
import { INVOICE } from './invoice.rules.js';
import { PLAN } from './plan.rules.js';
import { Lapses } from './standing/lapses.js';
import { ReciboSubscriptions } from './standing/recibo-subscriptions.js';
import { StandingController } from './standing/standing.controller.js';
import { SUBSCRIPTION } from './subscription.rules.js';
import { SyncInvoiceHandler, SyncRetiredInvoiceHandler } from './sync-invoice.command.js';
import { SyncPlanHandler, SyncRetiredPlanHandler } from './sync-plan.command.js';
import { SyncRetiredSubscriptionHandler, SyncSubscriptionHandler } from './sync-subscription.command.js';

@Global()
@Module({
  imports: [SyncModule],
  exports: [ReciboSubscriptions],
  controllers: [
    StandingController,
    resourceRoutes('subscriptions', SUBSCRIPTION),
    resourceRoutes('plans', PLAN),
    resourceRoutes('invoices', INVOICE),
  ],
  providers: [
    ReciboSubscriptions,
    Lapses,
    SyncRetiredSubscriptionHandler,
    SyncSubscriptionHandler,
    SyncPlanHandler,
    SyncRetiredPlanHandler,
    SyncInvoiceHandler,
    SyncRetiredInvoiceHandler,
  ],
})
export class SubscriptionsModule {}
