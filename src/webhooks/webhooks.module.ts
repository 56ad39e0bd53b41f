import { Module } from '@nestjs/common';
import { QueueModule } from '../platform/queue/queue.module.js';
import { SyncModule } from '../sync/index.js';
import { Arrivals } from './read/arrival.js';
import { HostWatch } from '../platform/host/host-watch.js';
import { InboxUpkeep } from './upkeep/inbox-upkeep.js';
import { Inbox } from './store/inbox.js';
import { StoringCheck } from './store/storing-check.js';
import { MountRecord } from '../platform/host/routes/mount-record.js';
import { NewTopics } from './upkeep/new-topics.js';
import { NotificationsController } from './admin/notifications.controller.js';
import { RawBodies } from './read/raw-body.js';
import { RefusalLog } from './verify/refusal-log.js';
import { Recoveries } from './admin/recoveries.js';
import { Replayer } from './admin/replayer.js';
import { WebhookRoutes } from '../platform/host/routes/webhook-routes.js';
import { SignatureGuard } from './verify/signature.guard.js';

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
    StoringCheck,
    RefusalLog,
    Recoveries,
    Replayer,
    SignatureGuard,
  ],
  exports: [Arrivals, Inbox, RefusalLog, Replayer, StoringCheck],
})
export class WebhooksModule {}
