import { hideRecognisable, isPersonalField, withoutPersonalData } from '../../mercadopago/index.js';
import { MASK } from '../../platform/values/secrets.js';
import { readBody } from '../read/notice.js';

/** Keeps a body that was not JSON invalid, so that a replay reads it as the first reading did. */
const BROKEN = ' [the rest was not JSON]';
/** Words with a space between them. Nothing that a replay needs has that form, and a name or an address does. */
const PROSE = /\p{L}[,.]?\s+[\p{L}\d]/u;

/** A notification's body without buyers' details. It returns the same bytes when it finds none. */
export function anonymousBody(bytes: Buffer): Buffer {
  if (bytes.length === 0) return bytes;
  const { json, bodyFault } = readBody(bytes);
  const hideText = (_name: string, value: unknown): unknown =>
    typeof value === 'string' ? (PROSE.test(value) ? MASK : hideRecognisable(value)) : value;
  const text = json === undefined ? '' : JSON.stringify(withoutPersonalData(json), hideText);
  if (bodyFault) return Buffer.from(text + BROKEN);
  return text === JSON.stringify(json) ? bytes : Buffer.from(text);
}

/** The same for its query. A shop can add anything to its notification URL. */
export function anonymousQuery(query: string): string {
  return query.replace(/[^&]+/g, (part) => {
    const [[name, value] = ['', '']] = new URLSearchParams(part);
    const isPersonal =
      isPersonalField(name) || name === 'name' || PROSE.test(value) || hideRecognisable(value) !== value;
    return hideRecognisable(isPersonal ? `${part.split('=')[0]}=${MASK}` : part);
  });
}
