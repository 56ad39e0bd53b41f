import { createHmac, timingSafeEqual } from 'node:crypto';

export interface Signature {
  /** As it was sent, since that is how it was signed. */
  ts: string;
  v1: Buffer;
}

/** From here on a `ts` is in milliseconds: as seconds it would be in the year 5138. */
const FIRST_MILLISECOND_TS = 1e11;

/** Reads `ts=...,v1=...`, in any order and with any spaces. */
export function parseSignature(header: string): Signature | undefined {
  const parts = header.split(',').map((part) => part.split('=').map((side) => side.trim()));
  const valueOf = (name: string): string => parts.find(([key]) => key === name)?.[1] ?? '';
  const [ts, v1] = [valueOf('ts'), valueOf('v1')];
  return /^\d{1,16}$/.test(ts) && /^[\da-f]{64}$/i.test(v1) ? { ts, v1: Buffer.from(v1, 'hex') } : undefined;
}

/** Real traffic signs the id in lower case, and the panel's simulator signs it as typed, so both are tried. */
export function isSignedBy(
  secrets: readonly string[],
  { ts, v1 }: Signature,
  ids: readonly (string | null)[],
  requestId: string | undefined,
): boolean {
  const rest = `${requestId ? `request-id:${requestId};` : ''}ts:${ts};`;
  const manifests = new Set(ids.flatMap((id) => (id ? [`id:${id};${rest}`, `id:${id.toLowerCase()};${rest}`] : rest)));
  return secrets.some((secret) =>
    [...manifests].some((manifest) => timingSafeEqual(createHmac('sha256', secret).update(manifest).digest(), v1)),
  );
}

export function signedAtMs({ ts }: Signature): number {
  return Number(ts) >= FIRST_MILLISECOND_TS ? Number(ts) : Number(ts) * 1000;
}
