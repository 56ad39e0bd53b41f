/** Recibo has valid tokens only for a seller who is `connected`. */
export type SellerStatus = 'connected' | 'reauthorization_required' | 'disconnected';

/** A seller's connection to one application. */
export interface Seller {
  /** The seller's Mercado Pago user id. */
  readonly id: string;
  readonly status: SellerStatus;
  /** Your own names for the seller. `?seller=` in a notification URL accepts them. */
  readonly aliases: readonly string[];
  /** When the seller first connected. */
  readonly connectedAt: string;
  /** When the status last changed, or the seller last got an alias. */
  readonly updatedAt: string;
}
