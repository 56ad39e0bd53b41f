import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { CqrsModule } from '@nestjs/cqrs';
import { EventLog } from './event-log.js';

@Module({ imports: [DiscoveryModule, CqrsModule], providers: [EventLog], exports: [EventLog] })
export class EventsModule {}
