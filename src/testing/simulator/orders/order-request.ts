import { type Offer, readItem, readReturnUrls, totalOfItems } from '../checkout/offer.js';
import type { Charge } from '../payments/charge.js';
import { readCommission } from '../payments/commission.js';
import type { Context } from '../requests/action.js';
import { EMAIL, ORDER_REFERENCE } from '../requests/formats.js';
import { limitKeyLength } from '../requests/idempotency.js';
import type { Input } from '../requests/input.js';
import type { Fields } from '../wire.js';
import { readTransaction } from './transaction-request.js';

export interface OrderRequest {
  offer: Offer;
  /** What the order repeats of the request. */
  fields: Fields;
  /** The payment of a Checkout API order. A Checkout Pro order has none: its buyer pays on the page. */
  charge?: Charge;
  opensAt?: number;
  expiresAt?: number;
}

const MAX_CHECKOUT_API_KEY_LENGTH = 64;

/** Reads the body of `POST /v1/orders`. */
export function readOrderRequest(input: Input, context: Context): OrderRequest {
  if (!input.oneOf('type', ['online'])) input.missing('type');
  const mode = input.oneOf('processing_mode', ['automatic', 'manual']) ?? 'automatic';
  const offer = readOffer(input, context);
  const { transactions: _transactions, payer: _payer, ...repeated } = input.json;
  const fields = { capture_mode: 'automatic', ...repeated, processing_mode: mode };
  const lifetime = input.duration('expiration_time');
  if (mode === 'automatic') {
    limitKeyLength(context, MAX_CHECKOUT_API_KEY_LENGTH);
    if (offer.sale.reference === undefined) input.missing('external_reference');
    return { offer, fields, charge: readTransaction(input, offer, context) };
  }
  input.oneOf('capture_mode', ['automatic', 'automatic_async']);
  const config = input.object('config');
  return {
    offer: { ...offer, ...readPageTerms(config) },
    fields,
    opensAt: config.object('online').time('available_from'),
    expiresAt: lifetime && context.world.clock.now() + lifetime,
  };
}

function readOffer(input: Input, context: Context): Offer {
  const { world, sellerId } = context;
  input.describes('additional_info', 'marketplace').description('integration_data');
  input
    .object('shipment')
    .describes('address', 'local_pickup', 'free_shipping')
    .oneOf('mode', ['custom', 'not_specified']);
  const online = input.object('config').describes('statement_descriptor').object('online').describes('callback_url');
  // The simulator never asks for a challenge.
  online.object('transaction_security').describes('liability_shift').oneOf('validation', ['never', 'on_fraud_risk']);
  const payer = input.description('payer');
  payer.checked('email', ...EMAIL);

  const currency = world.currencyOf(sellerId);
  input.checked('currency', (text) => text === currency, `the account's currency, ${currency}`);
  const amount = input.amount('total_amount', currency, 'string').toFixed();
  const items = input
    .optionalList('items')
    .map((item) => readItem(item.describes('external_code', 'external_categories'), currency, 'string'));
  if (items.length > 0 && !totalOfItems(items).eq(amount)) {
    input.refuse('items', 'must add up to total_amount', { code: 'order_items_total_amount_mismatch' });
  }
  const commission = readCommission(input, { field: 'marketplace_fee', type: 'string', amount, currency }, context);
  return {
    items,
    sale: {
      sellerId,
      currency,
      amount,
      commission,
      reference: input.checked('external_reference', ...ORDER_REFERENCE),
    },
    fields: {
      description: input.text('description') ?? items[0]?.title ?? null,
      ...(input.has('payer') && { payer: payer.json }),
    },
    excluded: [],
    returnUrls: { success: undefined, pending: undefined, failure: undefined },
    dueAt: () => undefined,
  };
}

function readPageTerms(config: Input): Pick<Offer, 'excluded' | 'returnUrls' | 'dueAt'> {
  // Mercado Pago ignores `retries` too.
  const online = config.object('online').describes('allowed_user_type', 'tracks', 'retries');
  const methods = config.object('payment_method').describes('default_type', 'default_id');
  // The buyer pays in one instalment, which every maximum allows.
  methods.count('max_installments');
  const timeToPay = config.duration('default_payment_due_date');
  return {
    excluded: [...methods.texts('not_allowed_ids'), ...methods.texts('not_allowed_types')],
    returnUrls: readReturnUrls(online, online, '_url'),
    dueAt: (now) => timeToPay && now + timeToPay,
  };
}
