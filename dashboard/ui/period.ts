import { addDays, dayOf, startOfDay } from './days.js';

export const PERIODS = ['day', 'week', 'month'] as const;
export type Period = (typeof PERIODS)[number];

export const BARS = { day: 24, week: 7, month: 30 };

const HOUR_MS = 3_600_000;

/** Where each of a period's bars starts, oldest first: hours for a day, and otherwise the time zone's days. */
export function startsOf(period: Period, timeZone: string, now = new Date()): Date[] {
  const length = BARS[period];
  return Array.from({ length }, (_none, index) => {
    const back = length - 1 - index;
    return period === 'day'
      ? new Date((Math.floor(now.getTime() / HOUR_MS) - back) * HOUR_MS)
      : startOfDay(addDays(dayOf(now, timeZone), -back), timeZone);
  });
}

/** The rows that fall in each bar. */
export function spread<Row>(rows: readonly Row[], starts: readonly Date[], timeOf: (row: Row) => Date): Row[][] {
  const bars = starts.map((): Row[] => []);
  for (const row of rows) {
    const time = timeOf(row);
    bars[starts.findLastIndex((start) => start <= time)]?.push(row);
  }
  return bars;
}
