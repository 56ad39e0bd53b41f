import { decodeText, describeError, Fields, type JsonObject, parseJson, storable } from '../platform/index.js';
import { isIdOf, MAX_ID_LENGTH, type Topic, type TopicReading, type Wire } from '../sync/index.js';

/** What a notification says, for the list. Null where it does not say. */
export interface NoticeSummary {
  topic: string | null;
  resourceId: string | null;
  sellerId: string | null;
  action: string | null;
}

/** A notification, read: either something to sync, or the reason why there is nothing. */
export type Notice = NoticeSummary &
  ({ sync: { topic: Topic; id: string; hints: JsonObject } } | { sync?: undefined; ignoredBecause: string });

export type FindTopic = (name: string) => Topic | undefined;

export function toWire(query: string, body: Buffer): Wire {
  return { query: new URLSearchParams(query), body: new Fields(parseOrNothing(body)) };
}

export function readNotice(wire: Wire, findTopic: FindTopic): Notice {
  const { query, body } = wire;
  const inBody = body.text('type') ?? body.text('topic');
  const inQuery = query.get('type') || query.get('topic') || null;
  const [bodyTopic, queryTopic] = [inBody, inQuery].map((name) => (name === null ? undefined : findTopic(name)));
  // Where the two disagree, as on an order's chargeback, it is the body that names something that can be fetched.
  const topic = bodyTopic ?? queryTopic;
  const bodyIds = [body.object('data').text('id'), body.text('resource')?.split('/').at(-1)];
  const queryIds = [query.get('data.id'), query.get('id')];
  // About one topic, the query's id comes first: it is the one that is signed.
  const ids = (queryTopic && queryTopic !== topic ? bodyIds : [...queryIds, ...bodyIds]).flatMap((id) => id || []);

  const own = readOwnWay(topic, wire);
  const usualId = ids.find((id) => topic && isIdOf(topic, id)) ?? ids[0] ?? null;
  const id = own.id === undefined ? usualId : own.id;
  const sellerId = own.sellerId ?? body.text('user_id') ?? (query.get('seller') || query.get('cliente') || null);
  const summary = {
    topic: topic?.name ?? clip(inBody ?? inQuery),
    resourceId: clip(id),
    sellerId: clip(sellerId),
    action: clip(body.text('action') ?? body.texts('actions')[0] ?? null),
  };
  const ignored = (ignoredBecause: string): Notice => ({ ...summary, ignoredBecause });

  if (summary.topic === null) return ignored('It names no topic, in its query or its body');
  if (!topic)
    return ignored(summary.topic === 'test' ? "A test from Mercado Pago's panel" : 'No module handles this topic');
  if (own.fault) return ignored(`The topic could not read it: ${own.fault}`);
  if (id === null) return ignored('It names no resource');
  if (!isIdOf(topic, id)) return ignored(`Its id does not have the form of the topic ${topic.name}`);
  // Two flags that are only ever set, so that a test which joins a real notification's work cannot hide it.
  const realness = body.flag('live_mode') === false ? { $test: true } : { $live: true };
  return { ...summary, sync: { topic, id, hints: { ...toHints(own.hints), ...realness } } };
}

function readOwnWay(topic: Topic | undefined, wire: Wire): TopicReading & { fault?: string } {
  try {
    return topic?.read?.(wire) ?? {};
  } catch (error) {
    return { fault: describeError(error) };
  }
}

/** An absent hint is left out, so that it does not erase that of an earlier notification. */
function toHints(hints: TopicReading['hints'] = {}): JsonObject {
  const present = Object.entries(hints).filter(([, value]) => value != null);
  return Object.fromEntries(present.map(([name, value]) => [name, typeof value === 'string' ? clip(value) : value]));
}

function clip(text: string | null): string | null {
  return text === null ? null : storable(text.slice(0, MAX_ID_LENGTH));
}

function parseOrNothing(body: Buffer): unknown {
  try {
    return body.length > 0 ? parseJson(decodeText(body)) : undefined;
  } catch {
    return undefined;
  }
}
