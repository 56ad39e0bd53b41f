import type { IncomingMessage } from 'node:http';
import { Get, Req, Res } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { ReciboController } from '../../platform/http/recibo-controller.js';
import { CALLBACK_PATH, LinkFlow, type LinkOutcome } from './link-flow.js';
import { linkPage } from './link-pages.js';

const STATUSES: Record<LinkOutcome, number> = {
  connected: 200,
  denied: 400,
  stale: 400,
  refused: 400,
  unavailable: 503,
};

const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'cache-control': 'no-store',
  'referrer-policy': 'no-referrer',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
};

/** Where Mercado Pago sends the seller's browser back to. */
@ReciboController(CALLBACK_PATH)
export class CallbackController {
  constructor(
    private readonly flow: LinkFlow,
    private readonly http: HttpAdapterHost,
  ) {}

  /** Sends its own response, so that a host's interceptors do not wrap the page as JSON. */
  @Get()
  async finish(@Req() request: Pick<IncomingMessage, 'url' | 'headers'>, @Res() response: unknown): Promise<void> {
    const query = new URLSearchParams(/\?(.*)/.exec(request.url ?? '')?.[1]);
    const code = query.has('error') ? undefined : (query.get('code') ?? undefined);
    const { outcome, returnUrl } = await this.flow.finish(query.get('state') ?? '', code);
    const { httpAdapter } = this.http;
    for (const [name, value] of Object.entries(HEADERS)) httpAdapter.setHeader(response, name, value);
    if (returnUrl) {
      const url = new URL(returnUrl);
      url.searchParams.set('status', outcome);
      httpAdapter.setHeader(response, 'location', url.href);
    }
    httpAdapter.reply(
      response,
      linkPage(outcome, request.headers['accept-language']),
      returnUrl ? 303 : STATUSES[outcome],
    );
  }
}
