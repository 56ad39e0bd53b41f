import type { Locale } from '../../i18n/locale.js';
import type { Route } from '../../shell/route.js';
import { addDays, isDay, isMonth, lastDayOf, monthOf } from '../../ui/days.js';
import { BARS } from '../../ui/period.js';

/** `month` is the last 30 days, as in the other pages' addresses. A month of the calendar is `calendar`. */
export type Choice = 'calendar' | 'week' | 'month' | 'custom' | 'all';

export interface Days {
  from: string;
  to: string;
}

/** The seller's days, both included. */
export interface ReportPeriod extends Days {
  choice: Choice;
  month?: string;
}

/** Before any payment of Mercado Pago. */
export const FIRST_DAY = '2000-01-01';

/** The period that an address asks for. `usual` is for an address that asks for none. */
export function periodOf(query: Route['query'], today: string, usual: 'calendar' | 'all'): ReportPeriod {
  const { period, month = '', from = '', to = '' } = query;
  if (isMonth(month)) return wholeMonth(month);
  if (period === 'week' || period === 'month') {
    return { choice: period, from: addDays(today, 1 - BARS[period]), to: today };
  }
  // The ledger is reported in whole days, and these two hold the last 24 hours.
  if (period === 'day') return { choice: 'custom', from: addDays(today, -1), to: today };
  if (period === 'custom' || (!period && (from || to))) {
    return { choice: 'custom', from: isDay(from) ? from : FIRST_DAY, to: isDay(to) ? to : today };
  }
  if (period === 'all' || usual === 'all') return { choice: 'all', from: FIRST_DAY, to: today };
  return wholeMonth(monthOf(today));
}

function wholeMonth(month: string): ReportPeriod {
  return { choice: 'calendar', month, from: `${month}-01`, to: lastDayOf(month) };
}

/** The period in a page's address. */
export function addressOf({ choice, month, from, to }: ReportPeriod): Route['query'] {
  if (choice === 'calendar') return { month };
  return choice === 'custom' ? { period: choice, from, to } : { period: choice };
}

/** The period in a request to the API. */
export function requestOf({ month, from, to }: ReportPeriod): Route['query'] {
  return month ? { month } : { from, to };
}

export function nameOfDays({ from, to }: Days, { month, days }: Locale): string {
  const isWholeMonth = from.endsWith('-01') && to === lastDayOf(monthOf(from));
  return isWholeMonth ? month(monthOf(from)) : days(from, to);
}
