import type { Settings } from '../platform/settings/settings.js';
import { MASK, MIN_MASKED_LENGTH } from '../platform/values/secrets.js';

/** A card token can be charged, and so can an agreement with its `validation_code`. */
const SECRET_NAMES = 'validation_code|card_token(_id)?|(access_|refresh_)?token|client_secret';
const SECRET_FIELD = new RegExp(`^(${SECRET_NAMES})$`);
/** `metadata` holds a team's own fields, and events carry it. There `token` can mean anything. */
const OWN_FIELDS = 'metadata';
const IN_URL = /([?&;]access_token=)[^&#\s"]*/gi;
const URL_KEY = /([?&;]key=)[^&#]*/gi;
/** The form of any seller's access token or refresh token. */
const TOKEN = /\b(?:(?:APP_USR|TEST)-[\w]+(?:-\d{6})?-[\da-f]{32}-\d+|TG-(?:\w+-)?[\da-f]{24}-\d+)/g;

/** Any of these, or an escape that could hide one. */
const SUSPECT = new RegExp([`"(${SECRET_NAMES})"`, IN_URL.source, URL_KEY.source, TOKEN.source, '\\\\'].join('|'), 'i');

/** Removes every secret from a response, in any field. It returns the same object when there is none. */
export function withoutSecrets<Value>(response: Value, mask: Settings['mask']): Value {
  // Most responses have none, and one look at the whole text is much quicker than a look at each field.
  const whole = JSON.stringify(response);
  if (!SUSPECT.test(whole) && mask(whole) === whole) return response;
  const clean = (value: unknown, name: string, isOwn: boolean): unknown => {
    if (typeof value === 'string') return cleanText(value, name, mask);
    if (typeof value !== 'object' || value === null) return value;
    const fields = value as Record<string, unknown>;
    let copy: Record<string, unknown> | undefined;
    for (const field of Object.keys(fields)) {
      const inner = fields[field];
      const isSecret = inner !== null && SECRET_FIELD.test(field) && !(isOwn && field === 'token');
      const cleaned = isSecret ? undefined : clean(inner, field, isOwn || field === OWN_FIELDS);
      if (cleaned === inner) continue;
      copy ??= Array.isArray(value) ? ([...(value as unknown[])] as object as typeof fields) : { ...fields };
      copy[field] = cleaned;
    }
    return copy ?? value;
  };
  return clean(response, '', false) as Value;
}

function cleanText(text: string, name: string, mask: Settings['mask']): string {
  // Digits alone are an id, which a short numeric secret must not damage.
  if (text.length < MIN_MASKED_LENGTH || /^\d+$/.test(text)) return text;
  const masked = mask(text).replace(TOKEN, MASK).replace(IN_URL, `$1${MASK}`);
  // Mercado Pago echoes the URL key there, and it may be one that is no longer in the settings.
  return name === 'notification_url' ? masked.replace(URL_KEY, `$1${MASK}`) : masked;
}
