import type { IncomingHttpHeaders } from 'node:http';
import { Logger } from '@nestjs/common';
import type { Operator } from '../settings/options.js';
import type { Settings } from '../settings/settings.js';
import { describeError } from '../values/errors.js';
import { type AdminRequest, bearerTokenOf } from './access.js';

const operators = new WeakMap<object, Operator>();

/** The operator whom the host's login identified for this request. */
export function operatorOf(request: object): Operator | undefined {
  return operators.get(request);
}

/** Calls the host's login. An error or an invalid result refuses the request. */
export async function logIn(request: AdminRequest, { authenticate, mask }: Settings): Promise<Operator | undefined> {
  try {
    const operator = await authenticate?.(request);
    if (!operator) return undefined;
    const { actor, access } = operator;
    if (typeof actor !== 'string' || actor === '' || (access !== 'full' && access !== 'read')) {
      throw new TypeError("It must return an actor as text and an access of 'full' or 'read', or nothing");
    }
    operators.set(request, { actor, access });
    return { actor, access };
  } catch (error) {
    new Logger('Recibo').warn(
      mask(`The option authenticate failed, so a request was refused: ${describeError(error)}`),
    );
    return undefined;
  }
}

/** A browser adds a cookie or a password to a request by itself, also when another site's page makes that request. */
export function mayBeForged({ headers }: AdminRequest, publicUrl: string | undefined): boolean {
  const hasOnlyToken = bearerTokenOf({ headers }) !== undefined && headers.cookie === undefined;
  return !hasOnlyToken && isFromAnotherOrigin(headers, publicUrl);
}

/** A request with neither header is not a browser's. */
function isFromAnotherOrigin(
  { 'sec-fetch-site': site, origin, host }: IncomingHttpHeaders,
  publicUrl: string | undefined,
): boolean {
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  if (origin === undefined) return false;
  return (
    !URL.canParse(origin) || (new URL(origin).host !== host && origin !== (publicUrl && new URL(publicUrl).origin))
  );
}
