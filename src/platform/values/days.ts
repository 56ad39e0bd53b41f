import { businessNow } from './clock.js';
import { DAY, parseInstant } from './time.js';

// A day is `YYYY-MM-DD`, so days compare as texts.

export function isDay(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && parseInstant(text) !== undefined;
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10);
}

/** A day that the month lacks becomes its last day. */
export function addMonths(day: string, months: number): string {
  const lastOfMonth = new Date(`${day.slice(0, 7)}-01`);
  lastOfMonth.setUTCMonth(lastOfMonth.getUTCMonth() + months + 1, 0);
  const last = lastOfMonth.toISOString().slice(0, 10);
  return day.slice(8) < last.slice(8) ? last.slice(0, 8) + day.slice(8) : last;
}

/** Both ends are included. */
export function* daysOf(from: string, to: string): Generator<string> {
  for (let day = from; day <= to; day = addDays(day, 1)) yield day;
}

export function today(timeZone: string): string {
  // Swedish is the locale whose dates are written as in ISO 8601.
  return new Date(businessNow()).toLocaleDateString('sv-SE', { timeZone });
}
