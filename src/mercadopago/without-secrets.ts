import type { Settings } from '../platform/settings/settings.js';
import { MASK, MIN_MASKED_LENGTH } from '../platform/values/secrets.js';
import { snakeCase } from './personal-data.js';

/** A card token can be charged, and so can an agreement with its `validation_code`. */
const SECRET_NAMES = 'validation_code|card_token(_id)?|(access_|refresh_)?token|client_secret';
const SECRET_FIELD = new RegExp(`^(${SECRET_NAMES})$`);
/** Among a team's own fields these names can mean anything. */
const AMBIGUOUS_FIELD = /^(token|validation_code)$/;
const IN_URL = /([?&;]access_token=)[^&#\s"]*/gi;
const URL_KEY = /([?&;]key=)[^&#]*/gi;
/** The form of any seller's access token or refresh token. It ends with that seller's id. */
const TOKEN = /\b(?:(?:APP_USR|TEST)-[\w]+(?:-\d{6})?-[\da-f]{32}|TG-(?:\w+-)?[\da-f]{24})-(\d+)/g;

/** Any of these, or an escape that could hide one. */
const SUSPECT = new RegExp([`"(${SECRET_NAMES})"`, IN_URL.source, URL_KEY.source, TOKEN.source, '\\\\'].join('|'), 'i');

/** Matched by name at any depth, so that a new kind of resource is covered too. */
const DECIDING_FIELD =
  /(^|_)(id|reference|ref|status|status_detail|state|stage|type|action|amount|currency|date|charge|charges_detail|fee_detail)s?$/;

/**
 * `deciding`: orders and money are matched by it. `own`: a team's `metadata`, which its handlers read.
 * `text`: nothing depends on it, so whatever looks like a secret is hidden.
 */
type Role = 'deciding' | 'own' | 'text';

/**
 * Removes the secrets from a response. It returns the same object when there is none. `isSeller` tells a real token in
 * `metadata` from a value that only has a token's form.
 */
export function withoutSecrets<Value>(
  response: Value,
  mask: Settings['mask'],
  isSeller: (id: string) => boolean = () => true,
): Value {
  // Most responses have no secret, and one scan of the whole text is much quicker than a scan of each field.
  const whole = JSON.stringify(response);
  if (!SUSPECT.test(whole) && mask(whole) === whole) return response;

  const cleanText = (text: string, name: string, role: Role): string => {
    // This is an id or an amount, which a short numeric secret must not damage.
    if (text.length < MIN_MASKED_LENGTH || /^-?\d+(\.\d+)?$/.test(text)) return text;
    // A secret that a person chose, such as a shop's name, can be part of a reference by chance. A token in use cannot.
    if (role === 'deciding') return text.replace(TOKEN, (token) => (mask(token) === MASK ? MASK : token));
    const masked = mask(text)
      .replace(TOKEN, (token, sellerId: string) => (role === 'text' || isSeller(sellerId) ? MASK : token))
      .replace(IN_URL, `$1${MASK}`);
    // Mercado Pago echoes the URL key there, and it may be one that is no longer in the settings.
    return name === 'notification_url' ? masked.replace(URL_KEY, `$1${MASK}`) : masked;
  };

  const clean = (value: unknown, name: string, role: Role): unknown => {
    if (typeof value === 'string') return cleanText(value, name, role);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) {
      const items = value.map((item: unknown) => clean(item, name, role));
      return items.some((item, index) => item !== value[index]) ? items : value;
    }
    const fields = value as Record<string, unknown>;
    let copy: Record<string, unknown> | undefined;
    for (const [field, inner] of Object.entries(fields)) {
      const isSecret = inner !== null && SECRET_FIELD.test(field) && !(role === 'own' && AMBIGUOUS_FIELD.test(field));
      const cleaned = isSecret ? undefined : clean(inner, field, roleOf(field, role));
      if (cleaned !== inner) (copy ??= { ...fields })[field] = cleaned;
    }
    return copy ?? value;
  };
  return clean(response, '', 'text') as Value;
}

function roleOf(field: string, parent: Role): Role {
  if (parent === 'own' || field === 'metadata') return 'own';
  const name = snakeCase(field);
  // A charge is booked by its name and by who pays it. Elsewhere such names hold free text.
  const isOfCharge = parent === 'deciding' && /^(name|accounts|from|to|fee_payer)$/.test(name);
  return isOfCharge || DECIDING_FIELD.test(name) ? 'deciding' : 'text';
}
