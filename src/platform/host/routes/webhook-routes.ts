import { Injectable } from '@nestjs/common';
import type { OwnRoute } from './collisions.js';
import { Routes } from './routes.js';

/** Tells a notification from the host's requests, before any router has run. */
@Injectable()
export class WebhookRoutes {
  private byRequest: ReadonlyMap<string, OwnRoute> | undefined;

  constructor(private readonly routes: Routes) {}

  find(method: string | undefined, path: string): OwnRoute | undefined {
    // Worked out at the first request, since the routes are mounted after the hooks are in place.
    this.byRequest ??= new Map(
      this.routes.served.filter(({ area }) => area === 'webhook').map((own) => [`${own.method} ${own.path}`, own]),
    );
    return this.byRequest.get(`${method} ${path}`);
  }
}
