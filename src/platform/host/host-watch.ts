import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { accessOf } from '../http/access.js';
import { addFirstHook, pathOf } from './first-hook.js';
import { followPassage, passageOf, type Stage } from './passage.js';
import { covers } from './routes/overlap.js';
import { ANY_APP, Routes } from './routes/routes.js';
import { Settings } from '../settings/settings.js';
import { MINUTE } from '../values/time.js';
import { explainHostRefusal, type HostRefusal } from './host-refusal.js';
import { isProbe, REACHED_HEADER, reportStage } from './probe.js';
import { WebhookRoutes } from './routes/webhook-routes.js';

/** Middleware also responds to admin requests for good reasons: from a cache, or to a body that does not parse. */
const REFUSAL_STATUSES = new Set([301, 302, 303, 307, 308, 401, 403, 429]);

export interface RefusalListener {
  /** `app` is the application that the path names, if any. */
  notification(request: IncomingMessage, app: string | undefined, reason: string): void;
  dashboard(method: string, reason: string): void;
}

/** Notices the requests for Recibo's routes that the host's middleware or guards end first. */
@Injectable()
export class HostWatch implements OnModuleInit {
  private readonly logger = new Logger('Recibo');
  private readonly loggedAt = new Map<string, number>();
  private middleware: Stage | undefined;
  private listener: RefusalListener | undefined;

  constructor(
    private readonly http: HttpAdapterHost,
    private readonly modules: ModulesContainer,
    private readonly settings: Settings,
    private readonly routes: Routes,
    private readonly webhookRoutes: WebhookRoutes,
    private readonly config: ApplicationConfig,
  ) {
    addFirstHook(http, (request, response, path, next) => {
      this.notice(request, response, path);
      next();
    });
  }

  /** On Fastify, Nest's middleware runs before any hook that a provider can add. The server's own event is earlier. */
  onModuleInit(): void {
    if (this.http.httpAdapter?.getType() !== 'fastify') return;
    (this.http.httpAdapter.getHttpServer() as Server).prependListener('request', (request, response) =>
      this.notice(request, response, pathOf(request.url)),
    );
  }

  onRefusal(listener: RefusalListener): void {
    this.listener = listener;
  }

  private notice(request: IncomingMessage, response: ServerResponse, path: string): void {
    if (passageOf(request)) return;
    const webhook = this.webhookRoutes.find(request.method, path);
    if (webhook) this.watch(request, response, 'webhook', webhook.app === ANY_APP ? undefined : webhook.app);
    else if (this.isForAdmin(request, path)) this.watch(request, response, 'admin');
  }

  /** An API call with no token is left out, since Recibo would refuse it too. */
  private isForAdmin(request: IncomingMessage, path: string): boolean {
    const { adminPath } = this.settings;
    if (adminPath === null || !path.includes(`/${adminPath}`)) return false;
    if (path.includes(`/${adminPath}/v1/`) && !accessOf(request, this.settings)) return false;
    return this.routes.served.some(
      (route) => route.area === 'admin' && route.method === request.method && covers(route.path, path),
    );
  }

  private watch(request: IncomingMessage, response: ServerResponse, area: HostRefusal['area'], app?: string): void {
    let last: Stage;
    const reach = (stage: Stage): void => {
      last = stage;
      if (!isProbe(request.headers) || response.headersSent) return;
      response.setHeader(REACHED_HEADER, reportStage(stage, request.headers, this.settings.applications.values()));
    };
    reach((this.middleware ??= { kind: 'middleware', name: this.middlewareNames() }));
    followPassage(request, {
      reachedRecibo: () => reach({ kind: 'recibo', name: '' }),
      failed: (error) => reach((last.kind === 'middleware' && this.guardBehind(error)) || last),
    });
    response.on('finish', () => {
      if (last.kind === 'recibo') return;
      if (area === 'admin' && last.kind === 'middleware' && !REFUSAL_STATUSES.has(response.statusCode)) return;
      const path = area === 'webhook' ? this.settings.webhookPath : this.settings.adminPath!;
      this.report(request, { stage: last, status: response.statusCode, area, path }, app);
    });
  }

  private report(request: IncomingMessage, refusal: HostRefusal, app: string | undefined): void {
    const reason = explainHostRefusal(refusal);
    const isNews = Date.now() - (this.loggedAt.get(reason) ?? 0) > MINUTE;
    if (isNews) {
      this.loggedAt.set(reason, Date.now());
      this.logger.warn(reason);
    }
    if (isProbe(request.headers)) return;
    if (refusal.area === 'webhook') this.listener?.notification(request, app, reason);
    // An open dashboard keeps asking, and would push the notifications out of the list.
    else if (isNews) this.listener?.dashboard(request.method ?? 'GET', reason);
  }

  /** Nest does not say which guard refused. One that threw is in the stack, and one that returned false may be any. */
  private guardBehind(error: unknown): Stage | undefined {
    const guards = [
      ...this.config.getGlobalGuards().map(({ constructor }) => constructor),
      ...this.config.getGlobalRequestGuards().map(({ metatype }) => metatype),
    ];
    if (guards.length === 0) return undefined;
    const names = guards.flatMap((guard) => (guard && guard !== Object ? guard.name : []));
    const thrower = names.find((name) => (error as Partial<Error> | undefined)?.stack?.includes(` ${name}.`));
    return { kind: 'guard', name: thrower ?? names.join(' or ') };
  }

  /** Nest does not say which one ended a request. It names a function's wrapper at random, in lower case. */
  private middlewareNames(): string {
    const names = [...this.modules.values()].flatMap(({ middlewares }) =>
      [...middlewares.values()].map(({ metatype }) => metatype?.name ?? ''),
    );
    return [...new Set(names.filter((name) => /^[A-Z]/.test(name)))].join(', ');
  }
}
