import type { ApiRequest } from '../../mercadopago/index.js';
import type { HttpResponse } from '../../platform/http/client/response-collector.js';
import { groupBy } from '../../platform/values/group-by.js';
import { Assumption } from './fit/assumption.js';
import type { Gap } from './report.js';

export const PAYMENT_SEARCH = '/v1/payments/search';
const PAYMENT = '/v1/payments/:id';

interface FailedCall {
  /** The path, with `:id` in place of each id. */
  route: string;
  status: number | undefined;
}

/** How Mercado Pago has responded. A call that failed and then succeeded counts as one that succeeded. */
export class CallLog {
  /** Set while a statement's ids are fetched. Many of them are no payment. */
  expectsMissingPayments = false;
  lastSuccessAt = performance.now();
  /** Whether the latest response was a 429. */
  isRateLimited = false;
  private successes = 0;
  private readonly failed = new Map<string, FailedCall>();

  readonly add = ({ path, query }: Pick<ApiRequest, 'path' | 'query'>, response: HttpResponse | undefined): void => {
    const status = response?.status;
    // The times of a search can move between two attempts.
    const [call, route] = [JSON.stringify([path, query]).replace(/\d{4}-\d\d-\d\dT[\d:.]+/g, ''), routeOf(path)];
    // A proxy can respond 200 with a page of its own.
    const isSuccess = isOk(status) && /^\s*[[{]/.test(response!.body.toString('utf8', 0, 100));
    this.isRateLimited = status === 429;
    if (isSuccess || (this.expectsMissingPayments && route === PAYMENT && status === 404)) {
      this.failed.delete(call);
      this.successes += 1;
      this.lastSuccessAt = performance.now();
    } else this.failed.set(call, { route, status });
  };

  hasFailed(route: string): boolean {
    return [...this.failed.values()].some((call) => call.route === route);
  }

  toAssumption(): Assumption {
    const routes = new Assumption('routes').pass(this.successes);
    for (const call of this.failed.values()) {
      if (isDenied(call)) routes.skip();
      else routes.fail(describe(call));
    }
    return routes;
  }

  deniedRoutes(): Gap[] {
    const denied = groupBy([...this.failed.values()].filter(isDenied), describe);
    return [...denied.keys()].sort().map((detail) => ({ kind: 'permission', detail }));
  }
}

/** The account lacks the product, or the token lacks the permission. Nothing can be inspected without the payments. */
function isDenied({ route, status }: FailedCall): boolean {
  if (route.startsWith('/v1/payments/') || route === '/users/me') return false;
  // The Orders API refuses every `TEST-` token with 401.
  if (route === '/v1/orders') return status === 401 || status === 403 || status === 404;
  return status === 403 || (status === 404 && route.endsWith('/search'));
}

function isOk(status: number | undefined): boolean {
  return status !== undefined && status >= 200 && status < 300;
}

function describe({ route, status }: FailedCall): string {
  return `GET ${route} ${status ?? 'no response'}${isOk(status) ? ' with no JSON' : ''}`;
}

/** Every id has a digit or a capital letter, and no fixed part has one, except for a version. */
function routeOf(path: string): string {
  return path.replace(/[^/]+/g, (part) => (/^([a-z_-]+|v\d)$/.test(part) ? part : ':id'));
}
