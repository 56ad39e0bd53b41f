import { isObject } from '../values/json.js';
import type { SettingsReader } from './settings-reader.js';

const ACCOUNT = /^(?:(?:assets|liabilities|equity|income|expenses)(?::[\p{L}\d_-]{1,50}){1,4}|suspense:statement)$/u;
/** Payments and balances decide these, so a line there would break the matching. */
const RESERVED = ['assets:available', 'assets:released', 'assets:pending', 'assets:held', 'equity:opening'];

/** Reads an object from the label of a statement's line to its account. `name` says where it was given. */
export function readLabels(read: SettingsReader, name: string, given: unknown): Record<string, string> {
  if (given === undefined) return {};
  if (!isObject(given))
    return read.fault(`${name} must be an object, such as { "Seguro": "expenses:insurance" }`) ?? {};
  const labels = Object.entries(given).flatMap(([label, account], index): [string, string][] => {
    const fault = faultOfLabel(label, account);
    if (fault === undefined) return [[label, account as string]];
    return read.fault(`${name}: label number ${index + 1} ${fault}`) ?? [];
  });
  return Object.fromEntries(labels);
}

/** Why the label cannot have this account, as the rest of a sentence about the label. */
export function faultOfLabel(label: string, account: unknown): string | undefined {
  if (!/\p{L}/u.test(label) || /[\p{Cc}\p{Cs}]/u.test(label)) return 'must be one line of words';
  if (typeof account !== 'string' || !ACCOUNT.test(account)) {
    return 'needs an account under assets, liabilities, equity, income or expenses: "expenses:insurance"';
  }
  return RESERVED.includes(account) ? `cannot use ${account}, which Recibo manages` : undefined;
}
