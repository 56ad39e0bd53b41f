import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { EventEnvelope, Origin } from './recibo-event.js';

@Entity('events')
export class EventRow {
  @PrimaryColumn('bigint') position!: string;
  @Column('uuid') id!: string;
  @Column('text') type!: string;
  @Column('integer') version!: number;
  @Column('timestamptz', { name: 'occurred_at' }) occurredAt!: Date;
  @Column('timestamptz', { name: 'recorded_at' }) recordedAt!: Date;
  @Column('text') app!: string;
  @Column('text', { name: 'seller_id' }) sellerId!: string;
  @Column('text') mode!: 'live' | 'test';
  @Column('text') kind!: string;
  @Column('text', { name: 'resource_id' }) resourceId!: string;
  @Column('text') origin!: Origin;
  @Column('boolean') historical!: boolean;
  @Column('jsonb') data!: object;
}

export function toEnvelope(row: EventRow): EventEnvelope {
  const { id, type, version, app, sellerId, mode, origin, historical, data } = row;
  const times = { occurredAt: row.occurredAt.toISOString(), recordedAt: row.recordedAt.toISOString() };
  const resource = { kind: row.kind, id: row.resourceId };
  return { id, type, version, ...times, app, sellerId, mode, resource, origin, historical, data };
}
