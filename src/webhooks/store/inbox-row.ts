import { hideRecognisable } from '../../mercadopago/index.js';
import type { Settings } from '../../platform/settings/settings.js';
import { storable } from '../../platform/values/json.js';
import { MASK } from '../../platform/values/secrets.js';
import { anonymousBody, anonymousQuery } from './anonymous-request.js';
import type { Arrival } from '../read/arrival.js';

export interface InboxRow {
  /** In epoch milliseconds, which are much quicker to write than a date. */
  receivedAt: number;
  workKey: string | null;
  app: string | null;
  topic: string | null;
  resourceId: string | null;
  sellerId: string | null;
  action: string | null;
  verdict: 'ignored' | 'rejected' | null;
  reason: string | null;
  method: string;
  query: string;
  headers: Record<string, string>;
  /** Base64. */
  body: string;
}

export type Fate = Partial<Pick<InboxRow, 'workKey' | 'verdict' | 'reason'>>;

/** Only these are kept, since a proxy may add credentials of its own under any name. */
const KEPT_HEADERS = ['user-agent', 'x-request-id', 'x-signature', 'x-retry', 'x-forwarded-for', 'traceparent'];
const MAX_HEADER_LENGTH = 256;

/** `rows` is the placeholder for `InboxRow`s as JSON. `jobs` is a relation with the `id` and `key` of their jobs. */
export const insertInboxRows = (rows: string, jobs: string): string => `
  INSERT INTO recibo.notifications
    (received_at, work_id, app, topic, resource_id, seller_id, action, verdict, reason, method, query, headers, body)
  SELECT to_timestamp("receivedAt" / 1000), queued.id, app, topic, "resourceId", "sellerId", action, verdict, reason, method, query, headers,
         decode(body, 'base64')
  FROM ROWS FROM (json_to_recordset(${rows}) AS (
    "receivedAt" float8, "workKey" text, app text, topic text, "resourceId" text, "sellerId" text, action text,
    verdict text, reason text, method text, query text, headers jsonb, body text)) WITH ORDINALITY AS arrival
  LEFT JOIN ${jobs} AS queued ON queued.key = "workKey"
  ORDER BY arrival.ordinality`;

/** The request as received, without what would let a reader forge one: the URL key, and most of the signature. */
export function toInboxRow(arrival: Arrival, fate: Fate, settings: Settings, maxBytes = Infinity): InboxRow {
  const { mask } = settings;
  const omits = settings.personalData === 'omit';
  const { receivedAt, message, notice, body } = arrival;
  const clean = (text: string, length = maxBytes): string => storable(mask(text).slice(0, length));
  const field = (text: string | null): string | null =>
    text === null ? null : clean(omits ? hideRecognisable(text) : text, MAX_HEADER_LENGTH);

  const headers: Record<string, string> = {};
  for (const name of KEPT_HEADERS) {
    const value = message.headers[name]?.toString();
    if (value !== undefined)
      headers[name] = clean(name === 'x-signature' ? maskDigest(value) : value, MAX_HEADER_LENGTH);
  }
  if (body.contentType) headers['content-type'] = clean(body.contentType, MAX_HEADER_LENGTH);

  return {
    receivedAt,
    workKey: fate.workKey ?? null,
    verdict: fate.verdict ?? null,
    reason: fate.reason ?? null,
    app: field(arrival.appName),
    topic: field(notice.topic),
    resourceId: field(notice.resourceId),
    sellerId: field(notice.sellerId),
    action: field(notice.action),
    method: message.method ?? 'POST',
    query: clean(withoutKey(omits ? anonymousQuery(arrival.query) : arrival.query)),
    headers,
    body: maskBytes(omits ? anonymousBody(body.bytes) : body.bytes, mask)
      .subarray(0, maxBytes)
      .toString('base64'),
  };
}

/** A wrong key is hidden too: it may be another environment's, or one letter off. */
function withoutKey(query: string): string {
  if (!/key|%/i.test(query)) return query;
  const isKey = (part: string): boolean => /^(amp;)?key$/i.test([...new URLSearchParams(part).keys()][0] ?? '');
  return query.replace(/[^&]+/g, (part) => (isKey(part) ? `key=${MASK}` : part));
}

function maskDigest(signature: string): string {
  return signature.replace(/[\da-f]{26,}/gi, (digest) => digest.slice(0, 6) + MASK);
}

/** Latin-1 maps each byte to one character and back, so all other bytes stay as they came. */
function maskBytes(bytes: Buffer, mask: Settings['mask']): Buffer {
  const text = bytes.toString('latin1');
  const masked = mask(text);
  return masked === text ? bytes : Buffer.from(masked, 'latin1');
}
