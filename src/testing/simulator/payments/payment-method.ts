import type { PaymentOptions } from '../payment-body.js';
import type { Input } from '../requests/input.js';
import { CARDHOLDER_OUTCOMES } from './cardholders.js';

/** The methods that a buyer pays later, each with the currency of its country. */
const OFFLINE_METHODS = new Map([
  ['pix', 'BRL'],
  ['bolbradesco', 'BRL'],
  ['boleto', 'BRL'],
  ['pec', 'BRL'],
  ['oxxo', 'MXN'],
  ['paycash', 'MXN'],
  ['rapipago', 'ARS'],
  ['pagofacil', 'ARS'],
  ['efecty', 'COP'],
  ['abitab', 'UYU'],
  ['redpagos', 'UYU'],
]);

interface MethodFields {
  /** The object that has the method's id, `token` and `installments`. */
  method: Input;
  idField: string;
  payer: Input;
}

/** Reads how the buyer pays, for both APIs. Returns the method and the payment's first status. */
export function readMethod({ method, idField, payer }: MethodFields, currency: string): PaymentOptions {
  const id = method.text(idField) ?? '';
  const installments = method.count('installments') ?? 1;
  const onlyIn = OFFLINE_METHODS.get(id);
  if (onlyIn === undefined) {
    const rule = `is required: the simulator takes cards and ${[...OFFLINE_METHODS.keys()].join(', ')}`;
    const token = method.text('token') ?? method.refuse('token', rule, { code: 'required_properties' });
    return { method: 'card', installments, ...outcomeOf(token) };
  }
  if (onlyIn !== currency) method.refuse(idField, `${id} takes only ${onlyIn}`);
  if (installments > 1) method.refuse('installments', `must be 1 for ${id}`);
  if (id === 'bolbradesco' || id === 'boleto') requireBoletoPayer(payer);
  return { method: id === 'pix' ? 'pix' : 'boleto', status: 'pending' };
}

/** The simulator takes no card details, so the token stands for the test cardholder's name. */
export function outcomeOf(token: string): { status: string; statusDetail: string | undefined } {
  const [, status = 'approved', statusDetail] = CARDHOLDER_OUTCOMES.find(([name]) => name === token) ?? [];
  return { status, statusDetail };
}

/** The same card payment, authorized and not captured. */
export function held(options: PaymentOptions): PaymentOptions {
  if (options.status === 'in_process') throw new RangeError('The simulator cannot hold a payment that is in review');
  return options.status === 'approved' ? { ...options, status: 'authorized', statusDetail: undefined } : options;
}

/** In binary mode, a payment that would go to review is rejected. */
export function binary(options: PaymentOptions): PaymentOptions {
  return options.status === 'in_process' ? { ...options, status: 'rejected', statusDetail: undefined } : options;
}

function requireBoletoPayer(payer: Input): void {
  for (const name of ['first_name', 'last_name']) payer.requiredText(name);
  for (const name of ['type', 'number']) payer.description('identification').requiredText(name);
  for (const name of ['zip_code', 'street_name']) payer.description('address').requiredText(name);
}
