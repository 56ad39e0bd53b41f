import { setTimeout as sleep } from 'node:timers/promises';
import { Logger } from '@nestjs/common';
import type { Accounts } from '../../mercadopago/index.js';
import { isDatabaseUnavailable } from '../../platform/database/database-error.js';
import type { Database } from '../../platform/database/database.js';
import { DONE, type Outcome } from '../../platform/queue/job.js';
import type { WorkSource } from '../../platform/queue/worker.js';
import type { Settings } from '../../platform/settings/settings.js';
import type { Timings } from '../../platform/settings/timings.js';
import { secondsSince, type Telemetry } from '../../platform/telemetry/telemetry.js';
import { inSpan } from '../../platform/telemetry/tracing.js';
import { backoff } from '../../platform/values/time.js';
import { toEnvelope } from '../index.js';
import type { AttemptGate } from './attempt-gate.js';
import { type Attempt, attemptInTransaction, attemptWithoutTransaction, isOutage } from './attempt.js';
import { type Beginning, type Claimed, DeliveryQueue, type Failed, sharedCrashesOf } from './delivery-queue.js';
import { TargetIsBusy } from './forwarder.js';
import { describeHandlerError } from './handler-error.js';
import { type Handler, queueOf } from './handler.js';

const AT_ONCE: Outcome = { next: 'ready', delayMs: 0 };

const KEEPS_TURN_FOR_POLLS = 3;

const PROCESS_ENDED =
  'The process ended during the attempt, while no other suspected delivery was running. ' +
  'Look for an unhandled promise rejection, an exit or an out-of-memory error in the handler.';

export interface RunnerServices {
  database: Database;
  /** The pool that handlers' transactions come from. */
  handlerDatabase: Database;
  accounts: Accounts;
  /** Shared by all the handlers of the process. */
  gate: AttemptGate;
  mask: Settings['mask'];
  telemetry: Telemetry;
  timings: Timings;
}

/** Runs one handler's deliveries, and records how each attempt ended. */
export class DeliveryRunner implements WorkSource<Claimed> {
  readonly queue: string;
  readonly concurrency: number;
  private readonly logger = new Logger('Recibo');
  private readonly deliveries: DeliveryQueue;

  /** `catchUp` schedules the handler's earlier events, which a new event must not overtake. */
  constructor(
    private readonly handler: Handler,
    private readonly services: RunnerServices,
    private readonly catchUp: () => Promise<unknown>,
  ) {
    this.queue = queueOf(handler.name);
    this.concurrency = handler.concurrency;
    this.deliveries = new DeliveryQueue(services.database, handler, services.timings.leaseMs);
  }

  async claim(room: number): Promise<Claimed[]> {
    const mode = this.handler.modes ?? (await this.services.accounts.storedMode());
    if (!mode) return [];
    await this.catchUp();
    return this.deliveries.claim(room, [mode].flat());
  }

  renew(running: readonly Claimed[]): Promise<void> {
    return this.deliveries.renew(running);
  }

  async finish(delivery: Claimed, { next }: Outcome): Promise<void> {
    if (next !== 'done') await this.deliveries.release(delivery);
  }

  run(delivery: Claimed, abandoned: AbortSignal): Promise<Outcome> {
    const { gate } = this.services;
    const { begunBy, begunAlone, sharedCrashes } = delivery;
    if (!begunBy) return gate.run(() => this.attempt(delivery, abandoned));
    // Most crashes, such as a kill during a deploy, are not caused by a handler. Built-in handlers run no code of the host.
    if (this.handler.transactional && (begunAlone || sharedCrashes > 0))
      return this.runSuspect(delivery, begunBy, abandoned);
    return gate.run(() => this.beginAgain(delivery, { isSuspect: false, delayMs: null }, abandoned));
  }

  private async runSuspect(delivery: Claimed, begunBy: string, abandoned: AbortSignal): Promise<Outcome> {
    const { name, maxAttempts, retryBaseMs } = this.handler;
    const { begunAlone, attempts } = delivery;
    if (begunAlone && attempts >= maxAttempts) {
      // If the other process only lost its database connection, it withdraws its attempt during this wait.
      await sleep(3 * this.services.timings.pollMs);
      return this.recordFailure(delivery, begunBy, { attempts, reason: PROCESS_ENDED, stack: null, delayMs: null });
    }
    const delayMs = attempts + 1 < maxAttempts ? backoff(attempts + 1, retryBaseMs) : null;
    const { gate, timings } = this.services;
    const begin = (): Promise<Outcome> => this.beginAgain(delivery, { isSuspect: true, delayMs }, abandoned);
    const running = gate.trySuspect(name, KEEPS_TURN_FOR_POLLS * timings.pollMs, begin);
    if (running) return running;
    // Waiting here would use one of the handler's concurrency slots, which its other deliveries need.
    await this.deliveries.postpone(delivery, timings.pollMs);
    return { next: 'ready', delayMs: timings.pollMs };
  }

