import { createHash } from 'node:crypto';
import type { EventEnvelope } from './recibo-event.js';

/** Receivers drop duplicates by these ids, so neither the namespace nor the name's form may ever change. */
const NAMESPACE = Buffer.from('7c1d0b5e52a64f0c9a3e6f8b41d27e90', 'hex');

/** A version 5 UUID of the fields that identify a once-only event. It is the same in a restored database. */
export function onceOnlyEventId(
  { sellerId, resource, mode }: Pick<EventEnvelope, 'sellerId' | 'resource' | 'mode'>,
  key: string,
): string {
  const name = JSON.stringify([sellerId, resource.kind, resource.id, mode, key]);
  const bytes = createHash('sha1').update(NAMESPACE).update(name).digest();
  const [version, variant] = [6, 8];
  bytes[version] = (bytes[version]! & 0x0f) | 0x50;
  bytes[variant] = (bytes[variant]! & 0x3f) | 0x80;
  return bytes.toString('hex', 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
