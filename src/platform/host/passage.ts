import type { IncomingMessage } from 'node:http';
import type { CanActivate, ExecutionContext } from '@nestjs/common';

/** How far a request has come: to the host's middleware, to one of its guards, or to Recibo. */
export interface Stage {
  kind: 'middleware' | 'guard' | 'recibo';
  /** Empty when it is not known. */
  name: string;
}

export interface PassageListener {
  reachedRecibo(): void;
  /** Told of each error that Recibo's exception filter gets. That includes a global guard's refusal. */
  failed(error: unknown): void;
}

const LISTENER = Symbol('recibo.passage');

type Message = IncomingMessage & { [LISTENER]?: PassageListener };
/** Express hands over Node's own request; Fastify wraps it. */
export type AnyRequest = Message | { raw: Message };

export function followPassage(request: Message, listener: PassageListener): void {
  request[LISTENER] = listener;
}

export function passageOf(request: AnyRequest): PassageListener | undefined {
  const message = 'raw' in request ? request.raw : request;
  // A host's middleware may have put something else in `raw`.
  return message?.[LISTENER] ?? (request as Message)[LISTENER];
}

/** The first guard of Recibo's own controllers. It lets everything through. */
export const NOTE_ARRIVAL: CanActivate = {
  canActivate(context: ExecutionContext): boolean {
    passageOf(context.switchToHttp().getRequest<AnyRequest>())?.reachedRecibo();
    return true;
  },
};
