import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';
import { Injectable } from '@nestjs/common';
import { pathOf } from '../platform/http/first-hook.js';
import type { OwnRoute } from '../platform/http/routes/collisions.js';
import { ANY_APP } from '../platform/http/routes/routes.js';
import { Arrivals } from './arrival.js';
import { Inbox } from './inbox.js';
import { isProbe } from './probe.js';
import { RawBodies } from './raw-body.js';
import { SignatureGuard } from './signature.guard.js';
import { WebhookRoutes } from './webhook-routes.js';

/**
 * Acknowledges authentic notifications before they reach Fastify and Nest, which would take a sixth of their time.
 * Every other response still comes from the controller. It is not for hosts, whose middleware must see each request.
 */
@Injectable()
export class Shortcut {
  constructor(
    private readonly routes: WebhookRoutes,
    private readonly bodies: RawBodies,
    private readonly arrivals: Arrivals,
    private readonly guard: SignatureGuard,
    private readonly inbox: Inbox,
  ) {}

  install(server: Server): void {
    const listeners = server.listeners('request') as RequestListener[];
    server.removeAllListeners('request').on('request', (request, response) => {
      const passOn = (): void => listeners.forEach((listener) => listener(request, response));
      // Once the server is closing, Fastify refuses requests and ends their connections.
      const route = server.listening && request.method === 'POST' && this.routes.find('POST', pathOf(request.url));
      if (route && route.app !== ANY_APP && !isProbe(request.headers)) this.receive(route, request, response, passOn);
      else passOn();
    });
  }

  private receive(route: OwnRoute, request: IncomingMessage, response: ServerResponse, passOn: () => void): void {
    const acknowledge = async (): Promise<void> => {
      const arrival = this.arrivals.of(request);
      if (this.guard.refusalOf(arrival)) return passOn();
      await this.inbox.accept(arrival);
      response.end();
    };
    this.bodies.read(route.app, request, response, () => void acknowledge().catch(passOn));
  }
}
