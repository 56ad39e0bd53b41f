import type { Database } from '../../platform/database/database.js';
import { withoutJit } from '../../platform/database/without-jit.js';
import { type Amount, sum, ZERO } from '../../platform/values/money.js';
import { chooseBook } from './choose-book.js';
import { isEntryOfAccount, isSumOfAccount, pageOfEntries, pageStart } from './entry-sql.js';
import type { EntryFilter } from './find-entries.js';

export interface AccountPosting {
  entryId: string;
  occurredAt: string;
  paymentId: string;
  externalReference: string | null;
  cause: string;
  amount: Amount;
  balance: Amount;
}

export interface AccountPostings {
  /** The balance before this page's first line. */
  opening: Amount;
  data: AccountPosting[];
  next: string | null;
}

export interface AccountPostingsRequest extends EntryFilter {
  account: string;
  cursor?: string;
  limit: number;
}

const ACCOUNT = { sellerId: '$1', mode: '$2', currency: '$3', account: '$4' };
const PAGE = { ...ACCOUNT, from: '$5', to: '$6', afterId: '$7', limit: '$8' };

const START = pageStart(PAGE);
const START_HOUR = `date_trunc('hour', ${START.time}, 'UTC')`;
const AMOUNT = `amounts[array_position(accounts, ${PAGE.account})]`;

/** One query, so that the opening balance and the lines come from the same snapshot. */
const OPENING_AND_LINES = `
  SELECT (
    SELECT coalesce(sum(amount), 0.00)::text FROM (
      SELECT amount FROM recibo.ledger_hours WHERE ${isSumOfAccount(PAGE)} AND hour < ${START_HOUR}
      UNION ALL SELECT amount FROM recibo.ledger_movements WHERE ${isSumOfAccount(PAGE)} AND hour < ${START_HOUR}
      UNION ALL SELECT ${AMOUNT} FROM recibo.ledger_entries
      WHERE ${isEntryOfAccount(PAGE)} AND occurred_at BETWEEN ${START_HOUR} AND ${START.time}
        AND (occurred_at < ${START.time} OR id <= ${START.id})) earlier
  ) AS opening, (
    SELECT coalesce(json_agg(json_build_object(
      'entryId', id::text, 'occurredAt', occurred_at, 'paymentId', payment_id, 'externalReference', reference,
      'cause', cause, 'amount', (${AMOUNT})::text) ORDER BY occurred_at, id), '[]')
    FROM (${pageOfEntries(PAGE)}) page
  ) AS lines`;

/** One account of one book, in the order its postings happened. The book need not be named when only one fits. */
export async function readAccountPostings(
  database: Database,
  request: AccountPostingsRequest,
): Promise<AccountPostings> {
  const { account, from = '-infinity', to = 'infinity', cursor, limit } = request;
  const book = await chooseBook(database, request, account);
  if (!book) return { opening: ZERO, data: [], next: null };

  type Row = { opening: Amount; lines: Omit<AccountPosting, 'balance'>[] };
  const parameters = [book.sellerId, book.mode, book.currency, account, from, to, cursor, limit + 1];
  const { opening, lines } = (await withoutJit(database, (tx) => tx.query<Row>(OPENING_AND_LINES, parameters)))[0]!;
  let balance = opening;
  const data = lines.slice(0, limit).map((line) => {
    balance = sum([balance, line.amount]);
    return { ...line, occurredAt: new Date(line.occurredAt).toISOString(), balance };
  });
  return { opening, data, next: lines.length > limit ? data.at(-1)!.entryId : null };
}
