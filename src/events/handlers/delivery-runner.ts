import { setTimeout as sleep } from 'node:timers/promises';
import { Logger } from '@nestjs/common';
import type { Accounts } from '../../mercadopago/index.js';
import { Batcher } from '../../platform/database/batcher.js';
import { isDatabaseUnavailable } from '../../platform/database/database-error.js';
import type { Database } from '../../platform/database/database.js';
import { DONE, type Job, type Outcome } from '../../platform/queue/job.js';
import type { Settings } from '../../platform/settings/settings.js';
import { secondsSince, type Telemetry } from '../../platform/telemetry/telemetry.js';
import { inSpan } from '../../platform/telemetry/tracing.js';
import { backoff } from '../../platform/values/time.js';
import { toEnvelope } from '../index.js';
import type { AttemptGate } from './attempt-gate.js';
import { AttemptRecord, type Failed, RECONNECT_MS } from './attempt-record.js';
import { beginAttempts, type Beginning, type Begun } from './begin-attempts.js';
import { type Attempt, attemptInTransaction, attemptWithoutTransaction, isOutage } from './attempt.js';
import { TargetIsBusy } from './forwarder.js';
import { describeHandlerError } from './handler-error.js';
import type { Handler } from './handler.js';
import { loadNextTwo, type Unfinished, whyNotNow } from './next-delivery.js';

const AT_ONCE: Outcome = { next: 'ready', delayMs: 0 };

const SHARED = { maxSize: 100, affectsAll: isDatabaseUnavailable };

const PROCESS_ENDED =
  'The process ended during the attempt, while no other delivery was running. ' +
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
}

/** Makes one handler's deliveries for one resource, oldest first, and stops at the first that cannot be made. */
export class DeliveryRunner {
  private readonly logger = new Logger('Recibo');
  // The jobs of one claim share these two statements. Each attempt still has a transaction of its own.
  private readonly reading = new Batcher<{ resource: string; modes: readonly string[] }, Unfinished[]>({
    run: (asked) =>
      loadNextTwo(
        this.services.database,
        this.handler.name,
        asked[0]!.modes,
        asked.map(({ resource }) => resource),
      ),
    ...SHARED,
  });
  private readonly beginning = new Batcher<Beginning, Begun | undefined>({
    run: (asked) => beginAttempts(this.services.database, asked),
    ...SHARED,
  });

  constructor(
    private readonly handler: Handler,
    private readonly services: RunnerServices,
  ) {}

  async run(job: Job, abandoned: AbortSignal): Promise<Outcome> {
    const { handler, services } = this;
    const modes = handler.modes ?? [await services.accounts.installationMode()];
    for (;;) {
      // Read again each time, since an operator may have skipped it or paused the handler during the one before.
      const [next, later] = await this.reading.add({ resource: job.key, modes });
      if (!next) return DONE;
      const stop = whyNotNow(next, handler) ?? (await this.deliver(next, job, abandoned));
      if (stop || !later) return stop ?? DONE;
    }
  }

  /** Returns nothing when it was delivered. After an attempt that never ended, it runs alone, to show whose fault that was. */
  private async deliver(delivery: Unfinished, job: Job, abandoned: AbortSignal): Promise<Outcome | undefined> {
    const record = new AttemptRecord(this.services.database, delivery, job);
    const { begunBy, begunAlone, attempts } = delivery;
    if (begunBy && begunAlone && attempts >= this.handler.maxAttempts) {
      // A process that only lost the database takes its attempt back in this time.
      await sleep(3 * RECONNECT_MS);
      const failed = { attempts, reason: PROCESS_ENDED, stack: null, delayMs: null };
      return this.recordFailure(delivery, record, begunBy, failed);
    }
    return this.services.gate.run(begunBy !== null, () => this.attempt(delivery, record, job, abandoned));
  }

