import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { MercadoPagoModule } from '../../mercadopago/index.js';
import { QueueModule } from '../../platform/queue/queue.module.js';
import { EventsModule } from '../index.js';
import { Declarations } from './declarations.js';
import { Deliveries } from './deliveries.js';
import { EarlierEvents } from './earlier-events.js';
import { HandlerConcerns } from './handler-concerns.js';
import { HandlerHost } from './handler-host.js';
import { HandlerRegistry } from './handler-registry.js';
import { HandlersController } from './handlers.controller.js';

@Module({
  imports: [DiscoveryModule, EventsModule, MercadoPagoModule, QueueModule],
  controllers: [HandlersController],
  providers: [HandlerHost, HandlerRegistry, Declarations, Deliveries, EarlierEvents, HandlerConcerns],
  exports: [HandlerHost, HandlerRegistry, Deliveries, EarlierEvents],
})
export class HandlersModule {}
