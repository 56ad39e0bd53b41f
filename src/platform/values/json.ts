import { isSafeNumber, parse } from 'lossless-json';

export type JsonObject = Readonly<Record<string, unknown>>;

export const MAX_JSON_DEPTH = 64;
const MAY_LOSE_DIGITS = /\d[\d.]{15}/;
const MAY_BE_UNSTORABLE = /\\u(?:0000|d[89a-f])/i;
// oxlint-disable-next-line no-control-regex
const UNSTORABLE = /[\u0000\p{Surrogate}]/gu;

export class NestedTooDeep extends SyntaxError {
  constructor() {
    super(`JSON is nested deeper than ${MAX_JSON_DEPTH} levels`);
  }
}

/** Replaces what PostgreSQL refuses in text and jsonb: NUL and lone surrogates. */
export function storable(text: string): string {
  return text.replace(UNSTORABLE, '\uFFFD');
}

/** Parses JSON into something storable. A number that a double cannot hold exactly comes back as a string. */
export function parseJson(text: string): unknown {
  const plain: unknown = JSON.parse(text);
  if (nestsDeeperThan(plain, MAX_JSON_DEPTH)) throw new NestedTooDeep();
  const exact = MAY_LOSE_DIGITS.test(text)
    ? parse(text, null, { parseNumber: exactNumber, onDuplicateKey: ({ newValue }) => newValue })
    : plain;
  return MAY_BE_UNSTORABLE.test(text) ? withStorableText(exact) : exact;
}

/** Returns nothing if the bytes are not JSON. */
export function tryParseJson(bytes: Uint8Array): unknown {
  try {
    return parseJson(decodeText(bytes));
  } catch {
    return undefined;
  }
}

/** Reads bytes as UTF-8, or as UTF-16 when a byte-order mark says so, or as Latin-1 when they are neither. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return UTF8.decode(bytes);
  } catch {
    const text = Buffer.from(bytes).toString('latin1');
    return text.replace(/^\xef\xbb\xbf/, '');
  }
}

const UTF8 = new TextDecoder('utf-8', { fatal: true });

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function exactNumber(digits: string): number | string {
  return isSafeNumber(digits) ? Number(digits) : digits;
}

function nestsDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (levels === 0) return true;
  for (const key in value) if (nestsDeeperThan((value as JsonObject)[key], levels - 1)) return true;
  return false;
}

function withStorableText(value: unknown): unknown {
  if (typeof value === 'string') return storable(value);
  if (Array.isArray(value)) return value.map(withStorableText);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [storable(key), withStorableText(child)]));
}
