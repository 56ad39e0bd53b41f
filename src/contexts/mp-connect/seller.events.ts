import { ReciboEvent } from '../../events/recibo-event.js';
import type { Seller } from './seller.js';

/** The event's `app` is the application that the connection is to. No event carries a token. */
export abstract class SellerEvent extends ReciboEvent<{ readonly seller: Seller }> {}

/**
 * Recibo has valid tokens for the seller. Emitted on the first connection, on a reconnection after the tokens were
 * lost, and when the seller gets another alias.
 */
export class SellerConnected extends SellerEvent {
  static readonly type = 'seller.connected';
  declare readonly type: typeof SellerConnected.type;
}

/** The seller revoked the authorization. Mercado Pago confirmed that the tokens are no longer valid. */
export class SellerDisconnected extends SellerEvent {
  static readonly type = 'seller.disconnected';
  declare readonly type: typeof SellerDisconnected.type;
}

/**
 * The seller's tokens stopped working with no notification, for example after a password change. Send the seller a new
 * link. If the token was borrowed, send the current one to `POST sellers` instead.
 */
export class SellerReauthorizationRequired extends SellerEvent {
  static readonly type = 'seller.reauthorization_required';
  declare readonly type: typeof SellerReauthorizationRequired.type;
}
