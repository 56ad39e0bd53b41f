import type { IncomingMessage, ServerResponse } from 'node:http';
import type { HttpAdapterHost } from '@nestjs/core';

/** `path` has no query and no last slash. Fastify has routed by now, so there it is the route's pattern. */
export type Hook = (request: IncomingMessage, response: ServerResponse, path: string, next: () => void) => void;

interface FastifyRequest {
  raw: IncomingMessage;
  routeOptions: { url?: string };
}

interface FastifyHooks {
  addHook(
    name: 'onRequest',
    hook: (request: FastifyRequest, reply: { raw: ServerResponse }, next: () => void) => void,
  ): void;
}

/** Runs `hook` for every request, ahead of the host's own middleware and body parsers. Call it from a constructor. */
export function addFirstHook(http: HttpAdapterHost, hook: Hook): void {
  http.init$.subscribe(() => {
    const adapter = http.httpAdapter;
    if (adapter?.getType() === 'fastify') {
      adapter
        .getInstance<FastifyHooks>()
        .addHook('onRequest', ({ raw, routeOptions }, reply, next) =>
          hook(raw, reply.raw, pathOf(routeOptions.url), next),
        );
    } else {
      adapter?.use((request: IncomingMessage, response: ServerResponse, next: () => void) =>
        hook(request, response, pathOf(request.url), next),
      );
    }
  });
}

export function pathOf(url = ''): string {
  const [path = ''] = url.split('?', 1);
  return path.endsWith('/') ? path.slice(0, -1) : path;
}

/** Without these headers, the body parsers that come next see no body to read. */
export function hideBody({ headers }: IncomingMessage): void {
  headers['content-type'] = headers['content-length'] = undefined;
  if (headers['transfer-encoding']) headers['transfer-encoding'] = undefined;
}
