import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { CqrsModule } from '@nestjs/cqrs';
import { MercadoPagoModule } from '../mercadopago/index.js';
import { EventBusBridge } from './event-bus-bridge.js';
import { EventLog } from './event-log.js';
import { EventsController } from './events.controller.js';
import { LogFollowers } from './following/log-followers.js';

@Module({
  imports: [DiscoveryModule, CqrsModule, MercadoPagoModule],
  controllers: [EventsController],
  providers: [EventLog, EventBusBridge, LogFollowers],
  exports: [EventLog, LogFollowers],
})
export class EventsModule {}
