import type { Database } from '../../platform/database/database.js';
import { type Difference, differencesOf } from './differences.js';
import { checkKeys } from './keyed-entries.js';
import { allRecords } from './payment-records.js';
import { checkStatements } from './statement-entries.js';
import { checkTotals } from './totals.js';

/** Recomputes the ledger and reports each difference as it is found. Takes no lock. Returns how many payments there are. */
export async function verifyLedger(database: Database, report: (difference: Difference) => void): Promise<number> {
  let payments = 0;
  for await (const records of allRecords(database)) {
    payments += records.length;
    records.flatMap(differencesOf).forEach(report);
  }
  await checkStatements(database, report);
  await checkKeys(database, report);
  await checkTotals(database, report);
  return payments;
}
