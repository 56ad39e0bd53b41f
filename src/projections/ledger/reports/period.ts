import { BadRequestException } from '@nestjs/common';
import { addDays, addMonths, isDay, today } from '../../../platform/values/days.js';
import { DAY } from '../../../platform/values/time.js';

/** The seller's days, as `YYYY-MM-DD`. Both ends are included. */
export interface Period {
  from: string;
  to: string;
}

/** A month, or the seller's days. Default: the current month. */
export interface PeriodChoice {
  /** Such as `2026-11`. */
  month?: string;
  /** The first day, such as `2026-11-01`. */
  from?: string;
  /** The last day, which is included. Default: today. */
  to?: string;
}

/** No entry is older. */
const EARLIEST = '1970-01-01';

export function periodOf({ month, from, to }: PeriodChoice, timeZone: string): Period {
  if (month !== undefined && (from ?? to) !== undefined) refuse('Give a month, or a first and a last day, not both');
  if ((from ?? to) === undefined) return daysOfMonth(month ?? today(timeZone).slice(0, 7));
  const period = { from: from ?? refuse('Give the first day too'), to: to ?? today(timeZone) };
  if (!isDay(period.from) || !isDay(period.to)) {
    refuse(`A day must be a date such as 2026-01-31, from ${EARLIEST} on`);
  }
  return period.from <= period.to ? period : refuse('The first day must not be after the last day');
}

export function daysOfMonth(month: string): Period {
  const from = `${month}-01`;
  if (!isDay(from)) refuse('month must be a year and a month, such as 2026-11');
  return { from, to: lastDayOfMonth(from) };
}

/** As many whole months before whole months, and otherwise as many days. */
export function periodBefore({ from, to }: Period): Period {
  const months = (day: string): number => 12 * Number(day.slice(0, 4)) + Number(day.slice(5, 7));
  const isWholeMonths = from.endsWith('-01') && to === lastDayOfMonth(to);
  const start = isWholeMonths
    ? addMonths(from, months(from) - months(to) - 1)
    : addDays(from, (Date.parse(from) - Date.parse(to)) / DAY - 1);
  const last = addDays(from, -1);
  return { from: start < EARLIEST ? addDays(EARLIEST, -1) : start, to: last };
}

/** For a file's name. */
export function nameOfPeriod({ from, to }: Period): string {
  const month = from.slice(0, 7);
  return from === `${month}-01` && to === lastDayOfMonth(from) ? month : `${from}-to-${to}`;
}

function lastDayOfMonth(day: string): string {
  return addMonths(`${day.slice(0, 4)}-01-31`, Number(day.slice(5, 7)) - 1);
}

function refuse(message: string): never {
  throw new BadRequestException(message);
}
