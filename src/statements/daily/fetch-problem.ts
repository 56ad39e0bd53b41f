import { HttpException } from '@nestjs/common';
import { ApiError, isTokenRefused } from '../../mercadopago/index.js';
import { describeError } from '../../platform/values/errors.js';

export const IMPORT_BY_HAND = "download these days' statement from Mercado Pago's panel and import it";

/** Waiting for the same report will not help. The message has the cause and the remedy. */
export class FetchProblem extends Error {
  override readonly name = 'FetchProblem';
}

export function isConflict(error: unknown): boolean {
  return error instanceof HttpException && error.getStatus() === 409;
}

export function isTooLarge(error: unknown): boolean {
  if (error instanceof ApiError) return error.status === 413;
  return error instanceof HttpException && error.getStatus() === 413;
}

/** Whether the report that was requested is of no use, so that the next attempt needs another. */
export function needsNewReport(error: unknown): boolean {
  if (error instanceof ApiError) return [400, 404, 413].includes(error.status ?? 0);
  if (error instanceof HttpException) return [409, 413, 422].includes(error.getStatus());
  return error instanceof FetchProblem;
}

export function explain(error: unknown): string {
  const cause = describeError(error).replace(/\.?$/, '.');
  if (error instanceof FetchProblem) return cause;
  if (isConflict(error)) return `${cause} If an earlier statement is wrong, withdraw it. Otherwise, ${IMPORT_BY_HAND}.`;
  if (isTokenRefused(error)) {
    return `${cause} Replace the access token, or reconnect the seller, with an account that may read reports.`;
  }
  return `${cause} If this continues, ${IMPORT_BY_HAND}.`;
}
