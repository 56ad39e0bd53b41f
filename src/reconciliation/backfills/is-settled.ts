import { isHeld, PAYMENT, type Payment } from '../../contexts/payments/index.js';
import type { Fields } from '../../platform/values/fields.js';
import { DAY } from '../../platform/values/time.js';
import { impliedBalances, SUSPENSE } from '../../projections/ledger/index.js';
import { isOpen } from '../../sync/index.js';

/** The search can lag by a day. */
export const SETTLED_AFTER_MS = 2 * DAY;

/** Whether a search result is as good as a fetch: it is old, final and complete, and all its events are historical. */
export function isSettled(payment: Payment, result: Fields, cutover: Date, now: number): boolean {
  const { updatedAt } = payment;
  if (updatedAt === null || Date.parse(updatedAt) > now - SETTLED_AFTER_MS) return false;
  if (isOpen(PAYMENT, payment) || isHeld(payment)) return false;
  const times = [updatedAt, ...PAYMENT.events(payment, undefined).map(({ at }) => at ?? updatedAt)];
  return times.every((time) => Date.parse(time) < cutover.getTime()) && isComplete(payment, result);
}

/** A result that left out a charge or a refund does not add up. */
function isComplete(payment: Payment, result: Fields): boolean {
  const checks = PAYMENT.checks!;
  const isContradictory = checks.contradiction!(payment, undefined, result) !== undefined;
  return !isContradictory && checks.lacks!(payment, result).length === 0 && !impliedBalances(payment).has(SUSPENSE);
}
