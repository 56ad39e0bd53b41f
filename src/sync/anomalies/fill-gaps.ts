import { Fields } from '../../platform/values/fields.js';
import { isObject, type JsonObject } from '../../platform/values/json.js';

export interface Filled {
  json: JsonObject;
  /** The paths that were filled. */
  gaps: string[];
  /** Whether an item was restored to a list. */
  lostItems: boolean;
}

/**
 * Fills the listed fields from the stored response, where they are null or missing. A path is `a.b` or `list[].a`. With
 * `keepsItems`, an item that is missing from a list is restored too.
 */
export function fillGaps(
  response: JsonObject,
  stored: JsonObject,
  paths: readonly string[],
  keepsItems: boolean,
): Filled {
  const gaps = new Set<string>();
  let lostItems = false;

  const fill = (value: unknown, known: unknown, steps: readonly string[], walked: string): unknown => {
    if (isBlank(known)) return value;
    const [step, ...rest] = steps;
    if (step === undefined) {
      if (!isBlank(value)) return value;
      gaps.add(walked);
      return known;
    }
    if (step === '[]') return Array.isArray(known) ? fillList(value, known, rest, walked) : value;
    if (!isObject(known)) return value;
    const fields = isObject(value) ? value : {};
    const field = fill(fields[step], known[step], rest, walked ? `${walked}.${step}` : step);
    return field === fields[step] ? value : { ...fields, [step]: field };
  };

  const fillList = (value: unknown, known: unknown[], steps: readonly string[], walked: string): unknown => {
    if (!Array.isArray(value)) return known.length === 0 ? value : fill(null, known, [], walked);
    // Items with no id, such as those of `fee_details`, can be matched only by their position.
    const keyOf = (item: unknown, place: number): string => new Fields(item).text('id') ?? `#${place}`;
    const unmatched = new Map(known.map((item, place) => [keyOf(item, place), item]));
    const items = value.map((item: unknown, place) => {
      const earlier = unmatched.get(keyOf(item, place));
      unmatched.delete(keyOf(item, place));
      return fill(item, earlier, steps, `${walked}[]`);
    });
    // A list that is not shorter has only replaced its items, as when a pending payment's charges get their ids.
    const gone = keepsItems && value.length < known.length ? [...unmatched.values()] : [];
    if (gone.length > 0) gaps.add(`an item of ${walked}`);
    lostItems ||= gone.length > 0;
    return gone.length > 0 || items.some((item, place) => item !== value[place]) ? [...items, ...gone] : value;
  };

  const json = paths.reduce<unknown>((filled, path) => fill(filled, stored, path.match(/\[]|[^.[]+/g)!, ''), response);
  return { json: json as JsonObject, gaps: [...gaps], lostItems };
}

function isBlank(value: unknown): boolean {
  return value === null || value === undefined || value === '';
}
