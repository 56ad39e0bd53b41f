import { type CanActivate, type ExecutionContext, HttpException, Injectable } from '@nestjs/common';
import { Settings } from '../../platform/settings/settings.js';
import { type Arrival, Arrivals, type WebhookRequest } from '../read/arrival.js';
import { explain, findRefusal, type Refusal } from './authenticity.js';
import { isProbe, NOT_VERIFIED } from '../../platform/host/probe.js';
import { RefusalLog } from './refusal-log.js';

@Injectable()
export class SignatureGuard implements CanActivate {
  constructor(
    private readonly settings: Settings,
    private readonly arrivals: Arrivals,
    private readonly refusals: RefusalLog,
  ) {}

  canActivate(context: ExecutionContext): boolean {
    const arrival = this.arrivals.of(context.switchToHttp().getRequest<WebhookRequest>());
    const refusal = this.refusalOf(arrival);
    if (!refusal) return true;
    if (!isProbe(arrival.message.headers)) this.refusals.add(arrival, refusal);
    if (refusal === 'too_large') throw new HttpException(explain(refusal), 413);
    if (refusal === 'too_slow') throw new HttpException(explain(refusal), 408);
    // The reason is for the operator: it would tell a stranger how this service is set up.
    throw new HttpException(NOT_VERIFIED, 401);
  }

  private refusalOf({ app, body, message, wire, notice }: Arrival): Refusal | undefined {
    if (body.fault) return body.fault;
    if (!app) return 'unknown_application';
    const credentials = { headers: message.headers, query: wire.query, resourceId: notice.resourceId };
    return findRefusal(app, credentials, this.settings.signatureMaxAgeSeconds);
  }
}
