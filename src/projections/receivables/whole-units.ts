import { type Amount, compare, isZero, sum } from '../../platform/values/money.js';

const WHOLE_UNIT_CURRENCIES = ['CLP', 'COP', 'HNL', 'NIO', 'PYG'];

/**
 * Returns -1 when `paid` is short, 0 when it pays the amount, and 1 when it is too much. A checkout must round an amount
 * in a currency that is charged in whole units, and may round it either way.
 */
export function compareWithExpected(paid: Amount, amount: Amount, currency: string): -1 | 0 | 1 {
  if (!WHOLE_UNIT_CURRENCIES.includes(currency)) return compare(paid, amount);
  if (isZero(paid) || compare(paid, amount.split('.')[0]!) < 0) return -1;
  return compare(paid, mostThatPays(amount, currency)) > 0 ? 1 : 0;
}

/** The largest payment that is no excess. */
export function mostThatPays(amount: Amount, currency: string): Amount {
  const [units = '0', fraction = '0'] = amount.split('.');
  return WHOLE_UNIT_CURRENCIES.includes(currency) && !isZero(fraction) ? sum([units, '1']) : amount;
}
