import { MoreThan } from 'typeorm';
import type { Database } from '../../platform/database/database.js';
import { during } from '../../platform/database/during.js';
import { withoutJit } from '../../platform/database/without-jit.js';
import { ENTRY_COLUMNS, pageOfEntries } from './entry-sql.js';
import { EntryRow, toEntry } from './entry.entity.js';
import type { Entry } from './entry.js';

export interface EntryFilter {
  sellerId?: string;
  mode?: string;
  currency?: string;
  account?: string;
  /** Included. */
  from?: Date;
  /** Not included. */
  to?: Date;
}

const PAGE = {
  sellerId: '$1',
  mode: '$2',
  currency: '$3',
  account: '$4',
  from: '$5',
  to: '$6',
  afterId: '$7',
  limit: '$8',
};

const ENTRIES_BY_TIME = `SELECT ${ENTRY_COLUMNS} FROM (${pageOfEntries(PAGE)}) page ORDER BY occurred_at, id`;

/**
 * The entries of the whole ledger, or of one payment, come in the order they were booked. Those of a book or a period
 * come in the order they happened.
 */
export async function findEntries(
  database: Database,
  filter: EntryFilter & { paymentId?: string },
  afterId: string | undefined,
  limit: number,
): Promise<Entry[]> {
  const { paymentId, sellerId, mode, currency, account, from, to } = filter;
  if (paymentId === undefined && (sellerId ?? mode ?? from ?? to)) {
    const parameters = [sellerId, mode, currency, account, from ?? '-infinity', to ?? 'infinity', afterId, limit];
    const rows = await withoutJit(database, (tx) => tx.query<EntryRow>(ENTRIES_BY_TIME, parameters));
    return rows.map(toEntry);
  }
  const where = { id: MoreThan(afterId ?? '0'), paymentId, sellerId, mode, currency, occurredAt: during(filter) };
  return (await database.find(EntryRow, { where, order: { id: 'ASC' }, take: limit })).map(toEntry);
}
