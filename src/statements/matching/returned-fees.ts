import { addDays } from '../../platform/values/days.js';
import { type Amount, subtract, sum } from '../../platform/values/money.js';
import type { Period } from '../books/coverage.js';
import type { Evidence } from './judge.js';
import { isAmong, total } from './movements.js';

export interface Cost {
  account: string;
  amount: Amount;
}

/**
 * For a lost chargeback, which takes the sale's net amount and not its gross. The payment does not show that, so the
 * lines are then above the ledger by exactly its fees, or by all its charges. Returns those, or none.
 */
export function returnedFees(
  { lines, released, pending }: Evidence,
  costs: readonly Cost[],
  { from }: Period,
): readonly Cost[] {
  if (lines.length === 0 || costs.length === 0) return [];
  const excess = subtract(total(lines), total(released), total(pending));
  // A chargeback comes months after its sale, whose release can be older than the first statement.
  const excesses = [excess, sum([excess, total(released, addDays(from, -1))])];
  const fees = costs.filter(({ account }) => account.startsWith('expenses:fee:'));
  return (
    [fees, costs].find((some) => some.length > 0 && isAmong(sum(some.map(({ amount }) => amount)), excesses)) ?? []
  );
}
