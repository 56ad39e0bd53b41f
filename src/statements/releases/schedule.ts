import type { Payment } from '../../contexts/payments/index.js';
import { addMonths } from '../../platform/values/days.js';
import type { LocalDays } from '../../platform/values/local-days.js';
import { type Amount, compare, divide, min, subtract, ZERO } from '../../platform/values/money.js';
import { DAY, HOUR } from '../../platform/values/time.js';

export interface Release {
  /** The seller's day. */
  day: string;
  amount: Amount;
}

export type ReleaseTerms = Pick<Payment, 'installments' | 'methodType' | 'approvedAt' | 'releaseAt'>;

/** Mercado Pago counts months at UTC-4. */
const OFFSET_MS = -4 * HOUR;
/** Real instalments came up to three days after their date. */
const LATE_MS = 3 * DAY + HOUR;
const MAX_INSTALMENTS = 60;

/**
 * The days of a sale that is released one instalment a month, and nothing for a sale that is released at once. No field
 * says which it is. The release date does: it is as many months after the approval as there are instalments.
 */
export function instalmentDays(terms: ReleaseTerms, days: LocalDays): string[] | undefined {
  const { installments: count, methodType, approvedAt, releaseAt } = terms;
  if (!count || !Number.isInteger(count) || count < 1 || count > MAX_INSTALMENTS || !approvedAt || !releaseAt)
    return undefined;
  const approval = new Date(Date.parse(approvedAt) + OFFSET_MS).toISOString();
  const dueAt = (months: number): number =>
    Date.parse(addMonths(approval.slice(0, 10), months) + approval.slice(10)) - OFFSET_MS;
  const lateMs = Date.parse(releaseAt) - dueAt(count);
  // A plan that releases after 28 or 30 days is near one month too, so a single instalment must fit more closely.
  const fits = count === 1 ? methodType === 'credit_card' && lateMs >= -HOUR : lateMs >= -LATE_MS;
  if (!fits || lateMs > LATE_MS) return undefined;
  const earlier = Array.from({ length: count - 1 }, (_none, index) => dueAt(index + 1));
  return [...earlier, Date.parse(releaseAt)].map((time) => days.dayOf(time));
}

/** Each part is rounded down, and the last takes the remainder. */
export function spread(worth: Amount, days: readonly string[]): Release[] {
  const part = divide(worth, days.length);
  const last = subtract(worth, ...days.slice(1).map(() => part));
  return days.map((day, index) => ({ day, amount: index === days.length - 1 ? last : part }));
}

/** A line does not say which instalment it is, so what was received is taken from the earliest. */
export function lessReceived(schedule: readonly Release[], received: Amount): Release[] {
  let left = compare(received, ZERO) > 0 ? received : ZERO;
  return schedule.flatMap(({ day, amount }) => {
    const taken = min([amount, left]);
    left = subtract(left, taken);
    return compare(amount, taken) > 0 ? { day, amount: subtract(amount, taken) } : [];
  });
}
