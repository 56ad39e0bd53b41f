import { CheckoutRoutes } from './checkout-routes.js';
import { OAuth } from './oauth.js';
import { Pages } from './pages/pages.js';
import { failure, isOrdersPath, notFound, ok, ordersFailure, type Reply, unauthorized } from './replies.js';
import { searchPayments } from './search.js';
import { Sellers } from './sellers.js';
import type { ApiRequest } from './server.js';
import { REPORTS_PATH } from './statements/report-routes.js';
import { Store } from './store.js';
import { TOPIC_SEARCHES } from './topic-searches.js';
import type { World } from './world.js';

/** A request that reached the simulator. */
export interface Call {
  method: string;
  /** Without the query. */
  path: string;
  query: Record<string, string>;
  headers: Record<string, string | string[] | undefined>;
  /** As text; empty for a GET. */
  body: string;
  /** Whose token it carried; undefined when it had no valid one. */
  sellerId: string | undefined;
}

/** Returns a custom reply, `'reset'` to drop the connection, or nothing to let the simulator respond. */
export type Interceptor = (call: Call) => Reply | 'reset' | undefined | Promise<Reply | 'reset' | undefined>;

const MAX_CALLS = 10_000;

/** Serves the REST API from the simulator's accounts and resources. */
export class Api {
  readonly sellers = new Sellers();
  readonly store = new Store();
  readonly calls: Call[] = [];
  readonly oauth: OAuth;
  intercept: Interceptor | undefined;
  /** Set once the port is known, since a preference holds the simulator's URL. */
  private checkout: { world: World; pages: Pages; routes: CheckoutRoutes } | undefined;

  constructor(
    readonly ownSellerId: string,
    clientId: string,
    clientSecret: string,
  ) {
    this.oauth = new OAuth(this.sellers, clientId, clientSecret);
  }

  serve(world: World): void {
    this.checkout = { world, pages: new Pages(world), routes: new CheckoutRoutes(world) };
  }

  async handle(request: ApiRequest): Promise<Reply | 'reset'> {
    const call: Call = { ...request, sellerId: this.sellers.authenticate(request.headers.authorization) };
    if (this.calls.push(call) > MAX_CALLS) this.calls.shift();
    return (await this.intercept?.(call)) ?? this.route(call);
  }

  /** A preapproval that is read with another account's token returns 400. */
  private refuse(path: string): Reply {
    const isAnothers = path.startsWith('/preapproval/') && this.store.has(path);
    return isAnothers ? failure(400, 'bad_request', 'The preapproval is not of this account') : notFound(path);
  }

  private route(call: Call): Reply | 'reset' {
    const { method, path, query, headers, body, sellerId } = call;
    this.checkout?.world.clock.catchUp();
    if (method === 'GET' && path === '/authorization') return this.oauth.redirect(query, this.ownSellerId);
    if (method === 'POST' && path === '/oauth/token') return this.oauth.token(body);
    const page = this.checkout?.pages.handle(call);
    if (page) return page;
    if (isOrdersPath(path) && /^[Bb]earer TEST-/.test(String(headers.authorization))) {
      return ordersFailure(401, 'invalid_credentials', "The Orders API takes no TEST- token. Use a test user's token");
    }
    if (sellerId === undefined) return unauthorized();
    const stored = method === 'GET' && this.store.get(path, sellerId);
    if (stored) return ok(stored.body);
    if (path.startsWith(REPORTS_PATH)) return this.sellers.of(sellerId).reports.handle({ method, path, query, body });
    const checkout = this.checkout?.routes.handle(call, sellerId);
    if (checkout) return checkout;
    if (method !== 'GET') return notFound(path);
    switch (path) {
      case '/users/me':
        return ok(this.sellers.profile(sellerId));
      case '/v1/payments/search':
        return searchPayments(this.store.list('/v1/payments/', sellerId, this.checkout?.world.searchedUpTo), query);
      default:
        return TOPIC_SEARCHES.get(path)?.((prefix) => this.store.list(prefix, sellerId), query) ?? this.refuse(path);
    }
  }
}
