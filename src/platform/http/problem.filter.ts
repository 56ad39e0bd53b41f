import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException, Logger } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { isDatabaseAway } from '../database/database-error.js';
import { describeError } from '../errors.js';
import { Settings } from '../settings/settings.js';

/** Answers every error as `application/problem+json` (RFC 9457). */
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
    const { status, detail } = this.explain(error);
    const problem = { type: 'about:blank', title: STATUS_CODES[status], status, detail: this.settings.mask(detail) };
    httpAdapter.setHeader(response, 'content-type', 'application/problem+json; charset=utf-8');
    if (status === 408) httpAdapter.setHeader(response, 'connection', 'close');
    if (status === 503) httpAdapter.setHeader(response, 'retry-after', '5');
    httpAdapter.reply(response, JSON.stringify(problem), status);
  }

  private explain(error: unknown): { status: number; detail: string } {
    if (error instanceof HttpException) return { status: error.getStatus(), detail: error.message };
    // The HTTP server's own refusals, such as a body that does not parse.
    const { statusCode = 500 } = Object(error) as { statusCode?: number };
    if (statusCode >= 400 && statusCode < 500) return { status: statusCode, detail: describeError(error) };

    this.logger.error(this.settings.mask(`A request failed: ${describeError(error)}`));
    return isDatabaseAway(error)
      ? { status: 503, detail: 'The database is away. Try again shortly.' }
      : { status: 500, detail: "Something failed here. The service's log says what." };
  }
}
