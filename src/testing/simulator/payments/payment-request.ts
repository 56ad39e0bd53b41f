import type { Context } from '../requests/action.js';
import { EMAIL, HTTP_URL } from '../requests/formats.js';
import type { Input } from '../requests/input.js';
import type { Charge } from './charge.js';
import { readCommission } from './commission.js';
import { binary, held, readMethod } from './payment-method.js';

/** Reads the body of `POST /v1/payments`. */
export function readPaymentRequest(input: Input, context: Context): Charge {
  const { world, sellerId } = context;
  input.describes('additional_info', 'callback_url', 'forward_data', 'issuer_id', 'payment_method');
  input.describes('point_of_interaction', 'sponsor_id', 'statement_descriptor');
  input.object('transaction_details').describes('financial_institution');
  if (!input.isZero('coupon_amount')) input.refuse('coupon_amount', 'is not supported by the simulator');
  // The simulator never asks for a challenge.
  input.oneOf('three_d_secure_mode', ['not_supported', 'optional']);

  const payer = input.description('payer');
  if (payer.checked('email', ...EMAIL) === undefined && !payer.has('id')) payer.missing('email');
  const currency = world.currencyOf(sellerId);
  const amount = input.amount('transaction_amount', currency).toFixed();
  let method = readMethod({ method: input, idField: 'payment_method_id', payer }, currency);
  if (input.flag('binary_mode')) method = binary(method);
  if (input.flag('capture') === false) {
    method = method.method === 'card' ? held(method) : input.refuse('capture', 'can be false only for a card');
  }
  const methodId = input.text('payment_method_id');
  return {
    options: {
      ...method,
      sellerId,
      currency,
      amount,
      commission: readCommission(input, { field: 'application_fee', type: 'number', amount, currency }, context),
      reference: input.text('external_reference'),
      metadata: input.description('metadata').json,
    },
    fields: {
      payer: payer.json,
      description: input.text('description') ?? null,
      notification_url: input.checked('notification_url', ...HTTP_URL) ?? null,
      ...(methodId && { payment_method_id: methodId }),
    },
    expiresAt: input.futureTime('date_of_expiration', world.clock.now()),
  };
}
