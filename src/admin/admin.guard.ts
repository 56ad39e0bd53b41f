import type { IncomingMessage } from 'node:http';
import {
  applyDecorators,
  type CanActivate,
  type ExecutionContext,
  Injectable,
  UnauthorizedException,
  UseGuards,
} from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { isSameSecret, ReciboController, Settings } from '../platform/index.js';

@Injectable()
export class AdminGuard implements CanActivate {
  constructor(
    private readonly settings: Settings,
    private readonly http: HttpAdapterHost,
  ) {}

  canActivate(context: ExecutionContext): boolean {
    const exchange = context.switchToHttp();
    const setHeader = (name: string, value: string): void =>
      void this.http.httpAdapter.setHeader(exchange.getResponse(), name, value);
    setHeader('cache-control', 'no-store');

    const { adminToken } = this.settings;
    const given = /^Bearer +(\S+)$/i.exec(exchange.getRequest<IncomingMessage>().headers.authorization ?? '')?.[1];
    if (adminToken && given && isSameSecret(given, adminToken)) return true;
    setHeader('www-authenticate', 'Bearer');
    throw new UnauthorizedException(
      adminToken
        ? 'Send the admin token as "Authorization: Bearer ..."'
        : 'The admin API is off: set RECIBO_ADMIN_TOKEN',
    );
  }
}

/** A controller under `/admin/v1/`, behind the token. */
export function AdminController(path: string): ClassDecorator {
  return applyDecorators(ReciboController(`admin/v1/${path}`), UseGuards(AdminGuard));
}
