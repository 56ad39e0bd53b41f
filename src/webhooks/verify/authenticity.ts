import type { IncomingHttpHeaders } from 'node:http';
import type { Application } from '../../platform/settings/settings.js';
import { isSameSecret } from '../../platform/values/secrets.js';
import { SECOND } from '../../platform/values/time.js';
import { isSignedBy, parseSignature, signedAtMs } from './signature.js';

export interface Credentials {
  headers: IncomingHttpHeaders;
  query: URLSearchParams;
  /** The id that will be fetched. The panel's simulator sometimes signs it in place of the query's. */
  resourceId: string | null;
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Each starts with what went wrong, and goes on to what an operator should change. */
const REASONS = {
  ipn_without_key:
    'IPN needs the URL key, because it cannot be verified. Set RECIBO_URL_KEY and add ?key= with its value to the URL. ' +
    'To receive only webhooks instead, add source_news=webhooks to notification_url.',
  wrong_key: 'The URL key is wrong. Make ?key= in the notification URL the same as RECIBO_URL_KEY.',
  no_signature:
    "No signature: x-signature is missing. Set the URL under Webhooks in Mercado Pago's panel, let proxies pass that " +
    'header, or use the URL key.',
  malformed_signature: 'The signature is malformed: x-signature must be ts=<digits>,v1=<64 hex digits>.',
  request_id_missing:
    'x-request-id is missing, and no secret matches without it. It is signed, so a proxy in front must pass it on.',
  request_id_replaced:
    'No secret matches, and x-request-id looks replaced by a proxy. It is signed, so the proxy must preserve it ' +
    '(in Envoy and Istio: preserve_external_request_id). Otherwise check MP_WEBHOOK_SECRET.',
  no_secret_matches:
    "No secret matches the signature. Copy this application's secret from Webhooks in Mercado Pago's panel to " +
    'MP_WEBHOOK_SECRET. If the secret is correct, check whether a proxy replaces x-request-id.',
  too_old: "The signature's time is beyond RECIBO_SIGNATURE_MAX_AGE_SECONDS. Check this machine's clock.",
  unknown_application: 'No application has the name in this path. Correct the URL, or add it to the settings.',
  too_large: 'The body is larger than 256 KiB. No notification is that large.',
  too_slow: 'The body took more than 5 seconds to arrive.',
};

export type Refusal = keyof typeof REASONS;

/** With `host`, the host's application refused the notification. */
export const REFUSALS: readonly string[] = [...Object.keys(REASONS), 'host'];

export function explain(refusal: Refusal): string {
  return REASONS[refusal];
}

/** Returns `undefined` for an authentic request. */
export function findRefusal(app: Application, request: Credentials, maxAgeSeconds: number): Refusal | undefined {
  const { query } = request;
  const keys = query.getAll('key');
  // A "+" that was pasted into a URL unencoded arrives as a space.
  if (keys.some((key) => app.urlKey && isSameSecret(key.replaceAll(' ', '+'), app.urlKey))) return undefined;
  const refusal = checkSignature(app, request, maxAgeSeconds);
  if (!refusal) return undefined;
  const isIpn = query.has('topic') && !query.has('data.id');
  if (keys.length > 0 && (isIpn || refusal === 'no_signature')) return 'wrong_key';
  return isIpn ? 'ipn_without_key' : refusal;
}

function checkSignature(app: Application, request: Credentials, maxAgeSeconds: number): Refusal | undefined {
  const { headers, query, resourceId } = request;
  const [header, requestId] = [headers['x-signature']?.toString(), headers['x-request-id']?.toString()];
  if (!header) return 'no_signature';
  const signature = parseSignature(header);
  if (!signature) return 'malformed_signature';

  const ids = [query.get('data.id'), ...(resourceId === null ? [] : [resourceId])];
  if (isSignedBy(app.webhookSecrets, signature, ids, requestId)) {
    const ageMs = Math.abs(Date.now() - signedAtMs(signature));
    return maxAgeSeconds > 0 && ageMs > maxAgeSeconds * SECOND ? 'too_old' : undefined;
  }
  if (!requestId) return 'request_id_missing';
  const behindEnvoy = Object.keys(headers).some((name) => name.startsWith('x-envoy-'));
  return behindEnvoy || !UUID.test(requestId) ? 'request_id_replaced' : 'no_secret_matches';
}
