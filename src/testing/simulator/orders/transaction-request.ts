import type { Offer } from '../checkout/offer.js';
import { DAY_MS, MINUTE_MS } from '../clock.js';
import { METHODS } from '../payment-body.js';
import type { Charge } from '../payments/charge.js';
import { held, readMethod } from '../payments/payment-method.js';
import type { Context } from '../requests/action.js';
import type { Input } from '../requests/input.js';

const CARD_TYPES = ['credit_card', 'debit_card', 'prepaid_card'];

/** Reads the payment of a Checkout API order. */
export function readTransaction(order: Input, { sale, fields }: Offer, context: Context): Charge {
  const payer = order.description('payer');
  payer.requiredText('email');
  const transactions = order.object('transactions');
  const [first, second] = transactions.list('payments');
  if (second) transactions.refuse('payments', 'must have one payment in the simulator');
  const payment = first!.describes('stored_credential', 'subscription_data');
  if (!payment.amount('amount', sale.currency, 'string').eq(sale.amount)) {
    payment.refuse('amount', 'must equal total_amount', { code: 'invalid_total_amount' });
  }

  const method = payment.object('payment_method').describes('statement_descriptor', 'financial_institution');
  const id = method.requiredText('id');
  const options = readMethod({ method, idField: 'id', payer }, sale.currency);
  const isCard = options.method === 'card';
  const type = method.oneOf('type', isCard ? CARD_TYPES : [METHODS[options.method!].type]) ?? method.missing('type');
  const isManual = order.oneOf('capture_mode', ['automatic', 'manual']) === 'manual';
  if (isManual && !isCard) order.refuse('capture_mode', 'can be manual only for a card');
  return {
    options: { ...sale, ...(isManual ? held(options) : options) },
    fields: { ...fields, payment_method_id: id, payment_type_id: type },
    expiresAt: readExpiry(order, payment, options.method === 'pix', context),
  };
}

/** The earliest of the deadlines that the request has. */
function readExpiry(order: Input, payment: Input, isPix: boolean, { world, sellerId }: Context): number | undefined {
  const now = world.clock.now();
  const minutes = world.sellers.isTestUser(sellerId) ? 1 : 30;
  const lifetimes = [order, payment].flatMap((input) => {
    const lifetime = input.duration('expiration_time');
    if (lifetime === undefined) return [];
    if (isPix && (lifetime < minutes * MINUTE_MS || lifetime > 30 * DAY_MS)) {
      input.refuse('expiration_time', `must be from PT${minutes}M to P30D for Pix`);
    }
    return [now + lifetime];
  });
  const earliest = Math.min(...lifetimes, payment.futureTime('date_of_expiration', now) ?? Infinity);
  return earliest === Infinity ? undefined : earliest;
}
