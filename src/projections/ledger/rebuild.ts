import type { Database } from '../../platform/database/database.js';
import { lock, resourceLock } from '../../platform/database/locks.js';
import { isZero, sum } from '../../platform/values/money.js';
import { correctionsOf, differencesOf } from './differences.js';
import { post } from './journal.js';
import { correctKeys } from './keyed-entries.js';
import { allRecords, loadRecords, type PaymentRecord } from './payment-records.js';
import { fixTotals } from './totals.js';

export interface Rebuilt {
  correctingEntries: number;
  /** How many running totals were fixed. `ledger rebuild --json` prints this name, so it stays. */
  mendedTotals: number;
}

/** Posts correcting entries and fixes the running totals. No entry is changed, and the service can go on booking. */
export async function rebuildLedger(database: Database): Promise<Rebuilt> {
  let correctingEntries = await correctKeys(database);
  for await (const records of allRecords(database)) {
    const wrong = records.filter(needsCorrection);
    if (wrong.length > 0) correctingEntries += await correct(database, wrong);
  }
  return { correctingEntries, mendedTotals: await fixTotals(database) };
}

function correct(database: Database, wrong: readonly PaymentRecord[]): Promise<number> {
  const locks = wrong.map(lockOf);
  const ids = wrong.map(({ paymentId }) => paymentId);
  return database.transaction(async (tx) => {
    await lock(tx, locks);
    // Read again, since the recorder or another rebuild may have had the locks first.
    const records = (await loadRecords(tx, ids)).filter((record) => locks.includes(lockOf(record)));
    // Books that were altered so that they do not sum to zero cannot be fixed by an entry that does.
    const entries = records
      .filter(needsCorrection)
      .flatMap(correctionsOf)
      .filter(({ postings }) => isZero(sum([...postings.values()])));
    await post(tx, entries);
    return entries.length;
  });
}

function needsCorrection(record: PaymentRecord): boolean {
  return differencesOf(record).some(({ kind }) => kind === 'balance');
}

function lockOf({ sellerId, paymentId }: PaymentRecord): string {
  return resourceLock('payment', sellerId, paymentId);
}
