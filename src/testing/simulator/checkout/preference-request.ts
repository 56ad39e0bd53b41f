import { parseAmount } from '../money.js';
import { readCommission } from '../payments/commission.js';
import type { Context } from '../requests/action.js';
import { EMAIL, HTTP_URL } from '../requests/formats.js';
import type { Input } from '../requests/input.js';
import { requireSite } from '../sites.js';
import type { Fields } from '../wire.js';
import { type Offer, readItem, readReturnUrls, totalOfItems } from './offer.js';

export interface PreferenceRequest {
  offer: Offer;
  opensAt: number;
  closesAt: number;
  /** What the preference repeats of the request. */
  fields: Fields;
}

/** Reads the body of `POST /checkout/preferences`. */
export function readPreferenceRequest(input: Input, context: Context): PreferenceRequest {
  const { world, sellerId } = context;
  input.describes('additional_info', 'marketplace', 'purpose', 'redirect_urls', 'statement_descriptor', 'tracks');
  input.oneOf('operation_type', ['regular_payment']);
  input.description('payer').checked('email', ...EMAIL);

  const lines = input.list('items').map((item) => item.describes('id', 'category_descriptor'));
  const [currency = world.currencyOf(sellerId), other] = new Set(
    lines.flatMap((item) => item.text('currency_id') ?? []),
  );
  if (other) input.refuse('items', 'must all have the same currency_id');
  const items = lines.map((item) => readItem(item, currency, 'number'));
  const amount = parseAmount(totalOfItems(items).toFixed(), currency).toFixed();
  const reference = input.text('external_reference');
  const { excluded, installments } = readMethods(input.object('payment_methods'));
  const dueAt = input.futureTime('date_of_expiration', world.clock.now());
  const offer: Offer = {
    items,
    sale: {
      sellerId,
      currency,
      amount,
      reference,
      installments,
      shipping: readShipping(input.object('shipments'), currency),
      commission: readCommission(input, { field: 'marketplace_fee', type: 'number', amount, currency }, context),
      metadata: input.description('metadata').json,
    },
    fields: { description: items[0]!.title, notification_url: input.checked('notification_url', ...HTTP_URL) ?? null },
    excluded,
    isBinary: input.flag('binary_mode'),
    returnUrls: readReturnUrls(input, input.object('back_urls')),
    dueAt: () => dueAt,
  };
  return {
    offer,
    opensAt: readLimit(input, 'expiration_date_from') ?? 0,
    closesAt: readLimit(input, 'expiration_date_to') ?? Infinity,
    fields: {
      ...input.json,
      site_id: requireSite(currency).id,
      items: lines.map(({ json }) => ({ ...json, currency_id: currency })),
      external_reference: reference ?? '',
    },
  };
}

function readLimit(input: Input, name: string): number | undefined {
  const [expires, time] = [input.flag('expires'), input.time(name)];
  return time === undefined || expires ? time : input.refuse(name, 'needs expires: true');
}

function readShipping(shipments: Input, currency: string): string | undefined {
  shipments.describes('dimensions', 'express_shipment', 'local_pickup', 'receiver_address');
  shipments.oneOf('mode', ['custom', 'not_specified']);
  const isFree = shipments.flag('free_shipping');
  if (shipments.isZero('cost')) return undefined;
  if (isFree) shipments.refuse('free_shipping', 'cannot be true with a cost');
  return shipments.amount('cost', currency).toFixed();
}

function readMethods(methods: Input): { excluded: string[]; installments: number } {
  methods.describes('default_card_id', 'default_payment_method_id');
  const lists = ['excluded_payment_methods', 'excluded_payment_types'];
  return {
    excluded: lists.flatMap((name) => methods.optionalList(name)).flatMap((entry) => entry.text('id') ?? []),
    // The buyer keeps the default.
    installments: Math.min(methods.count('default_installments') ?? 1, methods.count('installments') ?? Infinity),
  };
}
