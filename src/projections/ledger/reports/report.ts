import type { Database } from '../../../platform/database/database.js';
import { timeZoneOf } from '../../../platform/values/countries.js';
import { groupBy } from '../../../platform/values/group-by.js';
import { type Amount, isZero, sum } from '../../../platform/values/money.js';
import { type Chart, lookUp } from '../chart.js';
import { chooseBook } from '../choose-book.js';
import type { Book } from '../entries.js';
import { loadClosings } from './closings.js';
import { type Figures, figuresOf } from './figures.js';
import { type Period, periodBefore, type PeriodChoice, periodOf } from './period.js';
import { readReportedDays, type ReportedDay } from './reported-days.js';

/** Debits are positive. */
export interface ReportedAccount {
  account: string;
  opening: Amount;
  change: Amount;
  closing: Amount;
  /** The part of `change` that happened in an earlier, closed month. Missing when it is zero. */
  adjustment?: Amount;
  /** The team's account, from the option `accounts`. */
  code?: string;
  name?: string;
}

/** One book over one period. The book's fields are null when no book fits, and the report is then empty. */
export interface LedgerReport {
  sellerId: string | null;
  mode: string | null;
  currency: string | null;
  from: string;
  to: string;
  timeZone: string;
  /** Whether the whole period is closed. */
  closed: boolean;
  summary: Figures;
  /** The period of the same length before this one. `previousSummary` has its figures. */
  previous: { from: string; to: string };
  previousSummary: Figures;
  /** The days on which an account changed. */
  days: ({ day: string } & Figures)[];
  /** Each account that has an opening balance, or changed in the period. */
  data: ReportedAccount[];
  /** The accounts that the option `accounts` does not map. Empty without that option. */
  unmapped: string[];
}

export type ReportChoice = Partial<Book> & PeriodChoice;

export interface ReportScope extends Period {
  book: Book | undefined;
  timeZone: string;
}

export async function scopeOf(database: Database, choice: ReportChoice): Promise<ReportScope> {
  const book = await chooseBook(database, choice);
  const timeZone = timeZoneOf(book?.currency ?? choice.currency);
  return { book, timeZone, ...periodOf(choice, timeZone) };
}

export async function readReport(database: Database, choice: ReportChoice, chart: Chart): Promise<LedgerReport> {
  const { book, timeZone, from, to } = await scopeOf(database, choice);
  const previous = periodBefore({ from, to });
  // Read first: a period that is closed between the two reads is then called open, and not the other way round.
  const closings = book ? await loadClosings(database, book) : [];
  const rows = book ? await readReportedDays(database, book, { from: previous.from, to }) : [];
  const during = rows.filter(({ day }) => day !== null && day >= from);
  const data = accountsOf(rows, from).map((row) => ({ ...row, ...lookUp(chart, row.account) }));
  return {
    ...(book ?? { sellerId: null, mode: null, currency: null }),
    from,
    to,
    timeZone,
    closed: closings.some(({ openFrom }) => openFrom > to),
    summary: figuresOf(during),
    previous,
    previousSummary: figuresOf(rows.filter(({ day }) => day !== null && day < from)),
    days: [...groupBy(during, ({ day }) => day!)].map(([day, ofDay]) => ({ day, ...figuresOf(ofDay) })),
    data,
    unmapped: Object.keys(chart).length === 0 ? [] : data.filter(({ code }) => !code).map(({ account }) => account),
  };
}

/** An account is listed when it has an opening balance, or changed on any day of the period. */
export function accountsOf(rows: readonly ReportedDay[], from: string): ReportedAccount[] {
  const accounts = [...groupBy(rows, ({ account }) => account)].flatMap(([account, days]) => {
    const during = days.filter(({ day }) => day !== null && day >= from);
    const opening = sum(days.filter(({ day }) => day === null || day < from).map(({ amount }) => amount));
    if (isZero(opening) && during.length === 0) return [];
    const change = sum(during.map(({ amount }) => amount));
    const adjustment = sum(during.map((day) => day.adjustment));
    return { account, opening, change, closing: sum([opening, change]), ...(!isZero(adjustment) && { adjustment }) };
  });
  return accounts.sort((left, right) => (left.account < right.account ? -1 : 1));
}
