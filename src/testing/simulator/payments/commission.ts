import type { Context } from '../requests/action.js';
import type { Input } from '../requests/input.js';

interface Terms {
  field: 'application_fee' | 'marketplace_fee';
  type: 'number' | 'string';
  amount: string;
  currency: string;
}

/** Reads the application's share of a sale. Only a connected seller's token may ask for one. */
export function readCommission(input: Input, terms: Terms, { world, sellerId }: Context): string | undefined {
  const { field, type, amount, currency } = terms;
  if (input.isZero(field)) return undefined;
  const commission = input.amount(field, currency, type);
  if (sellerId === world.application.sellerId) {
    input.refuse(field, "needs a connected seller's access token", { cause: 2059, code: 'marketplace_not_valid' });
  }
  return commission.lt(amount) ? commission.toFixed() : input.refuse(field, 'must be less than the amount of the sale');
}
