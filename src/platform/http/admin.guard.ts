import {
  applyDecorators,
  type CanActivate,
  type ExecutionContext,
  ForbiddenException,
  type HttpException,
  Injectable,
  UnauthorizedException,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { Settings } from '../settings/settings.js';
import { type Access, accessOf, type AdminRequest, bearerTokenOf, isChange } from './access.js';
import { AuditTrail } from './audit-trail.js';
import { AuditInterceptor } from './audit.interceptor.js';
import { logIn, mayBeForged } from './login.js';
import { OpenResponses } from './open-responses.js';
import { ReciboController } from './recibo-controller.js';
import { AliasInterceptor } from './seller-aliases.js';
import { WrongTokens } from './wrong-tokens.js';

@Injectable()
export class AdminGuard implements CanActivate {
  constructor(
    protected readonly settings: Settings,
    private readonly http: HttpAdapterHost,
    private readonly audit: AuditTrail,
    private readonly wrongTokens: WrongTokens,
    private readonly responses: OpenResponses,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const exchange = context.switchToHttp();
    const setHeader = (name: string, value: string): void =>
      void this.http.httpAdapter.setHeader(exchange.getResponse(), name, value);
    setHeader('cache-control', 'no-store');
    this.responses.add(exchange.getResponse());

    const request = exchange.getRequest<AdminRequest>();
    const operator = this.accessOf(request) ? undefined : await logIn(request, this.settings);
    const access = operator?.access ?? this.accessOf(request);
    const isForged = operator !== undefined && mayBeForged(request, this.settings.publicUrl);
    if (!isForged && (access === 'full' || (access === 'read' && !isChange(request)))) return true;
    if (!access) setHeader('www-authenticate', 'Bearer');
    if (!access && bearerTokenOf(request) !== undefined) {
      const { overloaded } = await this.wrongTokens.add(request.ip);
      if (overloaded) setHeader('connection', 'close');
    }
    const limit = isForged
      ? 'A login is not accepted in a request from another site'
      : `This ${operator ? 'login' : 'token'} can only read`;
    const refusal = access ? new ForbiddenException(limit) : this.askForToken();
    if (isChange(request)) await this.audit.refuse(request, refusal.getStatus());
    throw refusal;
  }

  protected accessOf(request: AdminRequest): Access | null {
    return accessOf(request, this.settings);
  }

  protected askForToken(): HttpException {
    if (this.settings.authenticate)
      return new UnauthorizedException('Log in to the application, or send an admin token');
    return new UnauthorizedException(
      (this.settings.adminToken ?? this.settings.adminReadToken)
        ? 'Send the admin token as "Authorization: Bearer ..."'
        : 'The admin API is off: set RECIBO_ADMIN_TOKEN',
    );
  }
}

/**
 * A controller under `/admin/v1/`. It needs an admin token or login, its changes need full access and are audited, and its
 * routes are in the OpenAPI document.
 *
 * @example
 * @AdminController('shops')
 * export class ShopsController {
 *   @Get(':id')
 *   get(@Input('params', ShopPath) { id }: ShopPath) { ... }
 * }
 */
export function AdminController(path: string): ClassDecorator {
  return applyDecorators(
    ReciboController(`admin/v1/${path}`),
    UseGuards(AdminGuard),
    UseInterceptors(AuditInterceptor, AliasInterceptor),
  );
}
