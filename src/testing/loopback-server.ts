import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { INestApplication } from '@nestjs/common';
import { Routes } from '../platform/host/routes/routes.js';

export interface LoopbackServer {
  url: string;
  webhookUrl: string;
  close(): Promise<void>;
}

/** Opens a loopback port that passes its requests to the application's server. That server need not be listening. */
export async function openLoopbackServer(app: INestApplication): Promise<LoopbackServer> {
  const adapter = app.getHttpAdapter();
  if (adapter.getType() === 'fastify') await (adapter.getInstance() as { ready(): PromiseLike<unknown> }).ready();
  const target = app.getHttpServer() as Server;
  const server = createServer((request, response) => target.emit('request', request, response));
  // Closing an idle connection races with its reuse.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url,
    webhookUrl: url + app.get(Routes).webhookPath(),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