  private async attempt(
    delivery: Unfinished,
    record: AttemptRecord,
    job: Job,
    abandoned: AbortSignal,
  ): Promise<Outcome | undefined> {
    if (abandoned.aborted) return AT_ONCE;
    const { handler } = this;
    const [number, alone] = [delivery.attempts + 1, delivery.begunBy !== null];
    const waitsAfterCrash = alone && number < handler.maxAttempts;
    const { deliveryId, attempts } = delivery;
    const delayMs = waitsAfterCrash ? backoff(number, handler.retryBaseMs) : null;
    const begun = await this.beginning.add({ deliveryId, jobId: job.id, token: job.token, attempts, alone, delayMs });
    if (!begun) return AT_ONCE;
    try {
      const { conclusion } = record;
      await this.call({ handler, envelope: toEnvelope(delivery), number, ...begun, abandoned, conclusion }, job);
      return undefined;
    } catch (error) {
      if (!abandoned.aborted && !isOutage(error)) {
        try {
          if (error instanceof TargetIsBusy) await record.holdBack(handler.name, error.delayMs);
          return await this.recordFailure(delivery, record, job.token, this.failureOf(delivery, error));
        } catch (unrecorded) {
          if (!isDatabaseUnavailable(unrecorded)) throw unrecorded;
        }
      }
      const { reason } = describeHandlerError(error, this.services.mask);
      this.logger.warn({ msg: 'An attempt was interrupted, and is not counted', handler: handler.name, reason });
      await record.withdraw(abandoned);
      return { next: 'ready', delayMs: RECONNECT_MS };
    }
  }

  private async call(attempt: Attempt, job: Job): Promise<void> {
    const { handler, envelope } = attempt;
    const { database, handlerDatabase, telemetry } = this.services;
    const attributes = {
      'recibo.handler': handler.name,
      'recibo.event_type': envelope.type,
      'recibo.event_id': envelope.id,
    };
    const start = performance.now();
    try {
      await inSpan('recibo.deliver', { kind: 'CONSUMER', attributes, parent: job.payload.trace ?? null }, () =>
        handler.transactional
          ? attemptInTransaction(handlerDatabase, attempt)
          : attemptWithoutTransaction(database, attempt),
      );
      telemetry.emit('delivery', handler.name, 'delivered', secondsSince(start));
    } catch (error) {
      telemetry.emit('delivery', handler.name, 'failed', secondsSince(start));
      throw error;
    }
  }

  private failureOf(delivery: Unfinished, error: unknown): Failed {
    const { maxAttempts, retryBaseMs } = this.handler;
    // The process survived this delivery alone, so the attempt that ended with a shared process no longer counts.
    const onlySharedACrash = delivery.begunBy !== null && !delivery.begunAlone;
    const attempts = Math.max(1, delivery.attempts + (onlySharedACrash ? 0 : 1));
    const delayMs = attempts >= maxAttempts ? null : backoff(attempts, retryBaseMs);
    const { reason, stack } = describeHandlerError(error, this.services.mask);
    // A forwarding target's or a broker's failure has only Recibo's own code in its stack.
    return { attempts, reason, stack: this.handler.transactional ? stack : null, delayMs };
  }

  private async recordFailure(
    { type, resourceId }: Unfinished,
    record: AttemptRecord,
    begunBy: string,
    failed: Failed,
  ): Promise<Outcome> {
    if (!(await record.fail(begunBy, failed))) return AT_ONCE;
    const { attempts, reason, stack, delayMs } = failed;
    const entry = { handler: this.handler.name, type, resourceId, attempts, reason, ...(stack && { stack }) };
    if (delayMs === null) this.logger.error({ msg: 'A delivery is dead', ...entry });
    else this.logger.warn({ msg: 'A delivery failed and will be retried', ...entry });
    const failure = { kind: 'handler', attempts, reason };
    return delayMs === null ? { next: 'dead', failure } : { next: 'ready', delayMs, failure };
  }
}
