import { Module } from '@nestjs/common';
import { HandlersModule } from '../handlers/index.js';
import { LedgerModule } from '../ledger/index.js';
import { ReceivablesModule } from '../receivables/index.js';
import { SyncModule } from '../sync/index.js';
import { WebhooksModule } from '../webhooks/index.js';
import { AuditModule } from './audit-log.js';
import { AuditController } from './audit.controller.js';
import { EventsController } from './events.controller.js';
import { HandlersController } from './handlers.controller.js';
import { InstallationController } from './installation.controller.js';
import { LedgerController } from './ledger.controller.js';
import { NotificationsController } from './notifications.controller.js';
import { OpenApiController } from './openapi.controller.js';
import { ReceivablesController } from './receivables.controller.js';
import { StatusController } from './status.controller.js';
import { TimelineController } from './timeline.controller.js';
import { SyncsController, WorkController } from './work.controller.js';

@Module({
  imports: [AuditModule, HandlersModule, LedgerModule, ReceivablesModule, SyncModule, WebhooksModule],
  controllers: [
    StatusController,
    NotificationsController,
    EventsController,
    LedgerController,
    HandlersController,
    ReceivablesController,
    InstallationController,
    TimelineController,
    WorkController,
    SyncsController,
    AuditController,
    OpenApiController,
  ],
})
export class AdminModule {}
