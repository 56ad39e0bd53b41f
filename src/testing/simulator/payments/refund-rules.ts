import type Big from 'big.js';
import { DAY_MS } from '../clock.js';
import type { Fault } from '../faults/fault-switches.js';
import { sum } from '../money.js';
import { grossOf, leftOf } from '../payment-money.js';
import type { SimulatedPayment } from '../payment.js';
import { type Reason, Refusal } from '../requests/refusal.js';
import type { World } from '../world.js';

const REFUND_DAYS = 180;

/** Each has its message, and its codes in the two APIs. */
const REFUSALS = {
  alreadyRefunded: ['Nothing is left to refund', { cause: 2063, status: 409, code: 'order_already_refunded' }],
  wrongState: ['Only an approved payment can be refunded', { cause: 2063, status: 409, code: 'cannot_refund_order' }],
  tooMuch: ['The amount is more than is left to refund', { cause: 2017, code: 'refund_amount_exceeds' }],
  refundTooOld: ['The payment is too old to refund', { cause: 2024, status: 409, code: 'refund_period_exceeded' }],
  insufficientBalance: ['The balance is too low', { cause: 2030, status: 428, code: 'insufficient_money_for_refund' }],
  tooManyRefunds: ['The payment has too many refunds', { cause: 2022, status: 422, code: 'max_refunds_exceeded' }],
  amountNotRefundable: ['This amount cannot be refunded', { cause: 2084, status: 422, code: 'amount_not_refundable' }],
  partialRefundUnsupported: ['Only a full refund is possible', { cause: 3024, code: 'unsupported_partially_refunds' }],
} satisfies Record<string, [string, Reason]>;

const FAULTS = ['refundTooOld', 'insufficientBalance', 'tooManyRefunds', 'amountNotRefundable'] satisfies Fault[];

export function refuseRefund(name: keyof typeof REFUSALS): never {
  const [message, reason] = REFUSALS[name];
  throw new Refusal(message, reason);
}

/** Applies the rules that both APIs share. Returns the amount to refund: what was asked, or else all that is left. */
export function refundableAmount({ clock, faults }: World, payment: SimulatedPayment, asked: Big | undefined): string {
  const { body, refundsInProcess } = payment;
  if (body.status !== 'approved' && body.status !== 'refunded') refuseRefund('wrongState');
  const left = leftOf(body).minus(sum(refundsInProcess.map(({ amount }) => amount)));
  if (asked?.gt(left)) refuseRefund('tooMuch');
  if (left.lte(0)) refuseRefund('alreadyRefunded');
  if (clock.now() - Date.parse(body.date_approved ?? '') > REFUND_DAYS * DAY_MS) refuseRefund('refundTooOld');

  const amount = asked ?? left;
  for (const fault of FAULTS) if (faults.occurs(fault)) refuseRefund(fault);
  if (amount.lt(grossOf(body)) && faults.occurs('partialRefundUnsupported')) refuseRefund('partialRefundUnsupported');
  return amount.toFixed();
}
