import { Module } from '@nestjs/common';
import { HandlersModule } from '../handlers/index.js';
import { LedgerModule } from '../ledger/index.js';
import { ReceivablesModule } from '../receivables/index.js';
import { WebhooksModule } from '../webhooks/index.js';
import { EventsController } from './events.controller.js';
import { HandlersController } from './handlers.controller.js';
import { LedgerController } from './ledger.controller.js';
import { NotificationsController } from './notifications.controller.js';
import { ReceivablesController } from './receivables.controller.js';
import { StatusController } from './status.controller.js';

@Module({
  imports: [HandlersModule, LedgerModule, ReceivablesModule, WebhooksModule],
  controllers: [
    StatusController,
    NotificationsController,
    EventsController,
    LedgerController,
    HandlersController,
    ReceivablesController,
  ],
})
export class AdminModule {}
