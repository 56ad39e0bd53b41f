import { createHmac, randomUUID } from 'node:crypto';
import { currentDate } from './clock.js';
import { appendQuery, randomDigits, randomHex, toJson, utcSeconds, type Fields } from './wire.js';

/** Mercado Pago's two kinds of notification. IPN is the older one. */
export type Channel = 'webhook' | 'ipn';

/** What is particular to a topic in a notification, before it is signed. */
export interface Announcement {
  query: Record<string, string>;
  body?: Fields;
}

/** Anything that can be passed to `notify`. */
export interface Notifiable {
  /** Returns nothing where the topic does not exist on that channel. */
  announce(channel: Channel): Announcement | undefined;
}

/** Names a resource that the simulator need not hold: one served with `put`, or one that does not exist. */
export interface Pointer {
  /** The webhook's `type` or the IPN's `topic`, such as `payment`. */
  type: string;
  id: string;
  /** Default: the simulator's own seller. */
  sellerId?: string;
}

export interface NotificationOptions {
  /** Default `webhook`. */
  channel?: Channel;
  /** Signs with this instead of the simulator's `webhookSecret`; `null` leaves the signature out. */
  secret?: string | null;
  /** Replaces the webhook's `action`, such as with `payment_method.updated` for an agreement. */
  action?: string;
}

export interface NotifyOptions extends NotificationOptions {
  /** Sends here instead of to the simulator's `webhookUrl`. */
  url?: string;
}

/** An HTTP request as Mercado Pago sends it. */
export interface SimulatedNotification {
  method: 'POST';
  /** Encoded, without the `?`. */
  query: string;
  headers: Record<string, string>;
  /** JSON text, since some ids in it would not survive `JSON.parse`. Empty for some IPN topics. */
  body: string;
}

const RESPONSE_TIMEOUT_MS = 22_000;

/** The envelope that payments have and several other topics borrow; `fields` adds to it or overrides it. */
export function webhook(type: string, id: string, sellerId: string, fields: Fields): Announcement {
  return {
    query: { 'data.id': id, type },
    body: {
      api_version: 'v1',
      data: { id },
      date_created: utcSeconds(currentDate()),
      id: notificationId(),
      live_mode: true,
      type,
      user_id: sellerId,
      ...fields,
    },
  };
}

export function ipn(topic: string, id: string, resource?: string): Announcement {
  return { query: { id, topic }, body: resource === undefined ? undefined : { resource, topic } };
}

/** An id of seventeen digits, as in production. A JavaScript number cannot hold it exactly. */
export function notificationId(): bigint {
  return BigInt(randomDigits(17));
}

export function pointTo({ type, id }: Pointer, sellerId: string): Notifiable {
  return {
    announce: (channel) =>
      channel === 'ipn' ? ipn(type, id, id) : webhook(type, id, sellerId, { action: `${type}.updated` }),
  };
}

export function compose(
  resource: Notifiable,
  { channel = 'webhook', secret, action }: NotificationOptions & { secret: string | null },
  urlKey: string | undefined,
): SimulatedNotification {
  const announcement = resource.announce(channel);
  if (!announcement) throw new Error(`Mercado Pago does not announce this resource by ${channel}`);
  const { query, body } = announcement;
  const requestId = randomUUID();
  const isIpn = channel === 'ipn';
  const sender = isIpn ? ['Feed v2.0', query.topic] : ['WebHook v1.0', query.type];
  const headers: Record<string, string> = {
    'content-type': 'application/json',
    'user-agent': ['MercadoPago', ...sender].join(' ').trim(),
    'x-request-id': requestId,
  };
  // An IPN has a signature header too, but the application's secret does not verify it.
  if (secret !== null) headers['x-signature'] = sign(isIpn ? randomHex(64) : secret, query['data.id'], requestId);
  return {
    method: 'POST',
    query: new URLSearchParams(isIpn && urlKey !== undefined ? { key: urlKey, ...query } : query).toString(),
    headers,
    body: toJson(action === undefined || isIpn ? body : { ...body, action }),
  };
}

export async function send(url: string, { method, query, headers, body }: SimulatedNotification): Promise<number> {
  const target = new URL(url);
  const added = new URLSearchParams(query);
  if (target.searchParams.has('key')) added.delete('key');
  appendQuery(target, added);
  const signal = AbortSignal.timeout(RESPONSE_TIMEOUT_MS);
  const response = await fetch(target, { method, headers, body, signal, redirect: 'manual' });
  await response.arrayBuffer();
  return response.status;
}

// Production signs the id in lower case, whatever its case in the query.
function sign(secret: string, id: string | undefined, requestId: string): string {
  const ts = Math.floor(Date.now() / 1000);
  const manifest = `${id === undefined ? '' : `id:${id.toLowerCase()};`}request-id:${requestId};ts:${ts};`;
  return `ts=${ts},v1=${createHmac('sha256', secret).update(manifest).digest('hex')}`;
}
