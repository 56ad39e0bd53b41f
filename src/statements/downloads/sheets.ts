import type { Queryable } from '../../platform/database/database.js';
import type { Sheet } from '../../platform/files/sheet.js';
import type { Page } from '../../platform/http/paging.js';
import { type BookLine, type LineFilter, searchLines } from '../lines/search-lines.js';
import { type Discrepancy, type DiscrepancyFilter, listDiscrepancies } from '../matching/discrepancy-queries.js';
import { listLines, type StatementLine } from '../statement-queries.js';
import type { Statement } from '../statement.js';

type LineRow = StatementLine & Pick<Statement, 'currency'>;
type DiscrepancyRow = Discrepancy & { note?: string; explainedAt?: string };

const BATCH = 1000;

const LINE_COLUMNS = {
  statementId: 'text',
  row: 'text',
  day: 'text',
  description: 'text',
  referenceId: 'text',
  paymentId: 'text',
  account: 'text',
  counted: 'text',
  currency: 'text',
  amount: 'amount',
  balance: 'amount',
} as const;

export function sheetOfLines(
  database: Queryable,
  { id, currency, lines }: Statement,
  filter: { account?: string; paymentId?: string },
): Sheet<LineRow> {
  return {
    name: 'Lines',
    columns: LINE_COLUMNS,
    batches: readPages(
      (cursor) => listLines(database, id, { ...filter, cursor, limit: BATCH }),
      (line) => ({ ...line, currency }),
    ),
    // A filter only lowers it, and a statement has fewer lines than a sheet holds.
    countRows: async () => lines,
  };
}

export function sheetOfSearch(database: Queryable, filter: LineFilter): Sheet<BookLine> {
  const read = (): AsyncIterable<BookLine[]> =>
    readPages(
      (cursor) => searchLines(database, { ...filter, cursor, limit: BATCH }),
      (line) => line,
    );
  return {
    name: 'Lines',
    columns: { sellerId: 'text', mode: 'text', ...LINE_COLUMNS },
    batches: read(),
    countRows: (enough) => countRows(read(), enough),
  };
}

export function sheetOfDiscrepancies(database: Queryable, filter: DiscrepancyFilter): Sheet<DiscrepancyRow> {
  const read = (): AsyncIterable<DiscrepancyRow[]> =>
    readPages(
      (cursor) => listDiscrepancies(database, { ...filter, cursor, limit: BATCH }),
      (found) => ({ ...found, note: found.explanation?.note, explainedAt: found.explanation?.at }),
    );
  return {
    name: 'Discrepancies',
    columns: {
      sellerId: 'text',
      mode: 'text',
      currency: 'text',
      paymentId: 'text',
      status: 'text',
      alarm: 'text',
      onStatement: 'amount',
      inLedger: 'amount',
      difference: 'amount',
      note: 'text',
      explainedAt: 'text',
    },
    batches: read(),
    countRows: (enough) => countRows(read(), enough),
  };
}

async function countRows(batches: AsyncIterable<unknown[]>, enough: number): Promise<number> {
  let count = 0;
  for await (const batch of batches) if ((count += batch.length) >= enough) break;
  return count;
}

async function* readPages<Item, Row>(
  list: (cursor?: string) => Promise<Page<Item>>,
  toRow: (item: Item) => Row,
): AsyncIterable<Row[]> {
  for (let page = await list(); ; page = await list(page.next)) {
    yield page.data.map(toRow);
    if (page.next === null) return;
  }
}