  private async beginAgain(delivery: Claimed, how: Beginning, abandoned: AbortSignal): Promise<Outcome> {
    const begun = !abandoned.aborted && (await this.deliveries.beginAgain(delivery, how));
    return begun ? this.attempt(begun, abandoned) : AT_ONCE;
  }

  private async attempt(delivery: Claimed, abandoned: AbortSignal): Promise<Outcome> {
    try {
      await this.call(delivery, abandoned);
      return DONE;
    } catch (error) {
      if (!abandoned.aborted && !isOutage(error)) {
        try {
          if (error instanceof TargetIsBusy) await this.deliveries.holdBack(error.delayMs);
          return await this.recordFailure(delivery, delivery.lease, this.failureOf(delivery, error));
        } catch (unrecorded) {
          if (!isDatabaseUnavailable(unrecorded)) throw unrecorded;
        }
      }
      const { reason } = describeHandlerError(error, this.services.mask);
      this.logger.warn({ msg: 'An attempt was interrupted, and is not counted', handler: this.handler.name, reason });
      const outcome = await this.withdraw(delivery, abandoned);
      // Without a pause, the delivery would fail repeatedly, as fast as it can be claimed.
      if (!abandoned.aborted) await sleep(this.services.timings.pollMs);
      return outcome;
    }
  }

  /** Retries while the database is unavailable. */
  private async withdraw(delivery: Claimed, abandoned: AbortSignal): Promise<Outcome> {
    for (; ; await sleep(this.services.timings.pollMs)) {
      try {
        await this.deliveries.withdraw(delivery);
        return AT_ONCE;
      } catch (error) {
        if (!isDatabaseUnavailable(error) || abandoned.aborted) throw error;
      }
    }
  }

  private async call(delivery: Claimed, abandoned: AbortSignal): Promise<void> {
    const { handler } = this;
    const { handlerDatabase, telemetry, timings } = this.services;
    const attempt: Attempt = {
      handler,
      envelope: toEnvelope(delivery),
      number: delivery.attempts + 1,
      superseded: delivery.superseded,
      abandoned,
      markDelivered: (tx) => this.deliveries.markDelivered(delivery, tx),
    };
    const attributes = {
      'recibo.handler': handler.name,
      'recibo.event_type': delivery.type,
      'recibo.event_id': delivery.id,
    };
    const start = performance.now();
    try {
      await inSpan('recibo.deliver', { kind: 'CONSUMER', attributes, parent: delivery.trace }, () =>
        handler.transactional
          ? attemptInTransaction(handlerDatabase, attempt, timings.leaseMs)
          : attemptWithoutTransaction(attempt),
      );
      telemetry.emit('delivery', handler.name, 'delivered', secondsSince(start));
    } catch (error) {
      telemetry.emit('delivery', handler.name, 'failed', secondsSince(start));
      throw error;
    }
  }

  private failureOf(delivery: Claimed, error: unknown): Failed {
    const { maxAttempts, retryBaseMs } = this.handler;
    // The process survived this attempt. So earlier attempts that a crash ended no longer count, unless they ran as
    // suspects.
    const attempts = Math.max(1, delivery.attempts + 1 - sharedCrashesOf(delivery));
    const delayMs = attempts >= maxAttempts ? null : backoff(attempts, retryBaseMs);
    const { reason, stack } = describeHandlerError(error, this.services.mask);
    // A forwarding target's or a broker's failure has only Recibo's own code in its stack.
    return { attempts, reason, stack: this.handler.transactional ? stack : null, delayMs };
  }

  private async recordFailure(delivery: Claimed, begunBy: string, failed: Failed): Promise<Outcome> {
    if (!(await this.deliveries.fail(delivery, begunBy, failed))) return AT_ONCE;
    const { type, resourceId } = delivery;
    const { attempts, reason, stack, delayMs } = failed;
    const entry = { handler: this.handler.name, type, resourceId, attempts, reason, ...(stack && { stack }) };
    if (delayMs === null) this.logger.error({ msg: 'A delivery is dead', ...entry });
    else this.logger.warn({ msg: 'A delivery failed and will be retried', ...entry });
    return { next: 'ready', delayMs: delayMs ?? 0 };
  }
}
