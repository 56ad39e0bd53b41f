import { DAY, MINUTE } from '../../platform/values/time.js';
import type { Cell } from './table.js';
import { cleanText, detach, keyOf } from './text.js';

export type DateOrder = 'dayFirst' | 'monthFirst' | 'yearFirst';

/** The day that a cell means in each order. An order in which it is no date is absent. */
export type WrittenDate = Partial<Record<DateOrder, string>> & {
  /** Mercado Pago writes `02-03-2026`, and dots also go with the day first. */
  usuallyDayFirst?: boolean;
};

const MONTHS = [
  /^(jan|ene)/,
  /^fe[bv]/,
  /^mar/,
  /^a[pb]r/,
  /^ma[yi]/,
  /^jun/,
  /^jul/,
  /^(aug|ago)/,
  /^se[pt]/,
  /^o[cu]t/,
  /^nov/,
  /^d(ec|ic|ez)/,
];
const TIME =
  /(?:T|,? (?:at |às |a las )?)(\d\d?):(\d\d)(?::\d\d(?:[.,]\d+)?)? ?(?:([ap])\.? ?m\.?)? ?(Z|UTC|GMT)? ?(?:([-+−])(\d\d?):?(\d\d)?)?$/i;
const NUMERIC = /^(\d{1,4}) ?([-/. ]) ?(\d\d?) ?\2 ?(\d{1,4})\.?$/;
const SERIAL_1900 = Date.UTC(1899, 11, 30);
const SERIAL_1904 = Date.UTC(1904, 0, 1);
/** Every time zone's day begins at a multiple of this. */
const QUARTER_HOUR = 15 * MINUTE;
const MAX_LENGTH = 80;
const MAX_REMEMBERED = 1000;

/** Reads the dates of one table. Equal dates in a row share one object. */
export class DateReader {
  private readonly byText = new Map<string, WrittenDate | null>();
  private readonly byInstant = new Map<string, WrittenDate | null>();
  private localFormat: Intl.DateTimeFormat | undefined;

  constructor(
    private readonly timeZone: string,
    private readonly dates1904: boolean,
  ) {}

  /** A time with an offset moves to the seller's day. A time without one is taken as local. */
  read(cell: Cell): WrittenDate | null {
    const text = cleanText(cell).replace(/^'/, '');
    if (text.length > MAX_LENGTH) return null;
    const time = TIME.exec(text);
    const dateText = time ? text.slice(0, time.index) : withoutSerialTime(text);
    const date = remember(this.byText, dateText, () => parseDate(dateText, this.dates1904));
    if (!time || !date) return date;

    const [, hours, minutes, half, utc, sign, offsetHours = 0, offsetMinutes = 0] = time;
    if (Number(hours) > 24 || Number(minutes) > 59 || Number(offsetHours) > 14) return null;
    if (!utc && !sign) return date;
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
    const offset = (Number(offsetHours) * 60 + Number(offsetMinutes)) * (sign === '+' ? 1 : -1);
    const quarter = Math.floor(((hour * 60 + Number(minutes) - offset) * MINUTE) / QUARTER_HOUR);
    return remember(this.byInstant, `${dateText} ${quarter}`, () => this.toLocal(date, quarter * QUARTER_HOUR));
  }

  private toLocal(date: WrittenDate, sinceMidnightUtc: number): WrittenDate {
    const format = (this.localFormat ??= new Intl.DateTimeFormat('en-US', { timeZone: this.timeZone }));
    const local = (day: string | undefined): string | undefined => {
      if (!day) return undefined;
      const [month, dayOfMonth, year] = format.format(Date.parse(day) + sinceMidnightUtc).split('/');
      return dayOf(year, month, dayOfMonth);
    };
    if (date.dayFirst === date.monthFirst && date.dayFirst === date.yearFirst) return certain(local(date.dayFirst));
    const { dayFirst, monthFirst, yearFirst } = date;
    return { ...date, dayFirst: local(dayFirst), monthFirst: local(monthFirst), yearFirst: local(yearFirst) };
  }
}

function remember<Value>(known: Map<string, Value>, key: string, compute: () => Value): Value {
  if (known.size >= MAX_REMEMBERED) known.clear();
  if (!known.has(key)) known.set(detach(key), compute());
  return known.get(key) as Value;
}

function parseDate(text: string, dates1904: boolean): WrittenDate | null {
  const date = parseSerial(text, dates1904) ?? parseNumeric(text) ?? parseWithMonthName(text);
  return (date.dayFirst ?? date.monthFirst ?? date.yearFirst) ? date : null;
}

function withoutSerialTime(text: string): string {
  // A float can fall just short of midnight.
  return /^\d{5}[.,]\d+$/.test(text) ? String(Math.floor(Number(text.replace(',', '.')) + 1e-9)) : text;
}

function parseSerial(text: string, dates1904: boolean): WrittenDate | undefined {
  if (!/^\d{5}$/.test(text)) return undefined;
  const date = new Date((dates1904 ? SERIAL_1904 : SERIAL_1900) + Number(text) * DAY);
  return certain(dayOf(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()));
}

function parseNumeric(text: string): WrittenDate | undefined {
  const [, first, mark, second, third = ''] = NUMERIC.exec(text) ?? /^(\d{4})()(\d\d)(\d\d)$/.exec(text) ?? [];
  if (!first) return undefined;
  if (first.length === 4) return certain(dayOf(first, second, third));
  return {
    dayFirst: dayOf(third, second, first),
    monthFirst: dayOf(third, first, second),
    yearFirst: third.length === 2 ? dayOf(first, second, third) : undefined,
    usuallyDayFirst: mark === '.' || /^\d\d-\d\d-\d{4}$/.test(text),
  };
}

function parseWithMonthName(text: string): WrittenDate {
  const words: string[] = keyOf(text).match(/[a-z]+|\d+/g) ?? [];
  // The last match counts, because a weekday comes first and `martes` begins as `marzo` does.
  const month = words.map((word) => MONTHS.findIndex((name) => name.test(word)) + 1).findLast(Boolean);
  const [first = '', second, ...others] = words.filter((word) => /^\d/.test(word));
  if (!month || others.length > 0) return {};
  return certain(first.length === 4 ? dayOf(first, month, second) : dayOf(second, month, first));
}

function certain(day: string | undefined): WrittenDate {
  return { dayFirst: day, monthFirst: day, yearFirst: day };
}

function dayOf(year: Cell = '', month: Cell = '', day: Cell = ''): string | undefined {
  const fullYear = String(year).length === 2 ? `20${year}` : year;
  const text = `${fullYear}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
  return /^20\d\d-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) ? text : undefined;
}
