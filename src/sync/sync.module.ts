import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { CqrsModule } from '@nestjs/cqrs';
import { EventsModule } from '../events/index.js';
import { MercadoPagoModule } from '../mercadopago/index.js';
import { QueueModule } from '../platform/queue/queue.module.js';
import { AnomaliesController } from './anomalies/anomalies.controller.js';
import { Anomalies } from './anomalies/anomalies.js';
import { DeadlineRunner } from './deadlines/deadline-runner.js';
import { Deadlines } from './deadlines/deadlines.js';
import { ResourceLookups } from './lookups/resource-lookups.js';
import { ManualSyncs } from './manual-syncs.js';
import { Recorder } from './recorder.js';
import { Refreshes } from './refresh/refreshes.js';
import { Turns } from './refresh/turns.js';
import { HiddenReferences } from './repair/hidden-references.js';
import { SellerFinder } from './seller-finder.js';
import { StoppedSyncs } from './stopped-syncs.js';
import { StoredSecrets } from './stored-secrets.js';
import { SyncFailures } from './sync-failures.js';
import { SyncRunner } from './sync-runner.js';
import { SyncServices } from './sync-session.js';
import { TopicRegistry } from './topic-registry.js';
import { SyncsController, WorkController } from './work.controller.js';

@Module({
  imports: [DiscoveryModule, CqrsModule, EventsModule, MercadoPagoModule, QueueModule],
  controllers: [WorkController, SyncsController, AnomaliesController],
  providers: [
    TopicRegistry,
    Recorder,
    SyncServices,
    SyncRunner,
    SyncFailures,
    ManualSyncs,
    StoppedSyncs,
    Anomalies,
    SellerFinder,
    StoredSecrets,
    HiddenReferences,
    Turns,
    ResourceLookups,
    Refreshes,
    Deadlines,
    DeadlineRunner,
  ],
  exports: [TopicRegistry, Recorder, SyncRunner, SyncFailures, ManualSyncs, Refreshes, ResourceLookups, Deadlines],
})
export class SyncModule {}
