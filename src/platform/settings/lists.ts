import { isObject, type JsonObject } from '../values/json.js';
import { readConfigFile } from './config-file.js';
import type { ChartAccount, ReciboOptions } from './options.js';
import { readChart } from './read-chart.js';
import { readLabels } from './read-labels.js';
import type { SettingsReader } from './settings-reader.js';

/** An item of `applications` or `forwarding`. */
export interface Entry {
  name: string;
  /** The name of this item in error messages. */
  label: string;
  values: JsonObject;
}

export interface Lists {
  applications: Entry[];
  forwarding: Entry[];
  statementLabels: Record<string, string>;
  accounts: Record<string, ChartAccount>;
  /** Set when the config file could not be read, so that what it lists is unknown. */
  incomplete: boolean;
}

const KEYS = {
  applications: ['name', 'accessToken', 'webhookSecret', 'urlKey', 'clientId', 'clientSecret'],
  forwarding: ['name', 'url', 'secret', 'types'],
};

const NAME = /^(?!\.+$)[\w.-]{1,64}$/;

// Text that matches neither pattern may be a misplaced secret, so error messages do not repeat it.
const LOOKS_LIKE_KEY = /^[a-z_$-]{1,30}$/i;
const LOOKS_LIKE_VARIABLE = /^[A-Z_][A-Z\d_]*$/;

/** The lists of the options, followed by those of the config file. */
export function readLists(read: SettingsReader, options: ReciboOptions): Lists {
  const path = read.text('RECIBO_CONFIG', options.config);
  const file = path === undefined ? {} : readConfigFile(read, path);
  refuseUnknownKeys(read, 'RECIBO_CONFIG', file ?? {}, [...Object.keys(KEYS), 'statementLabels', 'accounts']);

  const readBoth = (list: keyof typeof KEYS): Entry[] => {
    const entries = [
      ...readList(read, list, options[list], KEYS[list]),
      ...readList(read, `RECIBO_CONFIG: ${list}`, file?.[list], KEYS[list]),
    ];
    for (const entry of entries) {
      const first = entries.find(({ name }) => name === entry.name)!;
      if (entry.name && first !== entry) read.fault(`${entry.label} has the same name as ${first.label}`);
    }
    return entries;
  };
  const statementLabels = {
    ...readLabels(read, 'RECIBO_CONFIG: statementLabels', file?.statementLabels),
    ...readLabels(read, 'statementLabels', options.statementLabels),
  };
  return {
    applications: readBoth('applications'),
    forwarding: readBoth('forwarding'),
    statementLabels,
    accounts: {
      ...readChart(read, 'RECIBO_CONFIG: accounts', file?.accounts),
      ...readChart(read, 'accounts', options.accounts),
    },
    incomplete: !file,
  };
}

function readList(read: SettingsReader, label: string, list: unknown, keys: readonly string[]): Entry[] {
  if (list === undefined) return [];
  if (!Array.isArray(list)) return read.fault(`${label} must be a list`) ?? [];
  return list.flatMap((item, index) => readEntry(read, `${label}[${index}]`, item, keys) ?? []);
}

function readEntry(read: SettingsReader, label: string, item: unknown, keys: readonly string[]): Entry | undefined {
  if (!isObject(item)) return read.fault(`${label} must be an object`);
  refuseUnknownKeys(read, label, item, keys);
  const values = Object.fromEntries(keys.map((key) => [key, resolve(read, `${label}.${key}`, item[key])]));
  const name = read.text(`${label}.name`, values.name) ?? '';
  if (!NAME.test(name)) read.fault(`${label}.name must be 1 to 64 letters, digits, ".", "_" or "-"`);
  return { name, label, values };
}

/** Replaces `{ "env": "NAME" }` with that variable's value. */
function resolve(read: SettingsReader, label: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((part) => resolve(read, label, part));
  if (!isObject(value)) return value;
  const { env, ...rest } = value;
  if (typeof env !== 'string' || Object.keys(rest).length > 0) {
    return read.fault(`${label} must be text, or { "env": "NAME_OF_A_VARIABLE" }`);
  }
  const variable = LOOKS_LIKE_VARIABLE.test(env) ? `the variable ${env}` : 'a variable';
  return read.variable(env) ?? read.fault(`${label} is taken from ${variable}, which is not set`);
}

function refuseUnknownKeys(read: SettingsReader, label: string, object: JsonObject, known: readonly string[]): void {
  for (const key of Object.keys(object).filter((given) => !known.includes(given))) {
    const unknown = LOOKS_LIKE_KEY.test(key) ? `the unknown key "${key}"` : 'an unknown key';
    read.fault(`${label} has ${unknown}. Its keys are: ${known.join(', ')}`);
  }
}
