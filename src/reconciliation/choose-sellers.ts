import { BadRequestException } from '@nestjs/common';
import type { KnownSeller } from '../mercadopago/index.js';

/** Both default to all. */
export interface SellerChoice {
  app?: string;
  sellerId?: string;
}

/** An own account whose id is not known yet is chosen only when no other can be the seller. */
export function chooseSellers(known: readonly KnownSeller[], { app, sellerId }: SellerChoice): KnownSeller[] {
  const ofApp = known.filter((one) => app === undefined || one.app === app);
  const named = ofApp.filter((one) => sellerId === undefined || one.sellerId === sellerId);
  const chosen = named.length > 0 ? named : ofApp.filter((one) => one.sellerId === null);
  if (chosen.length > 0) return chosen;
  const who = sellerId === undefined ? 'No seller is' : `The seller ${sellerId} is not`;
  throw new BadRequestException(
    `${who} connected to ${app === undefined ? 'any application' : `an application named ${app}`}`,
  );
}
