import { Injectable } from '@nestjs/common';
import { EventLog, type NewEvent } from '../../events/index.js';
import { Batcher } from '../../platform/database/batcher.js';
import { isDatabaseUnavailable } from '../../platform/database/database-error.js';
import type { Queryable } from '../../platform/database/database.js';
import { CheckoutDatabase } from '../../platform/database/pools.js';
import { Settings } from '../../platform/settings/settings.js';
import { act, type Instruction } from './receivable-book.js';
import type { Receivable } from './receivable.js';
import { READ_RECEIVABLES } from './receivables.sql.js';
import { nameOf, type ReceivableKey } from './reference.js';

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
    // A batch that waits for one receivable's lock must not stop every checkout.
    overlap: { batches: 2, fromSize: 1 },
    run: (instructions) => this.changeAll(instructions),
  });

  constructor(
    private readonly database: CheckoutDatabase,
    private readonly log: EventLog,
    private readonly settings: Settings,
  ) {}

  read(key: ReceivableKey): Promise<Found> {
    return this.reads.add(key);
  }

  /** Returns the receivable as this action left it, whatever a later one does. */
  change(instruction: Instruction): Promise<Found> {
    return this.changes.add(instruction);
  }

  private async changeAll(instructions: Instruction[]): Promise<Found[]> {
    const results = new Map<Instruction, Found>();
    await this.log.transaction(async (tx) => {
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

async function readAll(database: Queryable, keys: readonly ReceivableKey[]): Promise<Found[]> {
  const references = keys.map(({ reference }) => reference);
  const rows = await database.query<ReceivableKey & StoredReceivable>(READ_RECEIVABLES, [references]);
  const byName = new Map(rows.map((row) => [nameOf(row), row]));
  return keys.map((key) => byName.get(nameOf(key)));
}
