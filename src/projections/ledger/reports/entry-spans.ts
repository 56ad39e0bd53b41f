import type { Queryable } from '../../../platform/database/database.js';
import { addDays } from '../../../platform/values/days.js';
import { groupBy } from '../../../platform/values/group-by.js';
import { LocalDays } from '../../../platform/values/local-days.js';
import type { Book } from '../entries.js';
import { ENTRY_COLUMNS } from '../entry-sql.js';
import { type EntryRow, toEntry } from '../entry.entity.js';
import type { Entry } from '../entry.js';
import { type Closing, loadClosings, reportedDay } from './closings.js';
import type { Period } from './period.js';

export interface DatedEntry extends Entry {
  /** The day that reports it. That is a later day when it was booked after its month was closed. */
  reportedDay: string;
  /** Its line's position in that day's statement. Null when it comes from no line. */
  linePosition: number | null;
}

/** The entries that happened from `from` until before `to`, with an id above `afterId` and up to `lastId`. */
interface Span {
  from: Date | '-infinity';
  to: Date | 'infinity';
  afterId: string;
  lastId: string;
  /** Adjustments can be of any age, so they are found by their ids. */
  order: 'id' | 'occurred_at, id';
}

/** With `accounts`, only the entries that post to one of them. */
export type SpanFilter = Partial<Book> & { accounts?: readonly string[] };

/** `place` is the entry's time as text, since a Date would lose its microseconds. */
interface Position {
  id: string;
  place: Date | string;
}

const BATCH = 500;

const LAST_ID = 'SELECT coalesce(max(id), 0)::text AS id FROM recibo.ledger_entries';
const POSITION = `
  SELECT id, to_json(occurred_at) AS place, occurred_at AS "occurredAt" FROM recibo.ledger_entries WHERE id = $1`;

const CHOSEN = `
  recibo.ledger_entries
  WHERE ($1::text IS NULL OR seller_id = $1) AND ($2::text IS NULL OR mode = $2) AND ($3::text IS NULL OR currency = $3)
    AND ($4::text[] IS NULL OR accounts && $4) AND occurred_at < $5 AND id > $6 AND id <= $7 AND (occurred_at, id) > ($8, $9)`;

const COUNT_POSTINGS = `
  SELECT count(*)::int FROM (
    SELECT FROM (SELECT unnest(accounts) AS account FROM ${CHOSEN}) postings
    WHERE NOT $10 OR $4 IS NULL OR account = ANY ($4) LIMIT $11) counted`;

/** A fixed choice of entries, in order. It holds no connection between batches, so a slow reader costs nothing. */
export class EntrySpans {
  private readonly closingsByBook: Map<string, Closing[]>;

  private constructor(
    private readonly database: Queryable,
    private readonly filter: SpanFilter,
    private readonly spans: readonly Span[],
    closings: readonly Closing[],
  ) {
    this.closingsByBook = groupBy(closings, keyOf);
  }

  /** The entries that exist now and happened in these times, in the order they happened. */
  static async between(database: Queryable, filter: SpanFilter, from?: Date, to?: Date): Promise<EntrySpans> {
    const closings = await loadClosings(database, filter);
    const ids = { afterId: '0', lastId: await readLastEntryId(database) };
    const span: Span = { from: from ?? '-infinity', to: to ?? 'infinity', ...ids, order: 'occurred_at, id' };
    return new EntrySpans(database, filter, [span], closings);
  }

  /** The entries that one book reports in a period. Each month that follows a closing starts with its adjustments. */
  static async reported(database: Queryable, filter: SpanFilter & Book, period: Period): Promise<EntrySpans> {
    const closings = await loadClosings(database, filter);
    const lastIds = [...closings.map(({ lastEntryId }) => lastEntryId), await readLastEntryId(database)];
    const startOf = (day: string): Date => new Date(LocalDays.of(filter).startOf(day));
    const [start, end] = [startOf(period.from), startOf(addDays(period.to, 1))];
    const spans = lastIds.flatMap((lastId, index): Span[] => {
      const [previous, next] = [closings[index - 1], closings[index]];
      const opensAt = previous && startOf(previous.openFrom);
      const from = opensAt && opensAt > start ? opensAt : start;
      const to = next && startOf(next.openFrom) < end ? startOf(next.openFrom) : end;
      if (from >= to) return [];
      const inTime: Span = { from, to, afterId: '0', lastId, order: 'occurred_at, id' };
      if (!opensAt || opensAt < start) return [inTime];
      return [{ from: '-infinity', to: opensAt, afterId: previous.lastEntryId, lastId, order: 'id' }, inTime];
    });
    return new EntrySpans(database, filter, spans, closings);
  }

  /** With `afterId`, it starts after that entry, and yields nothing when that entry is in none of the spans. */
  async *batches(size = BATCH, afterId?: string): AsyncGenerator<DatedEntry[]> {
    type Row = EntryRow & Position & Pick<DatedEntry, 'linePosition'>;
    let [after] = afterId ? await this.database.query<Position & { occurredAt: Date }>(POSITION, [afterId]) : [];
    const first = afterId ? this.spans.findIndex((span) => after && isIn(span, after)) : 0;
    for (const span of first === -1 ? [] : this.spans.slice(first)) {
      const sql = `
        SELECT ${ENTRY_COLUMNS}, nullif(statement_line, 0) AS "linePosition", to_json(occurred_at) AS place
        FROM ${CHOSEN} ORDER BY ${span.order} LIMIT ${size}`;
      do {
        const rows = await this.database.query<Row>(sql, this.parametersOf(span, after));
        if (rows.length > 0) yield rows.map((row) => this.dated(row));
        after = rows[size - 1];
      } while (after);
    }
  }

  /** It stops counting at `enough`. */
  async countPostings(enough: number, { onlyChosen }: { onlyChosen: boolean }): Promise<number> {
    let count = 0;
    for (const span of this.spans) {
      const parameters = [...this.parametersOf(span), onlyChosen, enough - count];
      count += (await this.database.query<{ count: number }>(COUNT_POSTINGS, parameters))[0]!.count;
    }
    return count;
  }

  private parametersOf({ from, to, afterId, lastId, order }: Span, after?: Position): unknown[] {
    const { sellerId, mode, currency, accounts } = this.filter;
    const start =
      order === 'id'
        ? [after?.id ?? afterId, lastId, from, '0']
        : [afterId, lastId, after?.place ?? from, after?.id ?? '0'];
    return [sellerId, mode, currency, accounts, to, ...start];
  }

  private dated(row: EntryRow & Pick<DatedEntry, 'linePosition'>): DatedEntry {
    const entry = toEntry(row);
    const closings = this.closingsByBook.get(keyOf(row)) ?? [];
    return { ...entry, reportedDay: reportedDay(entry.id, entry.day, closings), linePosition: row.linePosition };
  }
}

function isIn({ from, to, afterId, lastId }: Span, { id, occurredAt }: { id: string; occurredAt: Date }): boolean {
  const isInTime = (from === '-infinity' || occurredAt >= from) && (to === 'infinity' || occurredAt < to);
  return isInTime && BigInt(id) > BigInt(afterId) && BigInt(id) <= BigInt(lastId);
}

export async function readLastEntryId(database: Queryable): Promise<string> {
  return (await database.query<{ id: string }>(LAST_ID))[0]!.id;
}

function keyOf({ sellerId, mode, currency }: Book): string {
  return `${sellerId}/${mode}/${currency}`;
}
