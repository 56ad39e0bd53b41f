import type { ServerResponse } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException, Logger } from '@nestjs/common';

const HEAD =
  '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>Shop</title>';

export const LINKS = '<p><a href="">Check again</a></p><p><a href="/">Back to the shop</a></p>';

export const page = (main: string): string => `<!doctype html><html lang="en">${HEAD}<main>${main}</main>`;

/** A buyer gets a page, and never an error's JSON. */
@Catch()
export class ErrorPage implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const status = error instanceof HttpException ? error.getStatus() : 500;
    if (status >= 500) Logger.error(error);
    const isUnknown = status === 400 || status === 404;
    const text = isUnknown
      ? 'We cannot find that order.'
      : 'We cannot check your order now. If you have paid, do not pay again.';
    const response = host.switchToHttp().getResponse<ServerResponse>();
    response.writeHead(status, { 'content-type': 'text/html' }).end(page(`<p>${text}</p>${LINKS}`));
  }
}
