import type { Cell } from './table.js';
import { keyOf } from './text.js';

/** A `balance` repeats the balance and a `subtotal` adds up other rows, so neither moves money. */
export type Role = 'opening' | 'total' | 'balance' | 'subtotal' | 'movement';

const BALANCE = '(available_balance|(saldo|dinero|dinheiro)_disponi(ble|vel))';
const WITHDRAWAL = '(payout|withdrawal|retiro|extraccion|retirada|saque)';

/** Skipping a row is safe only when its whole name is known: a total's name can begin as a balance's does. */
const RECORD_TYPES: readonly (readonly [RegExp, Role])[] = [
  [new RegExp(`^${BALANCE}(_.*${WITHDRAWAL}.*)?$`), 'balance'],
  [/^(initial_(available_)?balance|(saldo|dinero|dinheiro)_.*(inicial|anterior).*)$/, 'opening'],
  [new RegExp(`^(total|totales|(${BALANCE}|saldo)_(total|final)|(total|final)_(de_)?${BALANCE})$`), 'total'],
  [/^sub_?total/, 'subtotal'],
  [/^(release|(un|full)?block|libera.*|(dinero|dinheiro)_(liberado|liquidado)|(des)?bloque.*)$/, 'movement'],
];
const AROUND_A_WITHDRAWAL = /^(pre|post?)[_ -](payout|withdrawal)/i;

/** The role that a release report's `RECORD_TYPE` names, in English, Spanish or Portuguese. */
export function namedRole(recordType: Cell): Role | undefined {
  if (recordType === 'release') return 'movement';
  const key = keyOf(recordType);
  return RECORD_TYPES.find(([pattern]) => pattern.test(key))?.[1];
}

/** The role of a release report's row that has no `RECORD_TYPE`, or an unknown one. The sums must confirm it. */
export function inferredRole(row: { hasDate: boolean; hasId: boolean; description: string; isFirst: boolean }): Role {
  if (AROUND_A_WITHDRAWAL.test(row.description)) return 'balance';
  if (row.hasId) return 'movement';
  if (row.description !== '') return namedRole(row.description) ?? 'movement';
  if (row.isFirst) return 'opening';
  return row.hasDate ? 'movement' : 'total';
}
