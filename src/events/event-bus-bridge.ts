import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { CqrsModule, EventBus } from '@nestjs/cqrs';
import { describeError } from '../platform/values/errors.js';
import type { ReciboEvent } from './recibo-event.js';

/** Publishes committed events on Nest's EventBus, at most once. It logs the events that are withheld from handlers. */
@Injectable()
export class EventBusBridge implements OnModuleInit {
  private readonly logger = new Logger('Recibo');

  constructor(
    private readonly modules: ModulesContainer,
    private bus: EventBus,
  ) {}

  /** A host's `CqrsModule.forRoot()` creates a second bus. The host's providers inject that one. */
  onModuleInit(): void {
    const hosts = [...this.modules.values()].find(({ metatype, isGlobal }) => metatype === CqrsModule && isGlobal);
    this.bus = hosts?.getProviderByKey<EventBus>(EventBus)?.instance ?? this.bus;
  }

  publishAll(events: readonly ReciboEvent[], installationMode: string): void {
    const historical = events.filter((event) => event.historical);
    const ofOtherMode = events.filter((event) => !event.historical && event.mode !== installationMode);
    this.logWithheld(historical, 'Recorded as historical: before the cut-over, so handlers do not run');
    this.logWithheld(
      ofOtherMode,
      `Recorded, but not in this installation's mode (${installationMode}), so handlers do not run`,
    );
    for (const event of events) if (!event.historical && event.mode === installationMode) this.publish(event);
  }

  private publish(event: ReciboEvent): void {
    try {
      this.bus.publish(event);
    } catch (error) {
      this.logger.error(`The EventBus failed on ${event.type}: ${describeError(error)}`);
    }
  }

  private logWithheld([first, ...others]: readonly ReciboEvent[], msg: string): void {
    if (first) this.logger.log({ msg, type: first.type, resourceId: first.resource.id, others: others.length });
  }
}
