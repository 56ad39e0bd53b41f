import { DAY_MS, HOUR_MS, MINUTE_MS } from '../clock.js';

const DURATION =
  /^P(?:(\d{1,3})Y)?(?:(\d{1,4})M)?(?:(\d{1,4})W)?(?:(\d{1,5})D)?(?:T(?=\d)(?:(\d{1,6})H)?(?:(\d{1,8})M)?(?:(\d{1,9}(?:\.\d+)?)S)?)?$/;
const DURATION_UNITS = [365 * DAY_MS, 30 * DAY_MS, 7 * DAY_MS, DAY_MS, HOUR_MS, MINUTE_MS, 1000];

/** The milliseconds of an ISO 8601 duration, or 0 for any other text. */
export function parseDuration(text: string): number {
  const counts = DURATION.exec(text)?.slice(1) ?? [];
  return Math.round(DURATION_UNITS.reduce((total, unit, index) => total + Number(counts[index] ?? 0) * unit, 0));
}

export function isOrderReference(text: string): boolean {
  return /^[\w-]{1,64}$/.test(text);
}

// Each format is a check and its wording, as `Input.checked` takes them.

export const ORDER_REFERENCE = [isOrderReference, 'at most 64 letters, digits, - or _'] as const;

export const EMAIL = [
  (text: string): boolean => /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/.test(text),
  'an e-mail address',
] as const;

export const HTTP_URL = [
  (text: string): boolean => /^https?:\/\//i.test(text) && URL.canParse(text),
  'an http or https URL',
] as const;

export const RETURN_URL = [
  (text: string): boolean => /^(?!javascript:|file:)[a-z][\w+.-]*:\/\//i.test(text) && URL.canParse(text),
  "an http or https URL, or an app's deep link",
] as const;
