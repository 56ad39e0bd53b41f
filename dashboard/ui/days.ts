// A day is `YYYY-MM-DD` and a month is `YYYY-MM`. Both sort as text, and neither depends on the browser's time zone.

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

const formats = new Map<string, Intl.DateTimeFormat>();

/** Also refuses the year 0002, which a date field holds while 2026 is being typed. */
export function isDay(text = ''): boolean {
  return /^2\d{3}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);
}

export const isMonth = (text = ''): boolean => isDay(`${text}-01`);

export const monthOf = (day: string): string => day.slice(0, 7);

export function addDays(day: string, count: number): string {
  return new Date(Date.parse(day) + count * DAY_MS).toISOString().slice(0, 10);
}

export function addMonths(month: string, count: number): string {
  const first = new Date(`${month}-01`);
  first.setUTCMonth(first.getUTCMonth() + count);
  return monthOf(first.toISOString());
}

export const lastDayOf = (month: string): string => addDays(`${addMonths(month, 1)}-01`, -1);

/** Both ends are included. */
export function daysBetween(from: string, to: string): string[] {
  const length = (Date.parse(to) - Date.parse(from)) / DAY_MS + 1;
  return Array.from({ length }, (_none, index) => addDays(from, index));
}

export function dayOf(at: Date | number, timeZone: string): string {
  if (!formats.has(timeZone)) {
    formats.set(
      timeZone,
      new Intl.DateTimeFormat('en', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' }),
    );
  }
  const parts = formats.get(timeZone)!.formatToParts(at);
  return ['year', 'month', 'day'].map((name) => parts.find(({ type }) => type === name)!.value).join('-');
}

export const today = (timeZone: string): string => dayOf(Date.now(), timeZone);

/** A day's first instant. It is searched for, because Chile's clocks skip midnight once a year. */
export function startOfDay(day: string, timeZone: string): Date {
  let [before, within] = [-DAY_MS, DAY_MS].map((ms) => (Date.parse(day) + ms) / MINUTE_MS) as [number, number];
  while (within - before > 1) {
    const middle = Math.floor((before + within) / 2);
    if (dayOf(middle * MINUTE_MS, timeZone) < day) before = middle;
    else within = middle;
  }
  return new Date(within * MINUTE_MS);
}
