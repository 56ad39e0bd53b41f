export const PERIODS = ['day', 'week', 'month'] as const;
export type Period = (typeof PERIODS)[number];

const HOUR_MS = 3_600_000;

/** Where each of a period's bars starts, oldest first: hours for a day, and otherwise the reader's own days. */
export function startsOf(period: Period, now = new Date()): Date[] {
  const length = { day: 24, week: 7, month: 30 }[period];
  return Array.from({ length }, (_none, index) => {
    const back = length - 1 - index;
    return period === 'day'
      ? new Date((Math.floor(now.getTime() / HOUR_MS) - back) * HOUR_MS)
      : new Date(now.getFullYear(), now.getMonth(), now.getDate() - back);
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

/** The start of a `YYYY-MM-DD` day, or of a later one, where the reader is. */
export function midnight(day: string, daysLater = 0): Date {
  const date = new Date(`${day}T00:00`);
  date.setDate(date.getDate() + daysLater);
  return date;
}
