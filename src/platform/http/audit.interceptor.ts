import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor, SetMetadata } from '@nestjs/common';
import { lastValueFrom, type Observable, of } from 'rxjs';
import { type AdminRequest, isChange } from './access.js';
import { AuditTrail } from './audit-trail.js';
import { statusOfError } from './problem.filter.js';

const NOT_AUDITED = 'recibo:not-audited';

/** For a route that is polled, and records only what Mercado Pago says. */
export function NotAudited(): MethodDecorator {
  return SetMetadata(NOT_AUDITED, true);
}

@Injectable()
export class AuditInterceptor implements NestInterceptor {
  constructor(private readonly audit: AuditTrail) {}

  async intercept(context: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    const exchange = context.switchToHttp();
    const request = exchange.getRequest<AdminRequest>();
    if (!isChange(request) || Reflect.hasMetadata(NOT_AUDITED, context.getHandler())) return next.handle();

    const id = await this.audit.open(request);
    try {
      const response = await lastValueFrom(next.handle());
      await this.audit.close(id, exchange.getResponse<{ statusCode: number }>().statusCode);
      return of(response);
    } catch (error) {
      await this.audit.close(id, statusOfError(error));
      throw error;
    }
  }
}
