import { Get, HttpCode, Post, Req, UseGuards } from '@nestjs/common';
import { ReciboController } from '../platform/http/recibo-controller.js';
import { Arrivals, type WebhookRequest } from './read/arrival.js';
import { Inbox } from './store/inbox.js';
import { WEBHOOK_PATH } from '../platform/settings/read-paths.js';
import { SignatureGuard } from './verify/signature.guard.js';

@UseGuards(SignatureGuard)
@ReciboController(WEBHOOK_PATH)
export class WebhooksController {
  constructor(
    private readonly arrivals: Arrivals,
    private readonly inbox: Inbox,
  ) {}

  @Post(['', ':app'])
  @HttpCode(200)
  receive(@Req() request: WebhookRequest): Promise<void> {
    return this.accept(request);
  }

  /** The panel tests an IPN URL with a GET. */
  @Get(['', ':app'])
  receiveByGet(@Req() request: WebhookRequest): Promise<void> {
    return this.accept(request);
  }

  private accept(request: WebhookRequest): Promise<void> {
    return this.inbox.accept(this.arrivals.of(request));
  }
}
