import type { Facts } from '../facts.js';
import type { Check } from './check.js';
import type { Evidence, StoredNotification } from './evidence.js';
import { checkBalances, checkEffects, checkEvents, checkFeed, checkInbox, checkStates } from './records.js';
import { checkRefunds } from './refunds.js';
import { checkReceivables, checkReleases, checkShipments } from './shipping.js';

/** What the run did to Recibo. */
export interface RunRecord {
  facts: Facts;
  /** The body of each notification that got 200, by its request id. */
  acknowledged: ReadonlyMap<string, string>;
  /** The notifications that the restore removed. */
  undone: readonly StoredNotification[];
  /** The end of the log when the new release had started. */
  deployedAt: number;
}

export function checkOutcome({ facts, acknowledged, undone, deployedAt }: RunRecord, evidence: Evidence): Check[] {
  return [
    checkShipments('The handler', facts, evidence.shippedByHandler),
    checkShipments('The warehouse', facts, evidence.shippedByWarehouse),
    checkReceivables(facts, evidence),
    checkRefunds(facts, evidence),
    checkReleases(deployedAt, evidence),
    checkInbox(acknowledged, undone, evidence),
    checkStates(facts, evidence),
    checkBalances(facts, evidence),
    checkEvents(facts, evidence),
    checkEffects(evidence),
    checkFeed(evidence),
  ];
}
