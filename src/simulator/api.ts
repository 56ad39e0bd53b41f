import { notFound, ok, unauthorized, type Reply } from './replies.js';
import { searchPayments } from './search.js';
import { Sellers } from './sellers.js';
import type { ApiRequest } from './server.js';
import { Store } from './store.js';

/** A request that reached the simulator. */
export interface Call {
  method: string;
  path: string;
  query: Record<string, string>;
  headers: Record<string, string | string[] | undefined>;
  /** Whose token it carried; undefined when it had no valid one. */
  sellerId: string | undefined;
}

/** Gives a reply of its own, `'reset'` to drop the connection, or nothing to let the simulator answer. */
export type Interceptor = (call: Call) => Reply | 'reset' | undefined | Promise<Reply | 'reset' | undefined>;

const MAX_CALLS = 10_000;

/** Answers the REST API from the accounts and resources that it holds. */
export class Api {
  readonly sellers = new Sellers();
  readonly store = new Store();
  readonly calls: Call[] = [];
  intercept: Interceptor | undefined;

  async handle(request: ApiRequest): Promise<Reply | 'reset'> {
    const { method, path, query, headers } = request;
    const call: Call = { method, path, query, headers, sellerId: this.sellers.authenticate(headers.authorization) };
    if (this.calls.push(call) > MAX_CALLS) this.calls.shift();
    return (await this.intercept?.(call)) ?? this.read(call);
  }

  private read({ method, path, query, sellerId }: Call): Reply {
    if (sellerId === undefined) return unauthorized();
    if (method !== 'GET') return notFound(path);
    const stored = this.store.get(path, sellerId);
    if (stored) return ok(stored.body);
    switch (path) {
      case '/users/me':
        return ok(this.sellers.profile(sellerId));
      case '/v1/payments/search':
        return searchPayments(this.store.list('/v1/payments/', sellerId), query);
      default:
        return notFound(path);
    }
  }
}
