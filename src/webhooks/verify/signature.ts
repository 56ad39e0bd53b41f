import { createHmac, createSecretKey, type KeyObject, timingSafeEqual } from 'node:crypto';

export interface Signature {
  /** As it was sent, since that is how it was signed. */
  ts: string;
  v1: Buffer;
}

/** From here on a `ts` is in milliseconds: as seconds it would be in the year 5138. */
const FIRST_MILLISECOND_TS = 1e11;

const TS = /(?:^|,)\s*ts\s*=\s*(\d{1,16})\s*(?:,|$)/;
const V1 = /(?:^|,)\s*v1\s*=\s*([\da-fA-F]{64})\s*(?:,|$)/;

const keys = new Map<string, KeyObject>();

/** Reads `ts=...,v1=...`, in any order and with any spaces. */
export function parseSignature(header: string): Signature | undefined {
  const ts = TS.exec(header)?.[1];
  const v1 = V1.exec(header)?.[1];
  return ts && v1 ? { ts, v1: Buffer.from(v1, 'hex') } : undefined;
}

/** Real traffic signs the id in lower case, and the panel's simulator signs it as typed, so both are tried. */
export function isSignedBy(
  secrets: readonly string[],
  { ts, v1 }: Signature,
  ids: readonly (string | null)[],
  requestId: string | undefined,
): boolean {
  const rest = `${requestId ? `request-id:${requestId};` : ''}ts:${ts};`;
  const signs = (manifest: string): boolean =>
    secrets.some((secret) => timingSafeEqual(createHmac('sha256', keyOf(secret)).update(manifest).digest(), v1));
  return ids.some((id) => {
    if (!id) return signs(rest);
    const lowerCase = id.toLowerCase();
    return signs(`id:${lowerCase};${rest}`) || (lowerCase !== id && signs(`id:${id};${rest}`));
  });
}

export function signedAtMs({ ts }: Signature): number {
  return Number(ts) >= FIRST_MILLISECOND_TS ? Number(ts) : Number(ts) * 1000;
}

/** Given the secret as text, Node spends as long on making a key of it as on the signature. */
function keyOf(secret: string): KeyObject {
  if (!keys.has(secret)) keys.set(secret, createSecretKey(secret, 'utf8'));
  return keys.get(secret)!;
}
