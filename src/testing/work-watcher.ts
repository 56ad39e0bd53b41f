import { setTimeout as sleep } from 'node:timers/promises';
import type { Deliveries } from '../events/handlers/index.js';
import type { Database } from '../platform/database/database.js';
import { SECOND } from '../platform/values/time.js';
import type { Outbox } from './simulator/index.js';
import { type Mark, readUnfinished, type Unfinished } from './unfinished-work.js';

/** The options of each of the kit's waits. */
export interface WaitOptions {
  /** The handler, or the topic, that must fail. The wait then returns its failures, and throws if it had none. */
  readonly expectFailure?: string;
  /** Default 15,000. */
  readonly timeoutMs?: number;
}

/** A job or a delivery that failed. */
export interface Failure {
  /** The handler's name, or the topic's when the notification never became events. */
  readonly name: string;
  /** The id of the resource that it was about, if there is one. */
  readonly resourceId: string | null;
  /** The message of the error, or why it is waiting or was ignored. */
  readonly reason: string;
}

const POLL_MS = 15;
/** A temporary failure is normal. So a job has failed only after this many attempts, or if its retry is too late. */
const MAX_ATTEMPTS = 5;
const MAX_RETRY_DELAY_MS = 2 * SECOND;

/** Waits for an application's jobs, and reports each failure once, so that one test's failure does not fail the next test. */
export class WorkWatcher {
  private readonly reported = new Set<string>();
  private readonly undelivered: string[] = [];

  constructor(
    private readonly database: Database,
    private readonly deliveries: Deliveries,
    private readonly mark: Mark,
    private readonly outbox: Outbox,
    /** Does what a worker would do at its next tick. Returns whether there was anything. */
    private readonly catchUp: (stopping: AbortSignal) => Promise<boolean>,
  ) {
    outbox.onSent = ({ kind, id, channel, url, fault }) => {
      // An IPN without the URL key is refused in production too, and its webhook does the job.
      if (!fault || channel === 'ipn') return;
      this.undelivered.push(`The notification of ${kind} ${id} to ${url} failed: ${fault}`);
    };
  }

  async wait({ expectFailure, timeoutMs }: WaitOptions): Promise<Failure[]> {
    return this.judge(await this.untilSettled(timeoutMs), expectFailure);
  }

  /** Waits at each stop of `move`, also for the re-fetches that are due. */
  async waitThrough(
    move: (settle: () => Promise<void>) => Promise<void>,
    { expectFailure, timeoutMs }: WaitOptions,
  ): Promise<Failure[]> {
    const failed: Unfinished[] = [];
    await move(async () => {
      failed.push(...(await this.untilSettled(timeoutMs, true)));
      if (failed.some(({ name }) => name !== expectFailure)) this.judge(failed, expectFailure);
    });
    return this.judge(failed, expectFailure);
  }

  private judge(failed: readonly Unfinished[], expectFailure: string | undefined): Failure[] {
    if (this.undelivered.length > 0) throw new Error(this.undelivered.splice(0).join('\n'));
    const unexpected = failed.filter(({ name }) => name !== expectFailure);
    if (unexpected.length > 0) throw new Error(unexpected.map(describe).join('\n'));
    if (expectFailure !== undefined && failed.length === 0) {
      throw new Error(`${expectFailure} was expected to fail, and did not`);
    }
    return failed.map(({ name, resourceId, reason }) => ({ name, resourceId, reason: reason ?? '' }));
  }

  async replayDeliveries(): Promise<void> {
    for (const { name, deliveryId } of await readUnfinished(this.database, this.mark)) {
      if (deliveryId === null) continue;
      await this.deliveries.replay(name, deliveryId).catch(async (error: unknown) => {
        // An automatic retry may have delivered it already.
        if ((await this.deliveries.get(name, deliveryId)).status !== 'delivered') throw error;
      });
    }
  }

  private async untilSettled(timeoutMs = 15 * SECOND, withRefetches = false): Promise<Unfinished[]> {
    // It does not use `Date`, which a test may have frozen.
    const timeout = AbortSignal.timeout(timeoutMs);
    for (;;) {
      // A handler that calls the API, as for a refund, causes a notification and so more jobs.
      const wasIdle = this.outbox.watchIdle();
      let unfinished = await this.readUnreported(withRefetches);
      // Deadlines are checked only when nothing else runs, so that a subscription does not lapse while its renewal is in transit.
      const isQuiet = wasIdle() && unfinished.every(hasFailed) && !(await this.catchUp(timeout));
      if (isQuiet) unfinished = await this.readUnreported(withRefetches);
      const isSettled = isQuiet && wasIdle() && unfinished.every(hasFailed);
      if (isSettled || timeout.aborted) {
        for (const { key } of unfinished) this.reported.add(key);
        if (isSettled) return unfinished;
        throw new Error([`Not done after ${timeoutMs} ms:`, ...unfinished.map(describe)].join('\n'));
      }
      await sleep(POLL_MS);
    }
  }

  private async readUnreported(withRefetches: boolean): Promise<Unfinished[]> {
    const unfinished = await readUnfinished(this.database, this.mark, withRefetches);
    return unfinished.filter(({ key }) => !this.reported.has(key));
  }
}

function hasFailed({ state, attempts, retryInMs }: Unfinished): boolean {
  return state !== 'ready' || attempts >= MAX_ATTEMPTS || (attempts > 0 && retryInMs > MAX_RETRY_DELAY_MS);
}

function describe({ name, resourceId, deliveryId, state, reason }: Unfinished): string {
  const who = `${deliveryId === null ? 'The topic' : 'The handler'} ${name}`;
  const what = resourceId ?? 'a notification';
  if (state === 'ignored') return `${who} ignored ${what}: ${reason}`;
  if (state === 'waiting') return `${who} is waiting on ${what}: ${reason}`;
  return reason === null ? `${who} is still busy with ${what}` : `${who} failed on ${what}: ${reason}`;
}
