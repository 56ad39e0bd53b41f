import type { Locale } from '../../i18n/locale.js';

export const UNKNOWN = 'suspense:statement';

/** The accounts of lines that belong to no sale. */
export const USUAL_ACCOUNTS = [
  'equity:transfers',
  'expenses:purchases',
  'expenses:platform',
  'expenses:fee',
  'expenses:tax',
  'expenses:shipping',
  'income:yield',
  'income:compensation',
  'assets:reserved',
  'liabilities:loans',
];

/** A team's own sub-account keeps its code, since its parent's name would not tell the two apart. */
export function titleOfAccount(account: string, { word }: Locale): string {
  return word('account', account) ?? account;
}
