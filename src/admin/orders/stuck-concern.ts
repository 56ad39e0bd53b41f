import { type Concern, MAX_LISTED } from '../../platform/telemetry/attention.js';
import { nameOrders } from '../../platform/telemetry/name-orders.js';
import type { Explanation } from './explanation.js';
import { MAX_FOUND } from './findings.sql.js';

/** One item for the orders that one problem holds up. The first explanation speaks for the others. */
export function toStuckConcern(subject: string, problem: string, explanations: Explanation[]): Concern {
  const { cause, message, link, handler, resource, reason, until, occurredAt } = explanations[0]!;
  const orders = [...new Set(explanations.map(({ order }) => order))];
  const count = `${explanations.length >= MAX_FOUND ? 'at least ' : ''}${orders.length}`;
  const times = { until: until?.toISOString(), since: occurredAt?.toISOString() };
  return {
    kind: 'stuck_order',
    severity: 'error',
    subject,
    count: orders.length,
    message: `Orders that are held up: ${count} (${nameOrders(orders)}). ${message}`,
    details: { orders: orders.slice(0, MAX_LISTED), cause, link, handler, resource, reason, ...times },
    problem,
  };
}
