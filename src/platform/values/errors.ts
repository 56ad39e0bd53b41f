import { storable } from './json.js';

const MAX_LENGTH = 1000;

/** Returns only an error's message, because the objects attached to HTTP and database errors contain tokens. */
export function describeError(error: unknown): string {
  return storable(messageOf(error).slice(0, MAX_LENGTH));
}

/** A system error's code, or an SQLSTATE. Empty when the error has none. */
export function codeOf(error: unknown): string {
  return (error as { code?: string } | null | undefined)?.code ?? '';
}

function messageOf(error: unknown): string {
  if (typeof error !== 'object' || error === null) return String(error);
  const { message, code, errors } = error as { message?: unknown; code?: unknown; errors?: unknown };
  if (typeof message === 'string' && message !== '') return message;
  if (Array.isArray(errors) && errors.length > 0) return messageOf(errors[0]);
  return typeof code === 'string' ? code : 'An error with no message';
}
