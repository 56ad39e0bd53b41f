// The checks of the run itself: that its faults happened, and how long Recibo took to recover from them.
import { type Facts, paymentsOf } from '../facts.js';
import { type Check, groupBy } from './check.js';
import type { Evidence } from './evidence.js';

const RECOVERY_LIMIT_SECONDS = 30;

/** A fault that `planned` does not list must happen at least once. */
export function checkFaults(happened: Record<string, number>, planned: Record<string, number>): Check {
  const counts = Object.entries(happened);
  return {
    claim: 'Each planned fault happened',
    scope: counts.map(([fault, count]) => `${fault} ${count}`).join(', '),
    violations: counts.flatMap(([fault, count]) => (count < (planned[fault] ?? 1) ? `${fault}: ${count} times` : [])),
  };
}

export function checkRecovery(what: string, seconds: readonly number[]): Check {
  return {
    claim: `${what} within ${RECOVERY_LIMIT_SECONDS} s`,
    scope: `${seconds.map((one) => one.toFixed(1)).join(', ')} s`,
    violations: seconds.filter((one) => one > RECOVERY_LIMIT_SECONDS).map((one) => `it took ${one.toFixed(1)} s`),
  };
}

/** Counts the mediations that were opened and won in one second, and that Recibo saw open. */
export function countTiedMediations({ resources }: Facts, { events }: Evidence): number {
  return events.filter(({ name, resourceId }) => {
    if (name !== 'payment.dispute_opened') return false;
    const [opened, won] = resources.get(resourceId)?.versions.slice(-2) ?? [];
    return (
      opened?.status === 'in_mediation' &&
      won?.status === 'approved' &&
      opened.date_last_updated === won.date_last_updated
    );
  }).length;
}

/** Counts the purchases that their order paid before Recibo had found any payment of theirs. */
export function countPaidByOrders(facts: Facts, { events }: Evidence): number {
  const positionsOf = (type: string): Map<string, number> =>
    new Map(events.filter(({ name }) => name === type).map(({ resourceId, position }) => [resourceId, position]));
  const [paid, approved] = [positionsOf('receivable.paid'), positionsOf('payment.approved')];
  const byReference = groupBy(paymentsOf(facts), ([first]) => String(first!.external_reference));
  return [...paid].filter(([reference, position]) =>
    (byReference.get(reference) ?? []).every(([first]) => (approved.get(String(first!.id)) ?? Infinity) > position),
  ).length;
}
