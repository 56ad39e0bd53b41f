import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { CqrsModule } from '@nestjs/cqrs';
import { MercadoPagoModule } from '../mercadopago/index.js';
import { EventBusBridge } from './event-bus-bridge.js';
import { EventLog } from './event-log.js';
import { EventsController } from './events.controller.js';
import { LogFollowers } from './following/log-followers.js';
import { ProjectionStatuses } from './following/projection-statuses.js';
import { ProjectionsController } from './following/projections.controller.js';
import { TeamProjections } from './following/team-projections.js';

@Module({
  imports: [DiscoveryModule, CqrsModule, MercadoPagoModule],
  controllers: [EventsController, ProjectionsController],
  providers: [EventLog, EventBusBridge, LogFollowers, TeamProjections, ProjectionStatuses],
  exports: [EventLog, LogFollowers],
})
export class EventsModule {}
