import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { currentDate } from './clock.js';
import { failure, type Reply } from './replies.js';
import { toJson } from './wire.js';

export interface ApiRequest {
  method: string;
  path: string;
  query: Record<string, string>;
  headers: IncomingHttpHeaders;
  body: string;
}

export type Handler = (request: ApiRequest) => Promise<Reply | 'reset'>;

export interface Listener {
  url: string;
  close(): Promise<void>;
}

const HOST = '127.0.0.1';

export async function listen(port: number, handle: Handler): Promise<Listener> {
  const server = createServer((request, response) => {
    serve(request, response, handle).catch(() => response.destroy());
  });
  // Closing an idle connection races with its reuse, which would show as a reset that no test asked for.
  server.keepAliveTimeout = 0;
  await once(server.listen(port, HOST), 'listening');
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

async function serve(request: IncomingMessage, response: ServerResponse, handle: Handler): Promise<void> {
  const url = new URL(`http://${HOST}${request.url ?? '/'}`);
  const reply = await handle({
    method: request.method ?? 'GET',
    path: url.pathname,
    query: Object.fromEntries(url.searchParams),
    headers: request.headers,
    body: await text(request),
  }).catch((error: unknown) => failure(500, 'internal_error', String(error)));

  if (reply === 'reset') {
    request.socket.resetAndDestroy();
    return;
  }
  response.setHeader('content-type', 'application/json; charset=utf-8');
  response.setHeader('date', currentDate().toUTCString());
  response.writeHead(reply.status, reply.headers);
  response.end(typeof reply.body === 'string' ? reply.body : toJson(reply.body));
}
