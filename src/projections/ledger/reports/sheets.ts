import type { Database } from '../../../platform/database/database.js';
import { type Sheet, sheetOf } from '../../../platform/files/sheet.js';
import { groupBy } from '../../../platform/values/group-by.js';
import { type Amount, compare, isZero, negate, sum, ZERO } from '../../../platform/values/money.js';
import { type Chart, lookUp } from '../chart.js';
import { POSTING_COLUMNS, type PostingRow, postingsOf } from '../export.js';
import type { LedgerReport, ReportedAccount, ReportScope } from './report.js';
import { readReportedDays } from './reported-days.js';
import type { Selection } from './reported-entries.js';

interface JournalRow {
  day: string;
  accountCode?: string;
  accountName: string;
  debit: Amount;
  credit: Amount;
  currency: string;
  /** Recibo's accounts that it sums. */
  accounts: string;
  mapped: boolean;
}

export function sheetOfAccounts({
  data,
  currency,
}: LedgerReport): Sheet<ReportedAccount & { currency: string | null }> {
  const amounts = { opening: 'amount', change: 'amount', closing: 'amount', adjustment: 'amount' } as const;
  const rows = data.map((row) => ({ adjustment: ZERO, ...row, currency }));
  return sheetOf('Report', { account: 'text', code: 'text', name: 'text', currency: 'text', ...amounts }, rows);
}

/** Only the postings to the chosen accounts, with their running balance. */
export function sheetOfPostings(selection: Selection, chart: Chart): Sheet<PostingRow & { balance: Amount }> {
  const { entries, opening } = selection;
  async function* batches(): AsyncIterable<(PostingRow & { balance: Amount })[]> {
    let balance = opening;
    for await (const batch of entries?.batches() ?? []) {
      const chosen = postingsOf(batch, chart).filter(({ account }) => selection.isChosen(account));
      yield chosen.map((posting) => ({ ...posting, balance: (balance = sum([balance, posting.amount])) }));
    }
  }
  return {
    name: 'Postings',
    columns: { ...POSTING_COLUMNS, balance: 'amount' },
    batches: batches(),
    countRows: async (enough) => (await entries?.countPostings(enough, { onlyChosen: true })) ?? 0,
  };
}

/** One row for each day and team's account, so each day balances. An account with no mapping keeps its own name. */
export async function sheetOfJournal(database: Database, scope: ReportScope, chart: Chart): Promise<Sheet<JournalRow>> {
  const { book } = scope;
  const days = book ? await readReportedDays(database, book, scope) : [];
  const mapped = days.filter(({ day }) => day !== null).map((row) => ({ ...row, own: lookUp(chart, row.account) }));
  const groups = groupBy(mapped, ({ day, own, account }) => JSON.stringify([day, own?.code, own ? '' : account]));
  const rows = [...groups.values()].flatMap((group): JournalRow[] => {
    const { day, own, account } = group[0]!;
    const amount = sum(group.map((row) => row.amount));
    if (isZero(amount)) return [];
    const sides = compare(amount, ZERO) > 0 ? { debit: amount, credit: ZERO } : { debit: ZERO, credit: negate(amount) };
    const names = { accountCode: own?.code, accountName: own?.name ?? account, mapped: own !== undefined };
    return [
      { day: day!, ...names, ...sides, currency: book!.currency, accounts: group.map((row) => row.account).join(' ') },
    ];
  });
  const columns = { day: 'text', accountCode: 'text', accountName: 'text', debit: 'amount', credit: 'amount' } as const;
  return sheetOf('Journal', { ...columns, currency: 'text', accounts: 'text', mapped: 'text' }, rows);
}
