import { posix } from 'node:path';
import { Injectable, Logger } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { ADMIN_PATH, isWithin, movedPath, WEBHOOK_PATH } from '../../settings/read-paths.js';
import { Settings } from '../../settings/settings.js';
import { Attention, type Concern } from '../../telemetry/attention.js';
import { mountedPath } from './mounted-path.js';
import { reciboPathOf } from '../../http/recibo-controller.js';
import { type Area, type Collision, describeCollisions, type OwnRoute } from './collisions.js';
import { findControllers, type FoundController, hostRoutesOf, routeMethodsOf } from './controllers.js';
import { findOverlap, type HostRoute } from './overlap.js';

/** The last segment of the webhook's path for a further application. */
export const ANY_APP = ':app';

/** Puts Recibo's routes where the settings say, and leaves to the host each path that the host has too. */
@Injectable()
export class Routes {
  /** The routes whose requests reach Recibo. Empty until `mount`, and in a process with no HTTP server. */
  readonly served: OwnRoute[] = [];
  /** The dashboard's address with no slash at its end, when it is mounted. */
  dashboardPath: string | undefined;
  private readonly collisions: Collision[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly modules: ModulesContainer,
    private readonly config: ApplicationConfig,
    private readonly http: HttpAdapterHost,
    attention: Attention,
  ) {
    attention.add(() => this.concerns());
  }

  /** Call it when the host has set its prefix, and before Nest registers any route. */
  mount(): void {
    const controllers = findControllers(this.modules);
    const hostRoutes = controllers.map((controller) =>
      reciboPathOf(controller.type) === undefined ? hostRoutesOf(controller, this.config) : [],
    );
    const hostRoutesAt = (place: number): HostRoute[] =>
      hostRoutes.flatMap((routes, index) => routes.map((route) => ({ ...route, isEarlier: index < place })));

    for (const [place, controller] of controllers.entries()) {
      const declared = reciboPathOf(controller.type);
      if (declared === undefined) continue;
      const path = this.settings.role === 'client' ? null : movedPath(this.settings, declared);
      if (path === null) controller.remove();
      else this.mountController(controller, areaOf(declared), path, hostRoutesAt(place));
    }
    if (this.settings.role === 'client') return;
    this.claimDashboard(hostRoutesAt(controllers.length));
    for (const { message } of this.concerns()) new Logger('Recibo').warn(message);
  }

  /** The full path of the webhook, for the default application unless one is named. */
  webhookPath(app = this.settings.defaultApplication.name): string {
    const { webhookPath, defaultApplication } = this.settings;
    return mountedPath(this.config, 'POST', join(webhookPath, app === defaultApplication.name ? '' : app));
  }

  concerns(): Concern[] {
    return describeCollisions(this.collisions);
  }

  private mountController(controller: FoundController, area: Area, root: string, hosts: HostRoute[]): void {
    const methods = routeMethodsOf(controller.type).map(({ name, method, paths }) => {
      const routeAt = (path: string): OwnRoute => ({
        area,
        method,
        path: mountedPath(this.config, method, join(root, path)),
        handler: { prototype: controller.type.prototype as object, name },
      });
      const kept = paths.flatMap((path) => {
        if (area === 'webhook' && path === ANY_APP) return this.claimApplications(routeAt, hosts);
        return this.claim(routeAt(path), hosts) ? [path] : [];
      });
      return { name, method, paths: kept };
    });
    controller.move(root, methods);
  }

  /** When the host has a route of its own below the webhook's path, only the configured names are Recibo's. */
  private claimApplications(routeAt: (path: string) => OwnRoute, hosts: HostRoute[]): string[] {
    const names = [...this.settings.applications.keys()].filter((app) => this.claim({ ...routeAt(app), app }, hosts));
    const any = { ...routeAt(ANY_APP), app: ANY_APP };
    if (this.collisionsOf(any, hosts).some(({ overlap }) => overlap === 'blocks')) return names;
    this.served.push(any);
    return [ANY_APP];
  }

  /** The page is no controller's route, and is registered after all of them. */
  private claimDashboard(hosts: HostRoute[]): void {
    const { adminPath } = this.settings;
    if (adminPath === null) return;
    this.dashboardPath = posix.dirname(mountedPath(this.config, 'GET', join(adminPath, 'dashboard.js')));
    this.claim({ area: 'admin', method: 'GET', path: this.dashboardPath }, hosts);
  }

  /** Returns whether the route may be registered. */
  private claim(ours: OwnRoute, hosts: HostRoute[]): boolean {
    const found = this.collisionsOf(ours, hosts);
    const lost = found.filter(({ overlap }) => overlap !== 'shares');
    // A host's `/:section/:page` shares many paths harmlessly. Its `/webhooks/:provider` may be an older receiver.
    const isReceiver = ours.area === 'webhook' && ours.method === 'POST' && !ours.app;
    this.collisions.push(...(isReceiver ? found : lost));
    if (lost.length === 0) this.served.push(ours);
    return lost.every(({ overlap }) => overlap !== 'blocks');
  }

  private collisionsOf(ours: OwnRoute, hosts: HostRoute[]): Collision[] {
    const isOrdered = this.http.httpAdapter.getType() !== 'fastify';
    return hosts.flatMap((host) => {
      const overlap = findOverlap(ours, host, isOrdered);
      return overlap ? [{ ours, host, overlap }] : [];
    });
  }
}

function areaOf(declared: string): Area {
  if (isWithin(declared, WEBHOOK_PATH)) return 'webhook';
  return isWithin(declared, ADMIN_PATH) ? 'admin' : 'fixed';
}

function join(root: string, path: string): string {
  return posix.join('/', root, path).replace(/\/$/, '');
}
