export type SellerStatus = 'connected' | 'reauthorization_required' | 'disconnected';

/** A seller's connection to one application. */
export interface Seller {
  /** Their Mercado Pago user id. */
  readonly id: string;
  readonly status: SellerStatus;
  /** Your own names for them, which `?seller=` in a notification's URL may use. */
  readonly aliases: readonly string[];
  /** When they first connected. */
  readonly connectedAt: string;
  /** When the status last changed. */
  readonly updatedAt: string;
}
