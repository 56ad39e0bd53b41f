import { Global, Injectable, Module } from '@nestjs/common';
import type { Chargeback } from './contexts/chargebacks/chargeback.js';
import type { Claim } from './contexts/claims/claim.js';
import type { Delivery } from './contexts/delivery/delivery.js';
import type { MerchantOrder } from './contexts/orders/merchant-order.js';
import type { Order } from './contexts/orders/order.js';
import type { Payment } from './contexts/payments/index.js';
import type { PointIntent } from './contexts/point/point-intent.js';
import type { Invoice } from './contexts/subscriptions/invoice.js';
import type { Plan } from './contexts/subscriptions/plan.js';
import type { Subscription } from './contexts/subscriptions/subscription.js';
import type { Agreement } from './contexts/wallet/agreement.js';
import type { Card } from './contexts/wallet/card.js';
import type { Page } from './platform/http/paging.js';
import { ResourceLookups, SyncModule } from './sync/index.js';

/**
 * The state of each kind of resource. The names are those of an event's `resource.kind`. You can add your own.
 *
 * @example
 * declare module 'recibo' {
 *   interface ResourceKinds { payout: Payout }
 * }
 */
export interface ResourceKinds {
  payment: Payment;
  order: Order;
  merchant_order: MerchantOrder;
  subscription: Subscription;
  plan: Plan;
  invoice: Invoice;
  chargeback: Chargeback;
  claim: Claim;
  point_intent: PointIntent;
  delivery: Delivery;
  agreement: Agreement;
  card: Card;
}

/** The stored state of a resource, and its owner. */
export type Resource<Kind extends keyof ResourceKinds> = ResourceKinds[Kind] & {
  readonly app: string;
  readonly sellerId: string;
  readonly mode: 'live' | 'test';
  /** Grows each time that Recibo stores a change of it. */
  readonly revision: number;
  /** When Recibo last stored a change of it. */
  readonly syncedAt: string;
};

/** Default: any seller, in the installation's mode. */
export interface ResourceScope {
  readonly sellerId?: string;
  readonly mode?: 'live' | 'test';
}

/** Every field that you set must match exactly. */
export interface ResourceFilter extends ResourceScope {
  readonly externalReference?: string;
  /** The payer of a payment or a subscription. */
  readonly payerId?: string;
  readonly status?: string;
  /**
   * A payment's merchant order, an invoice's subscription, a subscription's plan, a card's customer, or the payment of a
   * claim or a chargeback.
   */
  readonly parentId?: string;
  /** The `next` of the previous page. */
  readonly cursor?: string;
  /** Up to 1000. Default 100. */
  readonly limit?: number;
}

/**
 * Returns the current state of a payment, an order, a subscription or another resource. Inject it anywhere.
 *
 * @example
 * const { data: attempts } = await resources.find('payment', { externalReference: order.reference });
 */
@Injectable()
export class ReciboResources {
  /** @internal */
  constructor(private readonly lookups: ResourceLookups) {}

  /**
   * Returns `undefined` if the resource is not stored. Throws a `ConflictException` if several sellers have it and you
   * name no seller.
   */
  get<Kind extends keyof ResourceKinds>(
    kind: Kind,
    id: string,
    { sellerId, mode }: ResourceScope = {},
  ): Promise<Resource<Kind> | undefined> {
    return this.lookups.get(kind, id, { sellerId, mode }) as Promise<Resource<Kind> | undefined>;
  }

  /** Lists resources, newest first by when Recibo first saw them. `next` is null on the last page. */
  find<Kind extends keyof ResourceKinds>(
    kind: Kind,
    filter: ResourceFilter = {},
  ): Promise<{ data: Resource<Kind>[]; next: string | null }> {
    const page: Promise<Page<object>> = this.lookups.find(kind, filter);
    return page as Promise<{ data: Resource<Kind>[]; next: string | null }>;
  }

  /**
   * Fetches the resource from Mercado Pago, records it, and returns the same result as `get`. If you call this method
   * too often, it skips the fetch. Throws a `ServiceUnavailableException` within four seconds when Mercado Pago is
   * unavailable. A card that is not stored needs its customer as `parentId`.
   */
  refresh<Kind extends keyof ResourceKinds>(
    kind: Kind,
    id: string,
    { sellerId, mode, parentId }: ResourceScope & { readonly parentId?: string } = {},
  ): Promise<Resource<Kind> | undefined> {
    return this.lookups.refresh(kind, id, { sellerId, mode, parentId }) as Promise<Resource<Kind> | undefined>;
  }
}

/** It is beside the root module, since only the root may know the states of all contexts. */
@Global()
@Module({ imports: [SyncModule], providers: [ReciboResources], exports: [ReciboResources] })
export class ResourcesModule {}
