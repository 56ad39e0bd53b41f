import { addDays } from '../../platform/values/days.js';
import { LocalDays } from '../../platform/values/local-days.js';
import { DAY, HOUR, SECOND } from '../../platform/values/time.js';
import type { Period } from '../books/coverage.js';

/** The first and the last second of a report, in the only form that Mercado Pago takes: UTC, with no fraction. */
export interface ReportDates {
  begin: string;
  end: string;
}

export function countDays({ from, to }: Period): number {
  return (Date.parse(to) - Date.parse(from)) / DAY + 1;
}

export function utcSeconds(time: number): string {
  return new Date(time).toISOString().replace(/\.\d+/, '');
}

/** A seller's days, as the reports' API writes them. */
export class ReportDays extends LocalDays {
  datesOf({ from, to }: Period): ReportDates {
    return { begin: utcSeconds(this.startOf(from)), end: utcSeconds(this.startOf(addDays(to, 1)) - SECOND) };
  }

  /** An end at midnight does not add the day that starts then. */
  daysOf({ begin, end }: ReportDates): Period {
    return { from: this.dayOf(Date.parse(begin)), to: this.dayOf(Date.parse(end) - SECOND) };
  }

  /** As a report's `display_timezone` is written, such as `GMT-03`. */
  offsetOn(day: string): string {
    const hours = Math.round((Date.parse(day) - this.startOf(day)) / HOUR);
    return `GMT${hours < 0 ? '-' : '+'}${String(Math.abs(hours)).padStart(2, '0')}`;
  }
}
