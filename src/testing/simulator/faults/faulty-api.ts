import type { Call, Interceptor } from '../api.js';
import { failure, notFound, ok, type Reply } from '../replies.js';
import type { Fields } from '../wire.js';
import { degradedBodies } from './degraded-bodies.js';
import { Deck, type Dice } from './dice.js';

export type ApiFault = 'stale' | 'degraded' | 'late404' | 'tooManyRequests' | 'serverError' | 'reset' | 'hang';

/** How often each fault occurs, as a share of the sum of these numbers. */
export type ApiShares = Partial<Record<ApiFault | 'none', number>>;

const SHARES: ApiShares = {
  none: 138,
  stale: 24,
  degraded: 12,
  late404: 14,
  serverError: 7,
  reset: 3,
  tooManyRequests: 1,
  hang: 1,
};

/**
 * Makes the simulator's API misbehave.
 *
 * @example
 * const faults = new FaultyApi(new Dice('7'));
 * simulator.intercept = faults.intercept;
 * faults.remember(payment.body);
 * faults.remember(payment.refund().body);
 */
export class FaultyApi {
  /** Counts only the faults that reached a caller. */
  readonly happened: Record<ApiFault, number> = {
    stale: 0,
    degraded: 0,
    late404: 0,
    tooManyRequests: 0,
    serverError: 0,
    reset: 0,
    hang: 0,
  };
  private readonly resources = new Map<string, { versions: Fields[]; served: boolean; sellerId?: string }>();
  private readonly deck: Deck<ApiFault | 'none'>;

  constructor(
    private readonly dice: Dice,
    shares = SHARES,
  ) {
    this.deck = new Deck(dice.fork('deck'), shares);
  }

  /**
   * Call this with each version of a resource, in order. Only remembered ones can be stale, degraded or late.
   * With `sellerId`, no other seller's token gets those responses.
   */
  remember(body: Fields, path = `/v1/payments/${String(body.id)}`, sellerId?: string): void {
    const known = this.resources.get(path);
    if (known) known.versions.push(body);
    else this.resources.set(path, { versions: [body], served: false, sellerId });
  }

  readonly intercept: Interceptor = (call) => {
    const fault = this.deck.draw();
    const reply = fault === 'none' ? undefined : this.replyWith(fault, call);
    if (fault !== 'none' && reply) this.happened[fault] += 1;
    const resource = this.resourceOf(call);
    if (resource && (!reply || fault === 'stale' || fault === 'degraded')) resource.served = true;
    return reply;
  };

  private resourceOf({ path, sellerId }: Call): { versions: Fields[]; served: boolean } | undefined {
    const resource = this.resources.get(path);
    return (resource?.sellerId ?? sellerId) === sellerId ? resource : undefined;
  }

  private replyWith(fault: ApiFault, call: Call): Reply | 'reset' | Promise<never> | undefined {
    const resource = this.resourceOf(call);
    switch (fault) {
      case 'stale':
        return resource && resource.versions.length > 1
          ? ok(this.dice.pick(resource.versions.slice(0, -1)))
          : undefined;
      case 'degraded':
        return resource && ok(this.dice.pick(degradedBodies(resource.versions.at(-1)!)));
      case 'late404':
        return resource?.served === false ? notFound(call.path) : undefined;
      case 'tooManyRequests':
        return { ...failure(429, 'too_many_requests', 'Too many requests'), headers: { 'retry-after': '1' } };
      case 'serverError':
        return { status: this.dice.pick([500, 502, 503, 504]), body: '<html>Something went wrong</html>' };
      case 'reset':
        return 'reset';
      case 'hang':
        return new Promise<never>(() => undefined);
    }
  }
}
