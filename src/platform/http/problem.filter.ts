import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException, Logger } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { isDatabaseUnavailable } from '../database/database-error.js';
import { describeError } from '../values/errors.js';
import { Settings } from '../settings/settings.js';
import { type AnyRequest, passageOf } from '../host/passage.js';

/** Sends every error as `application/problem+json` (RFC 9457). */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  private readonly logger = new Logger('Recibo');

  constructor(
    private readonly http: HttpAdapterHost,
    private readonly settings: Settings,
  ) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const { httpAdapter } = this.http;
    const response = host.switchToHttp().getResponse<unknown>();
    passageOf(host.switchToHttp().getRequest<AnyRequest>())?.failed(error);
    const status = statusOfError(error);
    const detail = this.explain(error, status);
    const problem = { type: 'about:blank', title: STATUS_CODES[status], status, detail: this.settings.mask(detail) };
    httpAdapter.setHeader(response, 'content-type', 'application/problem+json; charset=utf-8');
    if (status === 408) httpAdapter.setHeader(response, 'connection', 'close');
    if (status === 429) httpAdapter.setHeader(response, 'retry-after', '1');
    if (status === 503) httpAdapter.setHeader(response, 'retry-after', '5');
    httpAdapter.reply(response, JSON.stringify(problem), status);
  }

  private explain(error: unknown, status: number): string {
    if (error instanceof HttpException) return error.message;
    if (status < 500) return describeError(error);
    this.logger.error(this.settings.mask(`A request failed: ${describeError(error)}`));
    return status === 503
      ? 'The database is unavailable. Try again shortly.'
      : "Internal error. See the service's log for the cause.";
  }
}

export function statusOfError(error: unknown): number {
  if (error instanceof HttpException) return error.getStatus();
  // The HTTP server's own refusals, such as a body that does not parse.
  const { statusCode = 500 } = Object(error) as { statusCode?: number };
  if (statusCode >= 400 && statusCode < 500) return statusCode;
  return isDatabaseUnavailable(error) ? 503 : 500;
}
