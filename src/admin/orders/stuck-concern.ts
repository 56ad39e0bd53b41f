import type { Database } from '../../platform/database/database.js';
import { type Concern, MAX_LISTED } from '../../platform/telemetry/attention.js';
import { nameOrders } from '../../platform/telemetry/name-orders.js';
import { findRisks } from '../shipping-risks/find-risks.js';
import type { Explanation } from './explanation.js';
import { MAX_FOUND } from './findings.sql.js';

/** The orders that were refunded, cancelled, disputed or flagged while they waited. It checks the oldest ones. */
export async function findUnfitToShip(database: Database, explanations: Explanation[]): Promise<Set<string>> {
  const subjects = explanations
    .slice(0, MAX_LISTED)
    .map(({ order, sellerId, mode }) => ({ kind: 'receivable', id: order, sellerId: sellerId!, mode: mode! }));
  return new Set((await findRisks(database, subjects)).map(({ reference }) => reference));
}

/** One item for the orders that one problem holds up. The first explanation speaks for the others. */
export function toStuckConcern(
  subject: string,
  problem: string,
  explanations: Explanation[],
  unfit: ReadonlySet<string> = new Set(),
): Concern {
  const { cause, message, link, handler, resource, reason, until, occurredAt } = explanations[0]!;
  const orders = [...new Set(explanations.map(({ order }) => order))];
  const count = `${explanations.length >= MAX_FOUND ? 'at least ' : ''}${orders.length}`;
  const times = { until: until?.toISOString(), since: occurredAt?.toISOString() };
  const doubtful = orders.filter((order) => unfit.has(order));
  const warning =
    doubtful.length > 0 ? `Check these first, because they should not ship now: ${nameOrders(doubtful)}. ` : '';
  return {
    kind: 'stuck_order',
    severity: 'error',
    subject,
    count: orders.length,
    message: `Orders that are held up: ${count} (${nameOrders(orders)}). ${warning}${message}`,
    details: { orders: orders.slice(0, MAX_LISTED), cause, link, handler, resource, reason, ...times },
    problem,
  };
}
