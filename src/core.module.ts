import {
  type DynamicModule,
  Logger,
  Module,
  type NestModule,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { OpenResponses } from './platform/http/open-responses.js';
import { AccountingModule } from './accounting/index.js';
import { AdminModule } from './admin/index.js';
import { ChargebacksModule } from './contexts/chargebacks/index.js';
import { ClaimsModule } from './contexts/claims/index.js';
import { DeliveryModule } from './contexts/delivery/index.js';
import { MpConnectModule } from './contexts/mp-connect/index.js';
import { OrdersModule } from './contexts/orders/index.js';
import { PaymentsModule } from './contexts/payments/index.js';
import { PointModule } from './contexts/point/index.js';
import { SubscriptionsModule } from './contexts/subscriptions/index.js';
import { WalletModule } from './contexts/wallet/index.js';
import * as events from './event-classes.js';
import { HandlerHost, HandlersModule } from './events/handlers/index.js';
import { EventRow, EventsModule, LogFollowers } from './events/index.js';
import { MercadoPagoModule } from './mercadopago/index.js';
import { DatabaseModule } from './platform/database/database.module.js';
import { Routes } from './platform/host/routes/routes.js';
import { PlatformModule, type SettingsSource } from './platform/platform.module.js';
import { PeriodicTasks } from './platform/queue/periodic-tasks.js';
import { QueueModule } from './platform/queue/queue.module.js';
import { Workers } from './platform/queue/workers.js';
import type { Role } from './platform/settings/options.js';
import { Settings } from './platform/settings/settings.js';
import { EntryRow, LedgerModule } from './projections/ledger/index.js';
import { ReceivablesModule } from './projections/receivables/index.js';
import { ResourcesModule } from './recibo-resources.js';
import { ReconciliationModule } from './reconciliation/index.js';
import { RefundsModule } from './refunds/index.js';
import { DailyStatementsModule, StatementsModule } from './statements/index.js';
import { ResourceRow, SyncModule } from './sync/index.js';
import { NotificationRow, WebhooksController, WebhooksModule } from './webhooks/index.js';

const ENTITIES = [NotificationRow, ResourceRow, EventRow, EntryRow];
const EVENT_CLASSES = Object.values(events).filter((event) => 'type' in event);

/** Every module that runs, in the order in which a notification reaches them. It takes validated settings. */
@Module({
  imports: [
    WebhooksModule,
    SyncModule,
    PaymentsModule,
    SubscriptionsModule,
    OrdersModule,
    ChargebacksModule,
    ClaimsModule,
    PointModule,
    DeliveryModule,
    MpConnectModule,
    WalletModule,
    EventsModule,
    HandlersModule,
    LedgerModule,
    ReceivablesModule,
    RefundsModule,
    ResourcesModule,
    ReconciliationModule,
    StatementsModule,
    DailyStatementsModule,
    AccountingModule,
    MercadoPagoModule,
    AdminModule,
    QueueModule,
  ],
})
export class CoreModule implements NestModule, OnApplicationBootstrap, OnModuleDestroy {
  constructor(
    private readonly settings: Settings,
    private readonly workers: Workers,
    private readonly tasks: PeriodicTasks,
    private readonly handlers: HandlerHost,
    private readonly http: HttpAdapterHost,
    private readonly routes: Routes,
    private readonly responses: OpenResponses,
    private readonly followers: LogFollowers,
  ) {
    followers.useClasses(EVENT_CLASSES);
  }

  static forRoot(settings: SettingsSource): DynamicModule {
    const imports = [PlatformModule.forRoot(settings), DatabaseModule.forRoot(ENTITIES)];
    return { module: CoreModule, imports, controllers: [WebhooksController] };
  }

  /** Nest calls this just before it reads the controllers' paths. */
  configure(): void {
    this.routes.mount();
  }

  async onApplicationBootstrap(): Promise<void> {
    const { role } = this.settings;
    if (role === 'client') return;
    if (!this.http.httpAdapter) new Logger('Recibo').warn(describeScript(role));
    this.handlers.warnOfUnknownTypes(EVENT_CLASSES);
    if (role === 'web') return this.tasks.start(role);
    await this.followers.noteWorker();
    this.workers.start();
  }

  onModuleDestroy(): Promise<void> {
    this.responses.closeAfter(this.settings.timings.drainMs);
    return this.workers.stop();
  }
}

function describeScript(role: Role): string {
  const work = role === 'web' ? 'registers its handlers' : 'runs jobs, sweeps and handlers';
  return (
    `This process has no HTTP server, and in the role ${role} it ${work}. If it is a script, set ` +
    "RECIBO_ROLE=client or the option role: 'client', which has only the injectable services."
  );
}
