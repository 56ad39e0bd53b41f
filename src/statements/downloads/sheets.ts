import type { Queryable } from '../../platform/database/database.js';
import type { Sheet } from '../../platform/files/sheet.js';
import type { Page } from '../../platform/http/paging.js';
import { type Discrepancy, type DiscrepancyFilter, listDiscrepancies } from '../matching/discrepancy-queries.js';
import { listLines, type StatementLine } from '../statement-queries.js';
import type { Statement } from '../statement.js';

type LineRow = StatementLine & Pick<Statement, 'currency'>;
type DiscrepancyRow = Discrepancy & { note?: string; explainedAt?: string };

const BATCH = 1000;

export function sheetOfLines(
  database: Queryable,
  { id, currency, lines }: Statement,
  filter: { account?: string; paymentId?: string },
): Sheet<LineRow> {
  return {
    name: 'Lines',
    columns: {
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
    },
    batches: readPages(
      (cursor) => listLines(database, id, { ...filter, cursor, limit: BATCH }),
      (line) => ({ ...line, currency }),
    ),
    // A filter only lowers it, and a statement has fewer lines than a sheet holds.
    countRows: async () => lines,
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
    async countRows(enough) {
      let count = 0;
      for await (const batch of read()) if ((count += batch.length) >= enough) break;
      return count;
    },
  };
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
