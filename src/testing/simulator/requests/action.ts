import type { IncomingHttpHeaders } from 'node:http';
import type { Reply } from '../replies.js';
import type { World } from '../world.js';
import type { Input } from './input.js';

export interface Context {
  world: World;
  sellerId: string;
  /** The resource id in the path, or an empty string. */
  id: string;
  headers: IncomingHttpHeaders;
}

/** Makes the response of an action that happened: for its first request, and for each repeat of its key. */
export type Respond = (request: { headers: IncomingHttpHeaders; isRepeat: boolean }) => Reply;

/** What `X-Idempotency-Key` means to a route. `orders` also refuses a key that was used for another request. */
export type KeyRule = 'ignored' | 'optional' | 'required' | 'orders';

/** A route that changes something. A field that `read` does not ask for is refused before `perform` runs. */
export interface Action<Request = unknown> {
  method: 'POST' | 'PUT';
  /** Its first group is the resource id. */
  path: RegExp;
  key: KeyRule;
  /** Must change nothing. */
  read(input: Input, context: Context): Request;
  /** May throw a `Refusal`, but only before it changes something. */
  perform(request: Request, context: Context): Respond;
}

export function always(status: number, body: unknown): Respond {
  return () => ({ status, body });
}
