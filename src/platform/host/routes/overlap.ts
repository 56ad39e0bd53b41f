export interface Route {
  /** In capitals. `ALL` is every method. */
  method: string;
  /** In full, with the global prefix and the version. */
  path: string;
}

export interface HostRoute extends Route {
  /** `Controller.method` */
  name: string;
  /** Whether it is registered before the route of Recibo's that it is compared with. */
  isEarlier: boolean;
  /** Whether it takes only requests with some host name or version header, and passes the others on. */
  isConditional: boolean;
}

/**
 * - `blocks`: Recibo's route would take the host's requests, or Fastify would refuse the pair.
 * - `hides`: the host's route takes the requests of Recibo's.
 * - `shares`: both match some requests, and Recibo's gets those that are meant for it.
 */
export type Overlap = 'blocks' | 'hides' | 'shares';

const WILDCARD = /\*/;

/** Express takes the first route that matches (`isOrdered`), and Fastify takes the most specific. */
export function findOverlap(ours: Route, host: HostRoute, isOrdered: boolean): Overlap | undefined {
  if (host.method !== 'ALL' && host.method !== ours.method) return undefined;
  const [ourPath, hostPath] = isOrdered ? [ours.path.toLowerCase(), host.path.toLowerCase()] : [ours.path, host.path];
  const [coversHost, coversOurs] = [covers(ourPath, hostPath), covers(hostPath, ourPath)];
  if (host.isConditional) return coversHost && coversOurs ? 'shares' : undefined;
  if (coversHost) return coversOurs || (isOrdered && !host.isEarlier) ? 'blocks' : undefined;
  if (!coversOurs) return undefined;
  if (isOrdered && host.isEarlier) return 'hides';
  return WILDCARD.test(host.path) ? undefined : 'shares';
}

/** Whether `pattern` matches every request that `path` matches. */
export function covers(pattern: string, path: string): boolean {
  const given = path.split('/');
  const wanted = pattern.replaceAll('{/', '/{').split('/');
  for (const [index, segment] of wanted.entries()) {
    const other = given[index];
    const isOptional = segment.startsWith('{') || segment.endsWith('?');
    if (other === undefined) return isOptional;
    if (WILDCARD.test(segment)) return true;
    if (WILDCARD.test(other) || (segment !== other && !/^\{?:/.test(segment))) return false;
  }
  return given.length === wanted.length;
}
