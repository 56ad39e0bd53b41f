import Big from 'big.js';
import { sum } from '../money.js';
import { METHODS, type PaymentMethod, type PaymentOptions } from '../payment-body.js';
import { RETURN_URL } from '../requests/formats.js';
import type { Input } from '../requests/input.js';
import { type Fields, isLoopback } from '../wire.js';

export interface Item {
  title: string;
  quantity: number;
  unitPrice: string;
}

export type ReturnUrls = Record<'success' | 'pending' | 'failure', string | undefined>;

/** What a checkout page asks the buyer to pay, and on which terms. Preferences and orders both have one. */
export interface Offer {
  items: Item[];
  sale: PaymentOptions & { amount: string; currency: string };
  /** Fields that each of its payments repeats. */
  fields: Fields;
  /** The ids and types of the payment methods that the seller does not take. */
  excluded: string[];
  isBinary?: boolean;
  returnUrls: ReturnUrls;
  /** When a Pix or ticket that is issued now expires. */
  dueAt(now: number): number | undefined;
}

export function readItem(item: Input, currency: string, amountType: 'number' | 'string'): Item {
  item.describes('description', 'picture_url', 'category_id', 'type', 'warranty', 'event_date');
  return {
    title: item.text('title') ?? '',
    quantity: item.count('quantity') ?? item.missing('quantity'),
    unitPrice: item.amount('unit_price', currency, amountType).toFixed(),
  };
}

export function totalOfItems(items: readonly Item[]): Big {
  return sum(items.map(({ unitPrice, quantity }) => new Big(unitPrice).times(quantity).toFixed()));
}

/** `parent` has `auto_return`. `urls` has the three URLs, whose names end in `suffix`. */
export function readReturnUrls(parent: Input, urls: Input, suffix = ''): ReturnUrls {
  const read = (name: string): string | undefined => urls.checked(name + suffix, ...RETURN_URL);
  const success = read('success');
  if (parent.oneOf('auto_return', ['approved', 'all'])) {
    const name = urls.pathTo(`success${suffix}`);
    const url = new URL(success ?? parent.refuse('auto_return', `needs ${name}`));
    // Mercado Pago refuses loopback too, but an application under test has no other address.
    if (url.protocol === 'http:' && !isLoopback(url)) parent.refuse('auto_return', `needs https in ${name}`);
  }
  return { success, pending: read('pending'), failure: read('failure') };
}

export function takes({ excluded }: Offer, method: PaymentMethod): boolean {
  return ![method, METHODS[method].id, METHODS[method].type].some((name) => excluded.includes(name));
}
