import { Injectable } from '@nestjs/common';
import { EventLog, type NewEvent } from '../../events/index.js';
import { Batcher } from '../../platform/database/batcher.js';
import type { CallerTransaction } from '../../platform/database/caller-transaction.js';
import { isDatabaseUnavailable } from '../../platform/database/database-error.js';
import type { Queryable } from '../../platform/database/database.js';
import { isLocked, limitLockWaits, retryWhileLocked } from '../../platform/database/lock-waits.js';
import { lockForCaller, waitForCallers } from '../../platform/database/locks.js';
import { Overloaded } from '../../platform/database/overloaded.js';
import { CheckoutDatabase } from '../../platform/database/pools.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { Settings } from '../../platform/settings/settings.js';
import { clockOffsetMs } from '../../platform/values/clock.js';
import { OneAtATime } from '../../platform/values/one-at-a-time.js';
import { MINUTE } from '../../platform/values/time.js';
import { act, type Instruction } from './receivable-book.js';
import type { Receivable } from './receivable.js';
import { READ_RECEIVABLES } from './receivables.sql.js';
import { nameOf, type ReceivableKey } from './reference.js';
import { reviewJob } from './review-later.js';

export interface StoredReceivable {
  state: Receivable;
  isDueToExpire: boolean;
}

type Found = StoredReceivable | undefined;

const BATCHING = { maxSize: 200, affectsAll: isDatabaseUnavailable };

/** Reads and changes receivables for the shop. Calls that arrive together share one statement or one commit. */
@Injectable()
export class ReceivableCalls {
  private readonly reads = new Batcher<ReceivableKey, Found>({
    ...BATCHING,
    refusesAs: 'reads of receivables',
    run: (keys) => readAll(this.database, keys),
  });
  private readonly changes = new Batcher<Instruction, Found>({
    ...BATCHING,
    refusesAs: 'changes of receivables',
    overlap: { batches: 2, fromSize: 1 },
    run: (instructions) => this.changeAll(instructions),
  });
  /** The changes that met a lock. They retry one at a time, so that they leave the batches to the others. */
  private readonly blocked = new OneAtATime();

  constructor(
    private readonly database: CheckoutDatabase,
    private readonly log: EventLog,
    private readonly settings: Settings,
    private readonly jobs: JobQueue,
  ) {}

  read(key: ReceivableKey): Promise<Found> {
    return this.reads.add(key);
  }

  /** Returns the receivable as this action left it, whatever a later one does. */
  async change(instruction: Instruction): Promise<Found> {
    try {
      return await this.changes.add(instruction);
    } catch (error) {
      if (!isLocked(error)) throw error;
    }
    const patience = AbortSignal.timeout(MINUTE);
    const attempt = (): Promise<Found> => {
      if (patience.aborted) throw new Overloaded('changes of locked receivables');
      return this.changes.add(instruction);
    };
    return this.blocked.run(() => retryWhileLocked(attempt));
  }

  /** The change commits with the caller's transaction, and a job then appends its events. */
  async changeIn(tx: CallerTransaction, { action, ...key }: Instruction): Promise<Found> {
    const app = this.settings.defaultApplication.name;
    await lockForCaller(tx, nameOf(key));
    const events = await act(tx, [{ ...key, action }], app, { keepsEvents: true });
    if (events.length > 0 || tx.keepsSnapshot)
      await this.jobs.enqueue([reviewJob({ ...key, app, origin: 'admin' })], tx);
    return readReceivable(tx, key);
  }

  private async changeAll(instructions: Instruction[]): Promise<Found[]> {
    const results = new Map<Instruction, Found>();
    await this.log.transaction(async (tx) => {
      await limitLockWaits(tx);
      await waitForCallers(tx, instructions.map(nameOf));
      const events: NewEvent[] = [];
      for (const round of inRounds(instructions)) {
        events.push(...(await act(tx, round, this.settings.defaultApplication.name)));
        (await readAll(tx, round)).forEach((found, index) => results.set(round[index]!, found));
      }
      return events;
    }, this.database);
    return instructions.map((instruction) => results.get(instruction));
  }
}

/** A round has each receivable once. The first round has them all, so their locks are taken together and in order. */
function inRounds(instructions: readonly Instruction[]): Instruction[][] {
  const rounds: Instruction[][] = [];
  const seen = new Map<string, number>();
  for (const instruction of instructions) {
    const round = seen.get(nameOf(instruction)) ?? 0;
    seen.set(nameOf(instruction), round + 1);
    (rounds[round] ??= []).push(instruction);
  }
  return rounds;
}

export async function readReceivable(database: Queryable, key: ReceivableKey): Promise<Found> {
  return (await readAll(database, [key]))[0];
}

async function readAll(database: Queryable, keys: readonly ReceivableKey[]): Promise<Found[]> {
  const references = keys.map(({ reference }) => reference);
  const rows = await database.query<ReceivableKey & StoredReceivable>(READ_RECEIVABLES, [references, clockOffsetMs()]);
  const byName = new Map(rows.map((row) => [nameOf(row), row]));
  return keys.map((key) => byName.get(nameOf(key)));
}
