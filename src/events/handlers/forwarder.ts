import { createHmac } from 'node:crypto';
import { unescape } from 'node:querystring';
import type { HttpClient } from '../../platform/http/client/http-client.js';
import { readRetryAfter } from '../../platform/http/client/retry-after.js';
import { FORWARD_SECRET_PREFIX } from '../../platform/settings/read-forwarding.js';
import type { ForwardingTarget } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { SECOND } from '../../platform/values/time.js';
import type { ReciboEvent } from '../index.js';
import type { HandlerContext, Handles } from './durable-handler.js';
import type { DeclaredHandler } from './handler.js';

/** The defaults for delivering to another system, which may be unavailable for a long time. The attempts take three days. */
export const REMOTE_PACE = { maxAttempts: 300, timeoutMs: 15 * SECOND, concurrency: 16 };

const TOO_MANY_REQUESTS = 429;
const UNAVAILABLE = 503;

/** The target asked for a pause, with `Retry-After`. */
export class TargetIsBusy extends Error {
  constructor(
    refusal: string,
    readonly delayMs: number,
  ) {
    super(`${refusal}, and asked to wait ${Math.ceil(delayMs / SECOND)} s`);
  }
}

export function declareForwarder(target: ForwardingTarget, http: HttpClient): DeclaredHandler {
  return {
    source: `the forwarding target ${target.name}`,
    instance: new Forwarder(target, http),
    metadata: { name: target.name, events: target.types, transactional: false, ...REMOTE_PACE },
  };
}

/** POSTs each event to a URL, signed as Standard Webhooks. Only a 2xx counts as delivered. */
class Forwarder implements Handles<ReciboEvent> {
  private readonly key: Buffer;
  private readonly url: URL;
  private readonly credentials: Record<string, string> = {};

  constructor(
    { url, secret }: ForwardingTarget,
    private readonly http: HttpClient,
  ) {
    this.key = Buffer.from(secret.slice(FORWARD_SECRET_PREFIX.length), 'base64');
    this.url = new URL(url);
    const { username, password } = this.url;
    if (!username && !password) return;
    // The client does not read credentials from a URL.
    this.credentials.authorization = `Basic ${Buffer.from(unescape(`${username}:${password}`)).toString('base64')}`;
    this.url.username = this.url.password = '';
  }

  async handle(event: ReciboEvent, { signal }: HandlerContext): Promise<void> {
    const body = JSON.stringify(event);
    const timestamp = String(Math.floor(Date.now() / SECOND));
    const signature = createHmac('sha256', this.key).update(`${event.id}.${timestamp}.${body}`).digest('base64');
    const headers = {
      ...this.credentials,
      'content-type': 'application/json',
      'user-agent': 'recibo',
      'webhook-id': event.id,
      'webhook-timestamp': timestamp,
      'webhook-signature': `v1,${signature}`,
    };
    // Errors name the host alone, since a path or a query is often the receiver's secret.
    const { status, headers: responseHeaders } = await this.http
      .request({ method: 'POST', url: this.url.href, headers, body, signal, ignoresBody: true })
      .catch((error: unknown) => {
        throw new Error(`${this.url.host} could not be reached (${describeError(error)})`);
      });
    if (status < 300) return;
    const refusal = `${this.url.host} responded ${status}`;
    const delayMs = readRetryAfter(
      responseHeaders['retry-after'],
      Date.parse(String(responseHeaders.date)) || Date.now(),
    );
    const isBusy = delayMs !== undefined && (status === TOO_MANY_REQUESTS || status === UNAVAILABLE);
    throw isBusy ? new TargetIsBusy(refusal, delayMs) : new Error(refusal);
  }
}
