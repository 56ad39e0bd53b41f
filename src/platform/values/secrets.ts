import { createHash, timingSafeEqual } from 'node:crypto';

export const MASK = '[hidden]';

/** Shorter secrets are not masked, because they would match ordinary text. */
export const MIN_MASKED_LENGTH = 8;

export function isMasked(text: string | null | undefined): boolean {
  return typeof text === 'string' && text.includes(MASK);
}

export function sha256(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** Compares digests, so that the time taken tells neither the content nor the length. */
export function isSameSecret(given: string, secret: string): boolean {
  return timingSafeEqual(sha256(given), sha256(secret));
}

/** Makes a function that hides these secrets in any text, also where they are encoded for a URL or for JSON. */
export function masking(secrets: readonly (string | undefined)[]): (text: string) => string {
  const long = secrets.filter((secret): secret is string => (secret?.length ?? 0) >= MIN_MASKED_LENGTH);
  // The longest first: where one secret is part of another, hiding it first would leave the rest of that one in view.
  const forms = [...new Set(long.flatMap(formsOf))].sort((left, right) => right.length - left.length);
  if (forms.length === 0) return (text) => text;
  const anyForm = new RegExp(forms.map((form) => form.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|'), 'g');
  return (text) => (text.length < MIN_MASKED_LENGTH ? text : text.replace(anyForm, MASK));
}

function formsOf(secret: string): string[] {
  const inForm = new URLSearchParams({ '': secret }).toString().slice(1);
  return [secret, encodeURIComponent(secret), inForm, JSON.stringify(secret).slice(1, -1)];
}
