import { createHash, timingSafeEqual } from 'node:crypto';

export const MASK = '[hidden]';

/** Shorter values would match ordinary text. */
const MIN_MASKED_LENGTH = 8;

export function sha256(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** Compares digests, so that the time taken tells neither the content nor the length. */
export function isSameSecret(given: string, secret: string): boolean {
  return timingSafeEqual(sha256(given), sha256(secret));
}

/** Makes a function that hides these secrets in any text, also where they are URL-encoded. */
export function masking(secrets: readonly (string | undefined)[]): (text: string) => string {
  const long = secrets.filter((secret): secret is string => (secret?.length ?? 0) >= MIN_MASKED_LENGTH);
  const forms = [...new Set(long.flatMap((secret) => [secret, encodeURIComponent(secret)]))];
  // Longest first, or a secret that holds another would be left half shown.
  forms.sort((one, other) => other.length - one.length);
  return (text) => forms.reduce((masked, form) => masked.replaceAll(form, MASK), text);
}
