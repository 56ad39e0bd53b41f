import { addDays } from '../../platform/values/days.js';
import { HOUR } from '../../platform/values/time.js';
import type { Period } from '../books/coverage.js';
import { countDays, type ReportDays } from './report-days.js';

/** How long Mercado Pago is given to finish a day. */
const SETTLING_MS = 6 * HOUR;
const FIRST_PERIOD_DAYS = 30;
/** Mercado Pago allows 60, but 60 local days can have an hour more. Shorter reports also make smaller files. */
const DAYS_PER_REPORT = 30;

/** The days that are still to fetch. It is stored as JSON. */
export interface Plan extends Period {
  daysPerReport: number;
  /** `overlap` starts on a covered day, in case the statement that covers it was made before that day ended. */
  cause: 'daily' | 'overlap' | 'operator';
}

export function lastClosedDay(days: ReportDays, now: number): string {
  return addDays(days.dayOf(now - SETTLING_MS), -1);
}

/** When the day after `lastClosed` can be fetched. */
export function nextClosingTime(days: ReportDays, lastClosed: string): number {
  return days.startOf(addDays(lastClosed, 2)) + SETTLING_MS;
}

/** Starts after the latest of `doneDays`. Returns null when there is nothing to fetch. */
export function planDaily(doneDays: readonly (string | null)[], lastClosed: string): Plan | null {
  const done = doneDays.filter((day) => day !== null).sort();
  const from = addDays(done.at(-1) ?? addDays(lastClosed, -FIRST_PERIOD_DAYS), 1);
  return planFor({ from, to: lastClosed }, 'daily');
}

export function planFor({ from, to }: Period, cause: Plan['cause']): Plan | null {
  return from <= to ? { from, to, cause, daysPerReport: DAYS_PER_REPORT } : null;
}

export function nextPiece({ from, to, daysPerReport }: Plan): Period {
  const limit = addDays(from, daysPerReport - 1);
  return { from, to: limit < to ? limit : to };
}

export function restAfter(plan: Plan, day: string): Plan | null {
  return day < plan.to ? { ...plan, from: addDays(day, 1) } : null;
}

/** Returns null when the next report has only one day. */
export function withShorterReports(plan: Plan): Plan | null {
  const daysPerReport = Math.floor(countDays(nextPiece(plan)) / 2);
  return daysPerReport > 0 ? { ...plan, daysPerReport } : null;
}
