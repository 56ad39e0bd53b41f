import { isObject, type JsonObject } from '../platform/values/json.js';
import { MASK } from '../platform/values/secrets.js';

// Fields are matched by name at any depth, so that a new kind of resource is covered too. Names are in snake case here.

/** An object that describes a person or a card. It keeps only its `IDENTIFIERS`. */
const PERSON =
  /^(payer|buyer|customer|consumer|passenger|player|receiver|recipient|sender|driver|contact|complainant|(external_)?user|source|card|billing)s?(_info|_data)?$/;
const IDENTIFIERS = /^(id|user_id|customer_id|type|role|available_actions)$/;

const DETAILS = [
  '(first|last|middle|full|long|given|family|sur|nick|legal|social|user|payer|buyer|customer|receiver|recipient|contact)_?name',
  'e_?mail|mail|(tele|cell)?phone|mobile|whatsapp|birth(day|date)?',
  'identification|document|doc_(number|type)|tax_(id|payer)|cpf|cnpj|cuit|cuil|dni|rut|curp|passport|pix_key',
  'address|addresse|street|zip(_?code)?|postal_code|neighborhood|city|latitude|longitude|coordinate|geolocation|ip',
  '(card_?)?holder|(first|last)_(four|six|eight)|expiration_(month|year)|card_number|security_code|bin|account_number',
  // The pages behind these links show the buyer's name and document.
  'ticket_url|external_resource_url',
];
const DETAIL = new RegExp(`(^|_)(${DETAILS.join('|')})s?(_|$)`);

/** Text that a shop or a buyer wrote, which can repeat the details. */
const FREE_TEXT = /^(description|title|comments?|notes?|message|extra_info|additional_info|special_instructions)$/;
/** States and events carry these, and orders are matched by them. */
const CARRIED_BY_EVENTS = /^(external_reference|external_flow_id|reason)$/;

const EMAIL = String.raw`[\p{L}\d._+-]{1,64}(?:@|%40)[\p{L}\d-]{1,63}(?:\.[\p{L}\d-]{1,63}){1,8}`;
const FORMATTED_DOCUMENT = String.raw`\b\d{2,3}\.\d{3}\.\d{3}(?:/\d{4})?-\d{1,2}\b`;
const INTERNATIONAL_PHONE = String.raw`(?<![\w:])\+\d[\d ()-]{8,18}\d`;
const RECOGNISABLE = new RegExp([EMAIL, FORMATTED_DOCUMENT, INTERNATIONAL_PHONE].join('|'), 'gu');
/** A shorter value, such as a street number, would match ordinary text. */
const MIN_REPEATED_LENGTH = 4;
/** Each is looked for in every free text, and anyone can send a notification with thousands of both. */
const MAX_REPEATED = 100;

/** Hides what its form gives away: e-mail addresses, punctuated document numbers and international phone numbers. */
export function hideRecognisable(text: string): string {
  return text.replace(RECOGNISABLE, MASK);
}

export function isPersonalField(name: string): boolean {
  const field = snakeCase(name);
  return DETAIL.test(field) || PERSON.test(field);
}

/** Sets each field that holds a buyer's details to null. It returns the same value when there is none. */
export function withoutPersonalFields<Value>(value: Value, onRemoved?: (removed: unknown) => void): Value {
  const clean = (parent: unknown, isPerson: boolean): unknown =>
    mapChildren(parent, (child, field) => {
      if (field === undefined) return clean(child, isPerson);
      if (parent === value && field === 'metadata') return child;
      if (isPerson ? IDENTIFIERS.test(field) : !DETAIL.test(field)) return clean(child, PERSON.test(field));
      onRemoved?.(child);
      return null;
    });
  return clean(value, false) as Value;
}

/** The same for a response or a notification, whose other texts lose the details too. `metadata` and references stay. */
export function withoutPersonalData<Value>(json: Value): Value {
  const removed = new Set<string>();
  const collect = (value: unknown): void => {
    if (typeof value === 'object' && value !== null) Object.values(value).forEach(collect);
    else if (typeof value === 'string' && value.length >= MIN_REPEATED_LENGTH) removed.add(value);
  };
  const cleaned = withoutPersonalFields(json, collect);
  const details = [...removed].slice(0, MAX_REPEATED).sort((left, right) => right.length - left.length);
  const hideDetails = (text: string): string => details.reduce((rest, detail) => rest.replaceAll(detail, MASK), text);

  const cleanTexts = (value: unknown, name: string): unknown => {
    if (typeof value !== 'string') {
      return mapChildren(value, (child, field = name) =>
        value === cleaned && field === 'metadata' ? child : cleanTexts(child, field),
      );
    }
    if (CARRIED_BY_EVENTS.test(name)) return value;
    return FREE_TEXT.test(name) ? hideDetails(hideRecognisable(value)) : hideRecognisable(value);
  };
  return cleanTexts(cleaned, '') as Value;
}

/** A shop can put anything in `metadata`. This also covers the results of a search. */
export function withoutMetadata({ metadata: _metadata, ...json }: JsonObject): JsonObject {
  if (!Array.isArray(json.results)) return json;
  return { ...json, results: json.results.map((one: unknown) => (isObject(one) ? withoutMetadata(one) : one)) };
}

/** Returns the same value when no child changes. An item of a list has no `field`. */
function mapChildren(value: unknown, change: (child: unknown, field?: string) => unknown): unknown {
  if (Array.isArray(value)) {
    const items = value.map((item: unknown) => change(item));
    return items.some((item, index) => item !== value[index]) ? items : value;
  }
  if (!isObject(value)) return value;
  const fields = Object.entries(value).map(
    ([name, child]) => [name, child == null ? child : change(child, snakeCase(name))] as const,
  );
  return fields.some(([name, child]) => child !== value[name]) ? Object.fromEntries(fields) : value;
}

export function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|[^A-Za-z\d]/g, '_').toLowerCase();
}
