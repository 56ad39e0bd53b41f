import { Module } from '@nestjs/common';
import { LedgerModule } from '../ledger/index.js';
import { WebhooksModule } from '../webhooks/index.js';
import { EventsController } from './events.controller.js';
import { LedgerController } from './ledger.controller.js';
import { NotificationsController } from './notifications.controller.js';
import { StatusController } from './status.controller.js';

@Module({
  imports: [LedgerModule, WebhooksModule],
  controllers: [StatusController, NotificationsController, EventsController, LedgerController],
})
export class AdminModule {}
