import { Column, Entity, PrimaryColumn, VirtualColumn } from 'typeorm';
import { LocalDays } from '../../platform/values/local-days.js';
import type { Entry } from './entry.js';

@Entity('ledger_entries')
export class EntryRow {
  @PrimaryColumn('bigint') id!: string;
  @Column('timestamptz', { name: 'occurred_at' }) occurredAt!: Date;
  @Column('timestamptz', { name: 'booked_at' }) bookedAt!: Date;
  @Column('uuid', { name: 'event_id', nullable: true }) eventId!: string | null;
  @Column('text') cause!: string;
  @Column('text', { name: 'seller_id' }) sellerId!: string;
  @Column('text') mode!: string;
  @Column('text') currency!: string;
  /** Empty for what a statement shows of no sale, such as a withdrawal. */
  @Column('text', { name: 'payment_id' }) paymentId!: string;
  @Column('text', { nullable: true }) reference!: string | null;
  @Column('text', { nullable: true }) key!: string | null;
  @Column('text', { array: true }) accounts!: string[];
  /** Read as text, since the driver would turn an array of numerics into floats. */
  @VirtualColumn('text', { query: (alias) => `SELECT ${alias}.amounts::text[]` }) exactAmounts!: string[];
}

export function toEntry(row: EntryRow): Entry {
  const { id, eventId, cause, sellerId, mode, currency, paymentId, reference: externalReference } = row;
  const times = { occurredAt: row.occurredAt.toISOString(), bookedAt: row.bookedAt.toISOString() };
  const postings = row.accounts.map((account, index) => ({ account, amount: row.exactAmounts[index]! }));
  const day = LocalDays.of(row).dayOf(row.occurredAt.getTime());
  return {
    id,
    ...times,
    day,
    eventId,
    cause,
    sellerId,
    mode,
    currency,
    paymentId,
    externalReference,
    ...(row.key && { key: row.key }),
    postings,
  };
}
