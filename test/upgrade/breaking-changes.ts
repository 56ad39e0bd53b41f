import Papa from 'papaparse';

/**
 * Lists where `current` differs from `released`. An object may have more fields, and a CSV file more columns at its end.
 * A list must have the same items in the
 * same order, unless `listsMayGrow`: then it must only contain each released item.
 */
export function breakingChanges(released: unknown, current: unknown, path: string, listsMayGrow = false): string[] {
  const compare = (before: unknown, after: unknown, key: string | number) =>
    breakingChanges(before, after, `${path}.${key}`, listsMayGrow);

  if (Array.isArray(released) && Array.isArray(current)) {
    // A request may need fewer fields than it did, but no other.
    if (/\.requestBody\..*\.required$/.test(path)) {
      return current.filter((name) => !released.includes(name)).map((name) => `${path} now has "${name}"`);
    }
    if (listsMayGrow) {
      const lost = released.filter((item) => current.every((other) => compare(item, other, '').length > 0));
      return lost.map((item) => `${path} no longer has ${JSON.stringify(item)}`);
    }
    if (released.length !== current.length) return [`${path} had ${released.length} items, and has ${current.length}`];
    return released.flatMap((item, index) => compare(item, current[index], index));
  }
  if (isObject(released) && isObject(current)) {
    return Object.entries(released).flatMap(([key, value]) => compare(value, current[key], key));
  }
  if (isCsv(released) && isCsv(current)) return compare(rowsOf(released), rowsOf(current), 'rows');
  return released === current ? [] : [`${path} was ${JSON.stringify(released)}, and is ${JSON.stringify(current)}`];
}

function isCsv(value: unknown): value is string {
  return typeof value === 'string' && /^\w+(,\w+)+\r\n/.test(value);
}

/** Each row's cells by position. */
function rowsOf(csv: string) {
  return Papa.parse<string[]>(csv).data.map((row) => Object.fromEntries(row.entries()));
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
