import { BadRequestException } from '@nestjs/common';
import type { Database } from '../../../platform/database/database.js';
import { type Amount, compare, sum } from '../../../platform/values/money.js';
import type { Book } from '../entries.js';
import type { Entry } from '../entry.js';
import { type DatedEntry, EntrySpans } from './entry-spans.js';
import { type Figure, isPartOf } from './figures.js';
import { accountsOf, type ReportChoice, type ReportScope, scopeOf } from './report.js';
import { readReportedDays } from './reported-days.js';

/** An entry as a report lists it. */
export interface ReportedEntry extends Entry {
  /** The day that reports it. That is a later day when it was booked after its month was closed. */
  reportedDay: string;
  /** The sum of its postings to the chosen accounts. Debits are positive. */
  amount: Amount;
  /** The balance of the chosen accounts after it. */
  balance: Amount;
  /** The statement's line that it comes from. The description is null once that line is withdrawn. */
  line: { day: string; position: number; description: string | null } | null;
}

/** The balances are those of the chosen accounts together, over the whole period. */
export interface ReportedEntries {
  from: string;
  to: string;
  timeZone: string;
  opening: Amount;
  change: Amount;
  closing: Amount;
  data: ReportedEntry[];
  next: string | null;
}

export interface AccountChoice extends ReportChoice {
  account?: string;
  figure?: Figure;
}

export interface Selection extends ReportScope, Pick<ReportedEntries, 'opening' | 'change' | 'closing'> {
  /** Missing when no book fits. */
  entries?: EntrySpans;
  isChosen: (account: string) => boolean;
}

/** The last entry's id and the balance after it, so that no page adds up the pages before it. */
export const ENTRY_CURSOR = /^(\d{1,18})_(-?\d{1,40}\.\d{1,40})$/;

const ACCOUNTS = `
  SELECT account FROM recibo.ledger_totals WHERE (seller_id, mode, currency) = ($1, $2, $3)
  UNION SELECT account FROM recibo.ledger_movements WHERE (seller_id, mode, currency) = ($1, $2, $3)`;

const LINES = `
  SELECT id, description, amount::text FROM jsonb_to_recordset($4) AS wanted (id text, day date, "linePosition" int), LATERAL (
    SELECT description, amount FROM recibo.booked_lines
    WHERE (seller_id, mode, currency, day, position) = ($1, $2, $3, wanted.day, "linePosition") OFFSET 0) line`;

/** The entries behind an account or a figure of a report, or behind all of it. */
export async function selectEntries(database: Database, choice: AccountChoice): Promise<Selection> {
  const { account: named, figure } = choice;
  if (named !== undefined && figure) throw new BadRequestException('Give an account or a figure, not both');
  const isChosen = (account: string): boolean => (figure ? isPartOf(figure, account) : (named ?? account) === account);
  const scope = await scopeOf(database, choice);
  const { book } = scope;
  const days = book ? await readReportedDays(database, book, scope) : [];
  const chosen = accountsOf(days, scope.from).filter(({ account }) => isChosen(account));
  const total = (field: 'opening' | 'change' | 'closing'): Amount => sum(chosen.map((row) => row[field]));
  const selection = {
    ...scope,
    opening: total('opening'),
    change: total('change'),
    closing: total('closing'),
    isChosen,
  };
  if (!book) return selection;
  const known = await database.query<{ account: string }>(ACCOUNTS, [book.sellerId, book.mode, book.currency]);
  const accounts = (named ?? figure) ? known.map(({ account }) => account).filter(isChosen) : undefined;
  return { ...selection, entries: await EntrySpans.reported(database, { ...book, accounts }, scope) };
}

export async function readReportedEntries(
  database: Database,
  { cursor, limit, ...choice }: AccountChoice & { cursor?: string; limit: number },
): Promise<ReportedEntries> {
  const { book, entries, isChosen, ...totals } = await selectEntries(database, choice);
  if (!book || !entries) return { ...totals, data: [], next: null };
  const [, afterId, carried] = ENTRY_CURSOR.exec(cursor ?? '') ?? [];
  const found: DatedEntry[] = [];
  for await (const batch of entries.batches(limit + 1, afterId)) if (found.push(...batch) > limit) break;
  const page = found.slice(0, limit);
  const descriptions = await describeLines(database, book, page);
  let balance = carried ?? totals.opening;
  const data = page.map(({ linePosition: position, ...entry }): ReportedEntry => {
    const amount = sum(entry.postings.filter(({ account }) => isChosen(account)).map((posting) => posting.amount));
    balance = sum([balance, amount]);
    const line =
      position === null ? null : { day: entry.day, position, description: descriptions.get(entry.id) ?? null };
    return { ...entry, amount, balance, line };
  });
  return { ...totals, data, next: found.length > limit ? `${data.at(-1)!.id}_${balance}` : null };
}

/** Another file's line can take a withdrawn line's position, so the amount must agree too. */
async function describeLines(
  database: Database,
  book: Book,
  page: readonly DatedEntry[],
): Promise<Map<string, string>> {
  const wanted = new Map(page.filter(({ linePosition }) => linePosition !== null).map((entry) => [entry.id, entry]));
  if (wanted.size === 0) return new Map();
  const parameters = [book.sellerId, book.mode, book.currency, JSON.stringify([...wanted.values()])];
  const lines = await database.query<{ id: string; description: string; amount: Amount }>(LINES, parameters);
  const agreeing = lines.filter(({ id, amount }) => {
    const { cause, postings } = wanted.get(id)!;
    const moved = postings.find(({ account }) => account === 'assets:available');
    return moved ? compare(moved.amount, amount) === 0 : cause !== 'statement.reversal';
  });
  return new Map(agreeing.map(({ id, description }) => [id, description]));
}
