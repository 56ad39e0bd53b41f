import { describeError } from '../../platform/values/errors.js';
import { Fields } from '../../platform/values/fields.js';
import { decodeText, NestedTooDeep, parseJson, storable } from '../../platform/values/json.js';
import {
  isIdOf,
  MAX_ID_LENGTH,
  sourceFlags,
  type SyncRequest,
  type Topic,
  type TopicReading,
  type Wire,
} from '../../sync/index.js';
import { closeTruncatedJson } from './truncated-json.js';

/** What a notification says, for the list. Null where it does not say. */
export interface NoticeSummary {
  topic: string | null;
  resourceId: string | null;
  sellerId: string | null;
  action: string | null;
}

/** A notification, read: either something to sync, or the reason why there is nothing. */
export type Notice = NoticeSummary &
  ({ sync: Pick<SyncRequest, 'topic' | 'id' | 'hints' | 'flags'> } | { sync?: undefined; ignoredBecause: string });

export type FindTopic = (name: string) => Topic | undefined;

export interface ReadWire extends Wire {
  /** Set when the body could be read only in part, or not at all. */
  readonly bodyFault?: string;
}

export function toWire(query: string, bytes: Buffer): ReadWire {
  const { json, bodyFault } = readBody(bytes);
  return { query: new URLSearchParams(query), body: new Fields(json), bodyFault };
}

/** What a notification is about, before any check. */
interface Subject {
  /** The topic's name as it was sent. */
  topicName: string | null;
  topic: Topic | undefined;
  /** A payout's notification has no `type`. */
  isPayout: boolean;
  id: string | null;
  /** What the topic's own `read` function returned, or why it threw. */
  reading: TopicReading & { fault?: string };
}

export const UNKNOWN_TOPIC = 'No module handles this topic';

/** Each check returns a reason to ignore the notification, or false. A check runs only if those above it passed. */
const CHECKS: readonly ((subject: Subject) => string | false)[] = [
  ({ topicName, isPayout }) => topicName === null && isPayout && 'It is about a payout. Recibo does not handle payouts',
  ({ topicName }) => topicName === null && 'It names no topic, in its query or its body',
  ({ topic, topicName }) => !topic && topicName === 'test' && "A test from Mercado Pago's panel",
  ({ topic }) => !topic && UNKNOWN_TOPIC,
  ({ reading: { fault } }) => isPresent(fault) && `The topic could not read it: ${fault}`,
  ({ id }) => id === null && 'It names no resource',
  ({ id }) => id!.length > MAX_ID_LENGTH && `Its id is longer than ${MAX_ID_LENGTH} characters`,
  ({ topic, id }) => !isIdOf(topic!, id!) && `Its id does not have the form of the topic ${topic!.name}`,
];

export function readNotice(wire: ReadWire, findTopic: FindTopic): Notice {
  const subject = readSubject(wire, findTopic);
  const summary = summarize(wire, subject);
  const reason = reasonToIgnore(subject);
  if (reason) return { ...summary, ignoredBecause: wire.bodyFault ? `${reason}. ${wire.bodyFault}` : reason };
  return Object.assign(summary, { sync: syncOf(wire, subject) });
}

function readSubject(wire: ReadWire, findTopic: FindTopic): Subject {
  const { query, body, bodyFault } = wire;
  const inBody = body.text('type') ?? body.text('topic');
  // Any parameter may come twice, since Mercado Pago adds its own to those of the configured URL.
  const queryNames = valuesOf(query, 'type', 'topic');
  const inQuery = queryNames.find(findTopic) ?? queryNames[0] ?? null;
  const bodyTopic = inBody === null ? undefined : findTopic(inBody);
  const queryTopic = inQuery === null ? undefined : findTopic(inQuery);
  const bodyIds = [body.object('data').text('id'), body.text('resource')?.split('/').at(-1)].filter(isPresent);
  // The query and the body can name different topics, as on an order's chargeback. The body's resource is the one that
  // can be fetched, so the body wins, unless it was cut off before its id.
  const topic = bodyFault && bodyIds.length === 0 ? (queryTopic ?? bodyTopic) : (bodyTopic ?? queryTopic);
  // The query's id is the signed one, so it comes first, unless it belongs to another topic.
  const ids = queryTopic && queryTopic !== topic ? bodyIds : [...valuesOf(query, 'data.id', 'id'), ...bodyIds];
  const usualId = ids.find((id) => topic && isIdOf(topic, id)) ?? ids[0] ?? null;
  const reading = readByTopic(topic, wire);
  const isPayout = body.object('payout').text('id') !== null;
  return {
    topicName: inBody ?? inQuery,
    topic,
    isPayout,
    id: reading.id === undefined ? usualId : reading.id,
    reading,
  };
}

function summarize({ query, body }: Wire, { topicName, topic, id, reading }: Subject): NoticeSummary {
  // U+FFFD replaces a NUL in the body. Left in the id, it would make the job wait for a seller that does not exist.
  const userId = body.text('user_id')?.replaceAll('\uFFFD', '') || null;
  return {
    topic: topic?.name ?? clip(topicName),
    resourceId: clip(id),
    sellerId: clip(reading.sellerId ?? userId ?? valuesOf(query, 'seller', 'cliente')[0] ?? null),
    action: clip(body.text('action') ?? body.texts('actions')[0] ?? null),
  };
}

function reasonToIgnore(subject: Subject): string | undefined {
  for (const check of CHECKS) {
    const reason = check(subject);
    if (reason) return reason;
  }
  return undefined;
}

function syncOf({ body }: Wire, { topic, id, reading: { hints, rank } }: Subject): NonNullable<Notice['sync']> {
  return { topic: topic!, id: id!, hints: hints && toHints(hints), flags: { ...sourceFlags(id!, body), $rank: rank } };
}

function readByTopic(topic: Topic | undefined, wire: Wire): Subject['reading'] {
  try {
    return topic?.read?.(wire) ?? {};
  } catch (error) {
    return { fault: describeError(error) };
  }
}

/** An absent hint is left out, so that it does not erase that of an earlier notification. */
function toHints(hints: NonNullable<TopicReading['hints']>): TopicReading['hints'] {
  const present = Object.entries(hints).filter(([, value]) => value != null);
  return Object.fromEntries(present.map(([name, value]) => [name, typeof value === 'string' ? clip(value) : value]));
}

function clip(text: string | null): string | null {
  return text === null ? null : storable(text.slice(0, MAX_ID_LENGTH));
}

function valuesOf(query: URLSearchParams, name: string, otherName: string): string[] {
  return query.getAll(name).concat(query.getAll(otherName)).filter(isPresent);
}

function isPresent(text: string | null | undefined): text is string {
  return Boolean(text);
}

export function readBody(bytes: Buffer): { json?: unknown; bodyFault?: string } {
  if (bytes.length === 0) return {};
  const text = decodeText(bytes);
  try {
    return { json: parseJson(text) };
  } catch (error) {
    const bodyFault = error instanceof NestedTooDeep ? `Its ${error.message}` : 'Its body is cut off, or is not JSON';
    return { json: parseOrNothing(closeTruncatedJson(text)), bodyFault };
  }
}

function parseOrNothing(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
