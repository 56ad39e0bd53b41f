import { isObject } from '../values/json.js';
import type { ChartAccount } from './options.js';
import type { SettingsReader } from './settings-reader.js';

const ACCOUNT = /^(?:assets|liabilities|equity|income|expenses|suspense)(?::|$)/;
const LINE = /^[^\p{Cc}\p{Cs}]{1,200}$/u;

/** Reads an object from one of Recibo's accounts, or a prefix, to the team's account. `name` says where it was given. */
export function readChart(read: SettingsReader, name: string, given: unknown): Record<string, ChartAccount> {
  if (given === undefined) return {};
  const example = '{ "code": "3.1.01", "name": "Sales" }';
  if (!isObject(given)) return read.fault(`${name} must be an object, such as { "income:sales": ${example} }`) ?? {};
  const accounts = Object.entries(given).flatMap(([account, own], index): [string, ChartAccount][] => {
    if (!ACCOUNT.test(account)) {
      const roots = 'assets, liabilities, equity, income, expenses or suspense';
      return read.fault(`${name}: account number ${index + 1} must start with ${roots}`) ?? [];
    }
    if (!isChartAccount(own)) return read.fault(`${name}: ${account} needs two lines of text: ${example}`) ?? [];
    // People also write a prefix as `expenses:fee:` or `expenses:fee:*`.
    return [[account.replace(/:\*?$/, ''), { code: own.code, name: own.name }]];
  });
  return Object.fromEntries(accounts);
}

function isChartAccount(value: unknown): value is ChartAccount {
  return isObject(value) && [value.code, value.name].every((text) => typeof text === 'string' && LINE.test(text));
}
