import { Module } from '@nestjs/common';
import { QueueModule } from '../queue/index.js';
import { SyncModule } from '../sync/index.js';
import { Arrivals } from './arrival.js';
import { Inbox } from './inbox.js';
import { RawBodies } from './raw-body.js';
import { RefusalLog } from './refusal-log.js';
import { Replayer } from './replayer.js';
import { WebhooksController } from './webhooks.controller.js';

@Module({
  imports: [QueueModule, SyncModule],
  controllers: [WebhooksController],
  providers: [RawBodies, Arrivals, Inbox, RefusalLog, Replayer],
  exports: [Replayer],
})
export class WebhooksModule {}
