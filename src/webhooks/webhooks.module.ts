import { Module } from '@nestjs/common';
import { QueueModule } from '../platform/queue/queue.module.js';
import { SyncModule } from '../sync/index.js';
import { Arrivals } from './arrival.js';
import { HostWatch } from './host-watch.js';
import { InboxUpkeep } from './inbox-upkeep.js';
import { Inbox } from './inbox.js';
import { MountRecord } from './mount-record.js';
import { NewTopics } from './new-topics.js';
import { NotificationsController } from './notifications.controller.js';
import { RawBodies } from './raw-body.js';
import { RefusalLog } from './refusal-log.js';
import { Replayer } from './replayer.js';
import { WebhookRoutes } from './webhook-routes.js';
import { SignatureGuard } from './signature.guard.js';

@Module({
  imports: [QueueModule, SyncModule],
  controllers: [NotificationsController],
  providers: [
    InboxUpkeep,
    NewTopics,
    WebhookRoutes,
    RawBodies,
    HostWatch,
    MountRecord,
    Arrivals,
    Inbox,
    RefusalLog,
    Replayer,
    SignatureGuard,
  ],
  exports: [Arrivals, Inbox, RefusalLog, Replayer],
})
export class WebhooksModule {}
