import { Injectable } from '@nestjs/common';
import { stringify } from 'lossless-json';
import { HttpClient } from '../platform/http/client/http-client.js';
import { type HttpResponse, ResponseTooLarge } from '../platform/http/client/response-collector.js';
import { readRetryAfter } from '../platform/http/client/retry-after.js';
import { NoResponse, TIMEOUT_MS } from '../platform/http/client/undici-adapter.js';
import { Settings } from '../platform/settings/settings.js';
import { describeError } from '../platform/values/errors.js';
import { Fields } from '../platform/values/fields.js';
import { decodeText, isObject, type JsonObject, NestedTooDeep, parseJson } from '../platform/values/json.js';
import { masking } from '../platform/values/secrets.js';
import { SECOND } from '../platform/values/time.js';
import { ApiError } from './api-error.js';
import { hideRecognisable, withoutMetadata } from './personal-data.js';
import { waitFor, waitForCredentials } from './waits.js';

export interface ApiRequest {
  path: string;
  token?: string;
  query?: Readonly<Record<string, string>>;
  headers?: Readonly<Record<string, string>>;
  /** Makes it a POST. */
  body?: JsonObject;
  signal?: AbortSignal;
}

/** `response` is missing when none came. */
type ResponseListener = (request: Pick<ApiRequest, 'path' | 'query'>, response: HttpResponse | undefined) => void;

const USUAL_HEADERS: Record<string, string> = { accept: 'application/json', 'user-agent': 'recibo' };
/** The status given to a response that exceeds a limit, so that it is not retried like an outage. */
const PAST_LIMIT = 413;
const MAX_QUOTED_LENGTH = 10_000;
const CREDENTIAL_PATHS = ['/users/me', '/oauth/token'];
const SECRET_FIELDS = ['client_secret', 'refresh_token', 'code', 'code_verifier'];

/** One HTTP exchange with Mercado Pago: a JSON object comes back, or an `ApiError`. */
@Injectable()
export class Transport {
  /** Mercado Pago's time less this process's monotonic clock. */
  private clockOffsetMs: number | undefined;
  private listener: ResponseListener | undefined;

  constructor(
    private readonly http: HttpClient,
    private readonly settings: Settings,
  ) {}

  /** Mercado Pago's time in epoch milliseconds, from the `Date` header of its latest response. Good to a second or two. */
  remoteTime(): number | undefined {
    return this.clockOffsetMs === undefined ? undefined : Math.round(this.clockOffsetMs + performance.now());
  }

  onResponse(listener: ResponseListener): void {
    this.listener = listener;
  }

  async send(request: ApiRequest): Promise<JsonObject> {
    const { status, body } = await this.sendRaw(request);
    const { json, fault, pastLimit } = readBody(body);
    if (json) return this.settings.isInspection ? withoutMetadata(json) : json;
    throw this.failure(request, `responded ${status}, but ${fault}`, pastLimit ? PAST_LIMIT : undefined);
  }

  /** Returns a 2xx response whatever its body is. */
  async sendRaw(request: ApiRequest): Promise<HttpResponse> {
    if (request.body && this.settings.isInspection) {
      throw new Error(`Refused to send POST ${request.path}: an inspection only reads`);
    }
    const exchange = this.exchange(request);
    const { listener } = this;
    if (listener)
      exchange.then(
        (response) => listener(request, response),
        () => listener(request, undefined),
      );
    const isForCredentials = CREDENTIAL_PATHS.includes(request.path);
    const response = await (isForCredentials ? waitForCredentials(exchange) : waitFor('api', request.signal, exchange));
    const { status, headers } = response;
    const sentAt = Date.parse(headers.date ?? '');
    if (!Number.isNaN(sentAt)) this.clockOffsetMs = sentAt - performance.now();
    if (status >= 200 && status < 300) return response;
    const body = new Fields(readBody(response.body).json);
    const [listed] = body.objects('errors');
    const code = body.text('error') ?? body.text('code') ?? listed?.text('code');
    // The message is free text, which can quote a buyer's details. So can a code that is more than one word.
    const said = [code, body.text('message') ?? listed?.text('message')];
    const kept = this.settings.personalData === 'omit' ? [code?.match(/^[\w.-]+$/)?.[0]] : said;
    const words = hideRecognisable(kept.filter(Boolean).join(': ').slice(0, MAX_QUOTED_LENGTH));
    const causes = body.objects('cause').flatMap((cause) => cause.text('code') ?? []);
    const retryAfterMs = readRetryAfter(headers['retry-after'], this.remoteTime() ?? Date.now());
    throw this.failure(request, `responded ${status}${words && ` (${words})`}`, status, { code, causes, retryAfterMs });
  }

  private async exchange(request: ApiRequest): Promise<HttpResponse> {
    const { path, token, query, headers, body, signal } = request;
    try {
      const url = this.settings.apiUrl + path + (query ? `?${new URLSearchParams(query).toString()}` : '');
      const sent: Record<string, string> = Object.assign({}, headers, USUAL_HEADERS);
      if (token) sent.authorization = `Bearer ${token}`;
      if (!body) return await this.http.request({ method: 'GET', url, headers: sent, signal });
      sent['content-type'] = 'application/json';
      return await this.http.request({ method: 'POST', url, headers: sent, body: stringify(body) });
    } catch (error) {
      if (error instanceof NoResponse) throw this.failure(request, `did not respond in ${TIMEOUT_MS / SECOND} seconds`);
      if (error instanceof ResponseTooLarge) throw this.failure(request, 'responded with more than 8 MiB', PAST_LIMIT);
      throw this.failure(request, `could not be reached (${describeError(error)})`);
    }
  }

  private failure(request: ApiRequest, what: string, status?: number, details?: ApiError['details']): ApiError {
    const { path, token, body } = request;
    // An error's message may quote what it was sent.
    const sent = new Fields(body);
    const maskSent = masking([token, ...SECRET_FIELDS.map((name) => sent.text(name) ?? undefined)]);
    const message = `${body ? 'POST' : 'GET'} ${path}: Mercado Pago ${what}`;
    return new ApiError(describeError(maskSent(this.settings.mask(message))), status, { ...details, path });
  }
}

function readBody(bytes: Buffer): { json?: JsonObject; fault?: string; pastLimit?: boolean } {
  try {
    const json = parseJson(decodeText(bytes));
    return isObject(json) ? { json } : { fault: 'its body is not a JSON object' };
  } catch (error) {
    if (error instanceof NestedTooDeep) return { fault: `its ${error.message}`, pastLimit: true };
    // The parser's own message quotes the body, which may hold tokens.
    return { fault: 'its body is not JSON' };
  }
}
