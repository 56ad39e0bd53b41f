import type { Cell } from './table.js';
import { keyOf } from './text.js';

/** A `note` repeats a balance or a subtotal, and moves no money. */
export type Role = 'opening' | 'total' | 'note' | 'movement';

const RECORD_TYPES: readonly (readonly [RegExp, Role])[] = [
  [/^(initial_(available_)?balance|(saldo|dinero)_.*(inicial|anterior).*)$/, 'opening'],
  [/^(total|totales|saldo_(disponible_|disponivel_)?final)$/, 'total'],
  [/^(sub_?total|available_balance|(saldo|dinero)_disponi(ble|vel))/, 'note'],
  [/^(release|(un|full)?block|libera.*|dinero_liberado|(des)?bloque.*)$/, 'movement'],
];
const AROUND_A_WITHDRAWAL = /^(pre|post?)[_ -](payout|withdrawal)/i;

/** The role that a release report's `RECORD_TYPE` names, in English, Spanish or Portuguese. */
export function namedRole(recordType: Cell): Role | undefined {
  if (recordType === 'release') return 'movement';
  const key = keyOf(recordType);
  return RECORD_TYPES.find(([pattern]) => pattern.test(key))?.[1];
}

/** The role of a release report's row that has no `RECORD_TYPE`, or an unknown one. */
export function inferredRole(row: { hasDate: boolean; hasId: boolean; description: string; isFirst: boolean }): Role {
  if (AROUND_A_WITHDRAWAL.test(row.description)) return 'note';
  if (row.hasId) return 'movement';
  if (row.description !== '') return namedRole(row.description) ?? 'movement';
  if (row.isFirst) return 'opening';
  return row.hasDate ? 'movement' : 'total';
}
