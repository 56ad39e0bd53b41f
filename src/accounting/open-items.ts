import type { Database } from '../platform/database/database.js';
import { withoutJit } from '../platform/database/without-jit.js';
import { addDays, today } from '../platform/values/days.js';
import { LocalDays } from '../platform/values/local-days.js';
import type { Amount } from '../platform/values/money.js';
import { type Book, daysOfMonth, readBalances, SUSPENSE } from '../projections/ledger/index.js';
import { openInStatements } from '../statements/index.js';

/** Something that a bookkeeper should know before closing a month. */
export interface OpenItem {
  kind:
    | 'not_ended'
    | 'discrepancies'
    | 'unchecked_sales'
    | 'suspense'
    | 'unknown_statement_lines'
    | 'statement_gap'
    | 'no_statement';
  count: number;
  amount: Amount | null;
  /** Whether it stops the closing. `force` passes all but `not_ended`. */
  blocks: boolean;
  message: string;
}

const BLOCKING: readonly OpenItem['kind'][] = ['not_ended', 'discrepancies', 'unchecked_sales'];

/** It covers the earlier months too, since closing a month closes them. */
export async function openItemsOf(database: Database, book: Book, month: string): Promise<OpenItem[]> {
  const days = LocalDays.of(book);
  const { to } = daysOfMonth(month);
  const items: OpenItem[] = [];
  const add = (kind: OpenItem['kind'], message: string, { count = 1, amount = null }: Partial<OpenItem> = {}): void => {
    if (count > 0) items.push({ kind, count, amount, blocks: BLOCKING.includes(kind), message });
  };
  if (today(days.timeZone) <= to) add('not_ended', `${month} has not ended in ${days.timeZone}.`);

  const at = new Date(days.startOf(addDays(to, 1)) - 1);
  const balances = await readBalances(database, { sellerId: book.sellerId, mode: book.mode, account: SUSPENSE, at });
  const amount = balances.find(({ currency }) => currency === book.currency)?.balance;
  if (amount) add('suspense', `${amount} ${book.currency} is in suspense.`, { amount });

  const statements = await withoutJit(database, (tx) => openInStatements(tx, book, to));
  if ((statements?.lastDay ?? '') < to)
    add('no_statement', `No statement reaches ${to}, so some sales are not compared.`);
  if (!statements) return items;
  const { alarms, unchecked, unknownLines, gaps } = statements;
  add('discrepancies', `Sales with an alarm: ${alarms.count}. See GET discrepancies?alarm=true.`, alarms);
  add('unchecked_sales', `Unchecked sales, which are still being fetched or matched: ${unchecked.count}.`, unchecked);
  add('unknown_statement_lines', `Statement lines with no known label: ${unknownLines.count}.`, unknownLines);
  add('statement_gap', `Days between statements that no file covers: ${gaps.count}.`, gaps);
  return items;
}
