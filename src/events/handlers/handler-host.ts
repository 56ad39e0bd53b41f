import { setTimeout as sleep } from 'node:timers/promises';
import { type BeforeApplicationShutdown, Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { Accounts, errorMask } from '../../mercadopago/index.js';
import { DatabaseServer } from '../../platform/database/database-server.js';
import type { Database } from '../../platform/database/database.js';
import { WorkerDatabase } from '../../platform/database/pools.js';
import { findDecorated } from '../../platform/host/discovery.js';
import { HttpClient } from '../../platform/http/client/http-client.js';
import { Workers } from '../../platform/queue/workers.js';
import { Settings } from '../../platform/settings/settings.js';
import { Telemetry } from '../../platform/telemetry/telemetry.js';
import { describeError } from '../../platform/values/errors.js';
import { SECOND } from '../../platform/values/time.js';
import type { EventClass, ReciboEvent } from '../index.js';
import { AttemptGate } from './attempt-gate.js';
import { Declarations, RENEWAL_MS } from './declarations.js';
import { DeliveryRunner, type RunnerServices } from './delivery-runner.js';
import { DURABLE_HANDLER, type HandlerMetadata, type Handles } from './durable-handler.js';
import { EarlierEvents } from './earlier-events.js';
import { declareForwarder } from './forwarder.js';
import { HandlerRegistry } from './handler-registry.js';
import { checkHandlers, type DeclaredHandler, type Handler, patternsOf } from './handler.js';
import { describeUnknownTypes } from './unknown-types.js';

/** Finds this process's handlers, registers them, and starts a worker for each. */
@Injectable()
export class HandlerHost implements OnModuleInit, BeforeApplicationShutdown {
  private readonly logger = new Logger('Recibo');
  private readonly gate = new AttemptGate();
  private handlers: Handler[] = [];
  private renewal: NodeJS.Timeout | undefined;

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly settings: Settings,
    private readonly server: DatabaseServer,
    private readonly database: WorkerDatabase,
    private readonly registry: HandlerRegistry,
    private readonly declarations: Declarations,
    private readonly earlier: EarlierEvents,
    private readonly accounts: Accounts,
    private readonly workers: Workers,
    private readonly telemetry: Telemetry,
    private readonly http: HttpClient,
  ) {}

  async onModuleInit(): Promise<void> {
    if (this.settings.role === 'client') return;
    const handlers = checkHandlers(this.findDeclared(), this.settings.retryBaseMs);
    if (handlers.length === 0) return;
    await this.registry.register(handlers);
    this.handlers = handlers;
    // Not a periodic task: a web process does not run those, and it must renew its declarations too.
    this.renewal = setInterval(() => void this.renewDeclarations(), RENEWAL_MS).unref();
    if (this.settings.role === 'web') return;

    const services = {
      database: this.database,
      handlerDatabase: await this.openPool(handlers),
      accounts: this.accounts,
      gate: this.gate,
      mask: errorMask(this.settings),
      telemetry: this.telemetry,
      timings: this.settings.timings,
    };
    for (const handler of handlers) {
      await this.declarations.noteWorker(handler);
      this.addWorker(handler, services);
    }
    this.logger.log(`Durable handlers: ${handlers.map(({ name }) => name).join(', ')}`);
  }

  /** Attempts that the shutdown interrupted are withdrawn, and that needs the database. */
  async beforeApplicationShutdown(): Promise<void> {
    clearInterval(this.renewal);
    await Promise.race([this.gate.whenIdle(), sleep(SECOND, undefined, { ref: false })]);
  }

  async renewDeclarations(): Promise<void> {
    for (const handler of this.handlers) {
      await this.declarations
        .renew(handler, this.settings.role !== 'web')
        .catch((error: unknown) => this.logger.warn(`Could not declare ${handler.name}: ${describeError(error)}`));
    }
  }

  /** The names of this process's handlers that take this event type, but miss its historical events. */
  missing(type: string): string[] {
    const patterns = patternsOf(type);
    return this.handlers
      .filter(({ types, historical }) => !historical && (types?.some((one) => patterns.includes(one)) ?? true))
      .map(({ name }) => name);
  }

  warnOfUnknownTypes(builtIn: readonly EventClass[]): void {
    for (const warning of describeUnknownTypes(this.findDeclared(), builtIn))
      this.logger.warn(this.settings.mask(warning));
  }

  private addWorker(handler: Handler, services: RunnerServices): void {
    const { name, from } = handler;
    const catchUp = memoizeSuccess(async () => from && this.earlier.catchUp(name, from));
    this.workers.addSource(new DeliveryRunner(handler, services, catchUp));
  }

  private findDeclared(): DeclaredHandler[] {
    const providers = findDecorated<Handles<ReciboEvent>, HandlerMetadata>(this.discovery, DURABLE_HANDLER);
    const declared = providers.map(({ name, instance, metadata }) => ({ source: name, instance, metadata }));
    return [...declared, ...this.settings.forwarding.map((target) => declareForwarder(target, this.http))];
  }

  /**
   * One connection for each attempt that can run at once, so that a slow handler cannot starve another handler or the
   * host.
   */
  private async openPool(handlers: readonly Handler[]): Promise<Database> {
    const size = handlers.reduce(
      (total, { transactional, concurrency }) => total + (transactional ? concurrency : 0),
      0,
    );
    return size > 0 ? this.server.openHandlerPool(size) : this.database;
  }
}

function memoizeSuccess(task: () => Promise<unknown>): () => Promise<unknown> {
  let run: Promise<unknown> | undefined;
  return () =>
    (run ??= task().catch((error: unknown) => {
      run = undefined;
      throw error;
    }));
}
