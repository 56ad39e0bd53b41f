import { createHmac } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { HttpClient } from '../http/client/http-client.js';
import type { Stage } from './passage.js';
import type { Application } from '../settings/settings.js';
import { isSameSecret } from '../values/secrets.js';
import { SECOND } from '../values/time.js';

// A probe is an unsigned request from `doctor` or `trigger`. Nothing is stored for it, and the response says how far it came.
const PROBE_HEADER = 'recibo-probe';
export const REACHED_HEADER = 'recibo-reached';

export const NOT_VERIFIED = 'This notification could not be verified. The admin API lists the reason.';
const TIMEOUT_MS = 5 * SECOND;

export interface ProbeResult {
  status: number;
  /** Undefined when the request came to no route of Recibo's. */
  stage: Stage | undefined;
}

/** With the application's secret, the result also has the name of the guard that stopped it. Throws when nothing responds. */
export async function probe(
  http: HttpClient,
  method: 'GET' | 'POST',
  url: string,
  app?: Application,
): Promise<ProbeResult> {
  const headers = { [PROBE_HEADER]: (app && proofsOf(app)[0]) ?? 'anonymous' };
  const response = await http.request({ method, url, headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
  // An earlier release sends no header, and a proxy may drop it.
  const reached = response.body.includes(NOT_VERIFIED) ? 'kind=recibo' : response.headers[REACHED_HEADER];
  const fields = new URLSearchParams(reached?.toString());
  const kind = (['middleware', 'guard', 'recibo'] as const).find((known) => known === fields.get('kind'));
  return { status: response.status, stage: kind && { kind, name: fields.get('name') ?? '' } };
}

export function isProbe(headers: IncomingHttpHeaders): boolean {
  return headers[PROBE_HEADER] !== undefined;
}

/** The value of `REACHED_HEADER`. A stranger is not told the names of the host's classes. */
export function reportStage({ kind, name }: Stage, headers: IncomingHttpHeaders, apps: Iterable<Application>): string {
  const isOperator = [...apps].flatMap(proofsOf).some((proof) => isSameSecret(String(headers[PROBE_HEADER]), proof));
  return new URLSearchParams({ kind, name: isOperator ? name : '' }).toString();
}

function proofsOf({ webhookSecrets, urlKey }: Application): string[] {
  const secrets = [...webhookSecrets, ...(urlKey ? [urlKey] : [])];
  return secrets.map((secret) => createHmac('sha256', secret).update(PROBE_HEADER).digest('hex'));
}
