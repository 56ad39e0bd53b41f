import { addDays } from '../../platform/values/days.js';
import { type Amount, compare, isZero, sum } from '../../platform/values/money.js';
import type { Gap, Period } from '../books/coverage.js';

/** A movement this close to the last day covered may be on the other side's next day. */
export const TIMING_DAYS = 3;
/** A sale that has no line, and last moved longer than this before the first statement, is history and is not listed. */
export const HORIZON_DAYS = 180;

export interface Movement {
  day: string;
  amount: Amount;
}

export function total(movements: readonly Movement[], lastDay?: string): Amount {
  return sum(movements.filter(({ day }) => lastDay === undefined || day <= lastDay).map(({ amount }) => amount));
}

export function isAmong(amount: Amount, others: readonly Amount[]): boolean {
  return others.some((other) => compare(amount, other) === 0);
}

export function around(lastDay: string): Period {
  return { from: addDays(lastDay, -TIMING_DAYS), to: addDays(lastDay, TIMING_DAYS) };
}

/** Every running sum that the movements have during the period, from its start on. */
export function sumsWithin({ from, to }: Period, movements: readonly Movement[]): Amount[] {
  const sums = [total(movements.filter(({ day }) => day < from))];
  for (const { day, amount } of movements) if (day >= from && day <= to) sums.push(sum([sums.at(-1)!, amount]));
  return sums;
}

/** Sellers often empty the account, so a balance of zero on both sides proves little about a long gap. */
export function isQuiet({ from, to, balanceBefore, balanceAfter }: Gap): boolean {
  return compare(balanceBefore, balanceAfter) === 0 && (!isZero(balanceAfter) || to < addDays(from, TIMING_DAYS));
}
