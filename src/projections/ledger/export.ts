import { BadRequestException } from '@nestjs/common';
import type { Database } from '../../platform/database/database.js';
import type { CsvDialect } from '../../platform/files/csv.js';
import { writeSheet, writeText } from '../../platform/files/sheet.js';
import { type Chart, lookUp } from './chart.js';
import type { EntryFilter } from './find-entries.js';
import { JOURNAL_HEADER, journalTransaction } from './hledger.js';
import { type DatedEntry, EntrySpans } from './reports/entry-spans.js';
import { scopeOf } from './reports/report.js';

export const EXPORT_FORMATS = ['csv', 'xlsx', 'hledger'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** With `account`, it has the whole of each entry that posts to that account. */
export interface ExportOptions extends EntryFilter {
  format: ExportFormat;
  /** For CSV. `semicolon` also has decimal commas. */
  dialect?: CsvDialect;
  /** In place of `from` and `to`: what one book reports for a month, or for a range of the seller's days. */
  month?: string;
  fromDay?: string;
  toDay?: string;
}

export type PostingRow = DatedEntry &
  DatedEntry['postings'][number] & { entryId: string; accountCode?: string; accountName?: string };

export const POSTING_COLUMNS = {
  entryId: 'text',
  occurredAt: 'text',
  bookedAt: 'text',
  sellerId: 'text',
  mode: 'text',
  currency: 'text',
  paymentId: 'text',
  externalReference: 'text',
  cause: 'text',
  account: 'text',
  amount: 'amount',
  day: 'text',
  reportedDay: 'text',
  accountCode: 'text',
  accountName: 'text',
} as const;

const SEVERAL_BOOKS = `
  SELECT count(*) > 1 AS "severalBooks" FROM (
    SELECT seller_id, mode FROM recibo.ledger_totals UNION SELECT seller_id, mode FROM recibo.ledger_movements) books
  WHERE ($1::text IS NULL OR seller_id = $1) AND ($2::text IS NULL OR mode = $2)`;

/** Exports the entries that were booked before the export began, one batch at a time. */
export async function* exportLedger(
  database: Database,
  options: ExportOptions,
  chart: Chart,
): AsyncIterable<string | Buffer> {
  const { format, dialect, sellerId, mode } = options;
  const entries = await entriesToExport(database, options);
  async function* batches<Row>(toRows: (batch: DatedEntry[]) => Row[]): AsyncIterable<Row[]> {
    for await (const batch of entries?.batches() ?? []) yield toRows(batch);
  }
  if (format === 'hledger') {
    const { severalBooks } = (await database.query<{ severalBooks: boolean }>(SEVERAL_BOOKS, [sellerId, mode]))[0]!;
    // An export by time dates each entry on the day that it happened, even if a later month reports it.
    const all = batches((batch) =>
      isOfReport(options) ? batch : batch.map((entry) => ({ ...entry, reportedDay: entry.day })),
    );
    yield* writeText(JOURNAL_HEADER, all, (entry) => journalTransaction(entry, severalBooks, chart));
    return;
  }
  const sheet = {
    name: 'Ledger',
    columns: POSTING_COLUMNS,
    batches: batches((batch) => postingsOf(batch, chart)),
    countRows: async (enough: number) => (await entries?.countPostings(enough, { onlyChosen: false })) ?? 0,
  };
  yield* writeSheet(sheet, { format, dialect });
}

/** Returns nothing for a month or a range of days if no book fits. */
export async function entriesToExport(database: Database, options: ExportOptions): Promise<EntrySpans | undefined> {
  const { sellerId, mode, currency, account, from, to, month, fromDay, toDay } = options;
  const accounts = account === undefined ? undefined : [account];
  if (!isOfReport(options)) return EntrySpans.between(database, { sellerId, mode, currency, accounts }, from, to);
  if (from ?? to) throw new BadRequestException("Give times in from and to, or the seller's month or days, not both");
  const scope = await scopeOf(database, { sellerId, mode, currency, month, from: fromDay, to: toDay });
  return scope.book && EntrySpans.reported(database, { ...scope.book, accounts }, scope);
}

function isOfReport({ month, fromDay, toDay }: ExportOptions): boolean {
  return (month ?? fromDay ?? toDay) !== undefined;
}

export function postingsOf(entries: readonly DatedEntry[], chart: Chart): PostingRow[] {
  return entries.flatMap((entry) =>
    entry.postings.map((posting) => {
      const own = lookUp(chart, posting.account);
      return { ...entry, ...posting, entryId: entry.id, accountCode: own?.code, accountName: own?.name };
    }),
  );
}
