import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { Observable } from 'rxjs';
import { isObject } from '../values/json.js';

/** A class, so that it is also an injection token. */
export abstract class SellerAliases {
  /** Returns the id of the seller who has this alias, in one application or in any. Returns any other text as it is. */
  abstract idOf(seller: string, app?: string): Promise<string>;
}

type Sources = Record<'params' | 'query' | 'body', unknown>;

const resolved = new WeakMap<object, Partial<Record<string, { sellerId: string }>>>();

/** Lets every admin route take an alias as its `sellerId`. */
@Injectable()
export class AliasInterceptor implements NestInterceptor {
  constructor(private readonly aliases: SellerAliases) {}

  async intercept(context: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    const request = context.switchToHttp().getRequest<Sources>();
    for (const source of ['params', 'query', 'body'] as const) {
      const given = request[source];
      if (!isObject(given) || typeof given.sellerId !== 'string') continue;
      resolved.set(request, {
        ...resolved.get(request),
        [source]: {
          sellerId: await this.aliases.idOf(given.sellerId, typeof given.app === 'string' ? given.app : undefined),
        },
      });
    }
    return next.handle();
  }
}

/** A part of the request, with the seller's id in place of an alias. Express does not let a query be changed. */
export function withSellerId(request: Record<string, unknown>, source: string): unknown {
  const seller = resolved.get(request)?.[source];
  return seller ? { ...(request[source] as object), ...seller } : request[source];
}
