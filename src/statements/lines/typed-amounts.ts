import { type Amount, negate, toAmount } from '../../platform/values/money.js';

const SPELLINGS = [
  { form: /^(\d+|\d{1,3}(,\d{3})+)(\.\d+)?$/, group: ',' },
  { form: /^(\d+|\d{1,3}(\.\d{3})+)(,\d+)?$/, group: '.' },
];

/** Every amount that a search could mean: with a decimal point or comma, and with either sign unless it has one. */
export function typedAmounts(text: string): Amount[] {
  const [, sign, digits = ''] = /^([-+−])?\s*(?:[A-Z]{0,3}\$|S\/|[A-Z]{3}\s)?\s*([\d.,]+)$/.exec(text.trim()) ?? [];
  const sizes = SPELLINGS.filter(({ form }) => form.test(digits)).flatMap(
    ({ group }) => toAmount(digits.replaceAll(group, '').replace(',', '.')) ?? [],
  );
  return [...new Set(sizes)].flatMap((size) => {
    if (sign === undefined) return [size, negate(size)];
    return sign === '+' ? size : negate(size);
  });
}
