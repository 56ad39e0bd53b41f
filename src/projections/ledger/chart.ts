import type { ChartAccount } from '../../platform/settings/options.js';

/** The team's chart of accounts, by Recibo's account or a prefix of it. */
export type Chart = Readonly<Record<string, ChartAccount>>;

/** A prefix is made of whole parts, and the longest one wins. */
export function lookUp<Value>(byPrefix: Readonly<Record<string, Value>>, account: string): Value | undefined {
  for (const parts = account.split(':'); parts.length > 0; parts.pop()) {
    const prefix = parts.join(':');
    if (Object.hasOwn(byPrefix, prefix)) return byPrefix[prefix];
  }
  return undefined;
}
