import { Module } from '@nestjs/common';
import { HandlersModule } from '../events/handlers/index.js';
import { MercadoPagoModule } from '../mercadopago/index.js';
import { LedgerModule } from '../projections/ledger/index.js';
import { SyncModule } from '../sync/index.js';
import { Alerts } from './attention/alerts.js';
import { AttentionController } from './attention/attention.controller.js';
import { RefusedSales } from './attention/refused-sales.js';
import { SetupChecks } from './attention/setup-checks.js';
import { AuditModule } from './audit/audit.module.js';
import { DashboardController } from './dashboard/dashboard.controller.js';
import { PageRoute } from './dashboard/page-route.js';
import { ErasuresModule } from './erasures/erasures.module.js';
import { InstallationController } from './installation.controller.js';
import { StatisticsModule } from './monitoring/statistics.module.js';
import { StatusController } from './monitoring/status.controller.js';
import { OpenApiController } from './openapi/openapi.controller.js';
import { OrderExplainer } from './orders/order-explainer.js';
import { WhyController, WithheldSalesController } from './orders/orders.controller.js';
import { StuckOrders } from './orders/stuck-orders.js';
import { WithheldSales } from './orders/withheld-sales.js';
import { ShippingRisksController } from './shipping-risks/shipping-risks.controller.js';
import { TimelineController } from './timeline/timeline.controller.js';

/** The parts of the admin API that span features. Each feature serves its own routes. */
@Module({
  imports: [AuditModule, ErasuresModule, StatisticsModule, HandlersModule, LedgerModule, MercadoPagoModule, SyncModule],
  controllers: [
    StatusController,
    AttentionController,
    InstallationController,
    TimelineController,
    WhyController,
    WithheldSalesController,
    ShippingRisksController,
    OpenApiController,
    DashboardController,
  ],
  providers: [Alerts, PageRoute, SetupChecks, RefusedSales, StuckOrders, WithheldSales, OrderExplainer],
})
export class AdminModule {}
