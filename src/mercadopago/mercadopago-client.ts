import { Injectable } from '@nestjs/common';
import type { HttpResponse } from '../platform/http/client/response-collector.js';
import { Settings } from '../platform/settings/settings.js';
import { secondsSince, Telemetry } from '../platform/telemetry/telemetry.js';
import { inSpan } from '../platform/telemetry/tracing.js';
import { Fields } from '../platform/values/fields.js';
import type { JsonObject } from '../platform/values/json.js';
import { MASK, MIN_MASKED_LENGTH } from '../platform/values/secrets.js';
import type { Account } from './account.js';
import { Accounts } from './accounts.js';
import { ApiError, LeftToLiveProcess } from './api-error.js';
import { modeOfAccount } from './credentials.js';
import { RateLimiter } from './rate-limiter.js';
import { type ApiRequest, Transport } from './transport.js';
import { withoutSecrets } from './without-secrets.js';

export type GetOptions = Pick<ApiRequest, 'query' | 'headers' | 'signal'>;

type Send<Result> = (request: ApiRequest) => Promise<Result>;

/** Segments that start with a dot, and their encoded forms, could lead out of the endpoint that was meant. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

/** Reads from Mercado Pago on a seller's behalf, within that seller's rate limit. */
@Injectable()
export class MercadoPagoClient {
  private readonly limiter: RateLimiter;

  constructor(
    private readonly transport: Transport,
    private readonly settings: Settings,
    private readonly telemetry: Telemetry,
    private readonly accounts: Accounts,
  ) {
    this.limiter = new RateLimiter(settings.apiRps);
  }

  async get(account: Account, path: string, options: GetOptions = {}): Promise<Fields> {
    const json = await this.authorized(account, { ...options, path }, async (request) => {
      const { token = '' } = request;
      const mask = (text: string): string =>
        this.settings.mask(token.length < MIN_MASKED_LENGTH ? text : text.replaceAll(token, MASK));
      return this.hideSecrets(account, await this.transport.send(request), mask);
    });
    const response = new Fields(json);
    await this.leaveToLiveProcess(account, response, path);
    return response;
  }

  /** For what is not a resource, such as a file. Unlike `get`, it removes no secret from the response. */
  send(account: Account, request: Omit<ApiRequest, 'token'>): Promise<HttpResponse> {
    return this.authorized(account, request, (sent) => this.transport.sendRaw(sent));
  }

  /** The database is asked only about the rare text that has the form of another seller's token. */
  private async hideSecrets({ sellerId }: Account, json: JsonObject, mask: Settings['mask']): Promise<JsonObject> {
    const named = new Set<string>();
    const cleaned = withoutSecrets(json, mask, (id) => {
      if (id !== sellerId) named.add(id);
      return id === sellerId;
    });
    const sellers = new Set([sellerId]);
    for (const id of named) if (await this.accounts.isKnown(id)) sellers.add(id);
    return sellers.size === 1 ? cleaned : withoutSecrets(json, mask, (id) => sellers.has(id));
  }

  private async authorized<Result>(account: Account, request: ApiRequest, send: Send<Result>): Promise<Result> {
    const { path } = request;
    if (!PLAIN_PATH.test(path)) throw new Error(`Refused to fetch ${JSON.stringify(path)}: it is not a plain path`);
    const token = await account.token();
    return this.call(account, { ...request, token }, send).catch(async (error: unknown) => {
      if (!(error instanceof ApiError && error.status === 401 && account.replaceToken)) throw error;
      return this.call(account, { ...request, token: await account.replaceToken(token) }, send);
    });
  }

  private async leaveToLiveProcess(account: Account, response: Fields, path: string): Promise<void> {
    const isLive = modeOfAccount(account, response.flag('live_mode')) === 'live';
    if (isLive && (await this.accounts.isBesideLiveProcess())) throw new LeftToLiveProcess(path);
  }

  private async call<Result>({ sellerId }: Account, request: ApiRequest, send: Send<Result>): Promise<Result> {
    await this.limiter.takeTurn(sellerId, request.signal);
    const span = { kind: 'CLIENT', attributes: { 'url.path': request.path, 'recibo.seller_id': sellerId } } as const;
    const start = performance.now();
    try {
      const result = await inSpan('recibo.fetch', span, () => send(request));
      this.telemetry.emit('apiCall', 'ok', secondsSince(start));
      return result;
    } catch (error) {
      const status = error instanceof ApiError ? error.status : undefined;
      this.telemetry.emit('apiCall', String(status ?? 'no_answer'), secondsSince(start));
      if (error instanceof ApiError && (status === 429 || (status === 503 && error.details.retryAfterMs))) {
        this.limiter.pause(sellerId, error.details.retryAfterMs ?? this.settings.retryBaseMs);
      }
      throw error;
    }
  }
}
