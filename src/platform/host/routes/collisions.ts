import type { Concern } from '../../telemetry/attention.js';
import { groupBy } from '../../values/group-by.js';
import type { HostRoute, Overlap, Route } from './overlap.js';

/** Which setting decides a route's path. */
export type Area = 'webhook' | 'admin' | 'fixed';

export interface OwnRoute extends Route {
  area: Area;
  /** Set when the path ends in an application's name. */
  app?: string;
  /** The controller's method that serves it. */
  handler?: { prototype: object; name: string };
}

export interface Collision {
  ours: OwnRoute;
  host: HostRoute;
  overlap: Overlap;
}

const FIXES: Record<Area, string> = {
  webhook: "Set RECIBO_WEBHOOK_PATH (the option webhookPath) to another path, and give Mercado Pago's panel that URL.",
  admin: 'Set RECIBO_ADMIN_PATH (the option adminPath) to another path.',
  fixed: "Move the application's route.",
};

/** One for each of the host's routes and each setting, since a wildcard may hide dozens of routes. */
export function describeCollisions(collisions: readonly Collision[]): Concern[] {
  const groups = groupBy(collisions, ({ host, ours }) => `${host.method} ${host.path} (${ours.area})`);
  return [...groups].map(([subject, group]) => {
    const { ours, host, overlap } = group[0]!;
    const others = group.length > 1 ? ` and ${group.length - 1} more` : '';
    const outcome =
      overlap === 'shares'
        ? "Recibo's route takes requests that the application's may expect."
        : "The application's route takes those requests, so Recibo receives none of them.";
    const message =
      `The application's route ${host.method} ${host.path} (${host.name}) collides with Recibo's ` +
      `${ours.method} ${ours.path}${others}. ${outcome} ${FIXES[ours.area]}`;
    const losesNotifications = overlap !== 'shares' && ours.area === 'webhook' && ours.method === 'POST';
    const severity = losesNotifications ? 'error' : 'warning';
    return { kind: 'route_collision', severity, subject, count: group.length, message };
  });
}
