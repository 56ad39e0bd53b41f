// What really happened at Mercado Pago and in the shop. The traffic writes it, and the checks compare Recibo with it.
import type { Fields, PaymentBody } from '../../src/testing/simulator/index.js';
import type { Kind } from './topics.js';

export interface Resource {
  kind: Kind;
  sellerId: string;
  /** Every body that the API has had for it, oldest first. */
  versions: Fields[];
}

/** An order of the shop, which is a receivable in Recibo. It is not a resource of Mercado Pago's Orders API. */
export interface Purchase {
  reference: string;
  sellerId: string;
  amount: string;
  currency: string;
  expiresAt?: string;
  /** The shop cancels a purchase only before its first payment. */
  isCancelled?: boolean;
  refund?: RequestedRefund;
}

/** Its key is the purchase's reference. No other money of that purchase goes back. */
export interface RequestedRefund {
  kind: 'part' | 'excess' | 'all';
  amount: string;
  /** Whether Mercado Pago has made it. */
  isMade?: boolean;
  /** Whether a restore may have removed the request, so that the shop sent it again. */
  isRepeated?: boolean;
}

export interface Facts {
  /** By id. */
  resources: Map<string, Resource>;
  purchases: Purchase[];
}

/** The versions of each payment. */
export function paymentsOf({ resources }: Facts): PaymentBody[][] {
  return [...resources.values()]
    .filter(({ kind }) => kind === 'payment')
    .map(({ versions }) => versions as PaymentBody[]);
}
