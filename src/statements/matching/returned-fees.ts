import { type Amount, compare, subtract, sum } from '../../platform/values/money.js';
import type { Evidence } from './judge.js';
import { total } from './movements.js';

export interface Cost {
  account: string;
  amount: Amount;
}

/**
 * For a lost chargeback, which takes the sale's net amount and not its gross. The payment does not show that, so the
 * lines are then above the ledger by exactly its fees, or by all its charges. Returns those, or none.
 */
export function returnedFees({ lines, released, pending }: Evidence, costs: readonly Cost[]): readonly Cost[] {
  if (lines.length === 0) return [];
  const excess = subtract(total(lines), total(released), total(pending));
  const fees = costs.filter(({ account }) => account.startsWith('expenses:fee:'));
  return [fees, costs].find((some) => compare(sum(some.map(({ amount }) => amount)), excess) === 0) ?? [];
}
