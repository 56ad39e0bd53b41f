import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { JsonObject } from '../platform/values/json.js';
import type { ResponseColumns } from './storage/packed-response.js';

/** A resource without its response. */
export type ResourceHead = Omit<ResourceRow, keyof ResponseColumns>;

@Entity('resources')
export class ResourceRow {
  @PrimaryColumn('text') id!: string;
  @PrimaryColumn('text') kind!: string;
  @PrimaryColumn('text', { name: 'seller_id' }) sellerId!: string;
  @Column('bigint') position!: string;
  @Column('text') app!: string;
  @Column('text') mode!: 'live' | 'test';
  @Column('integer') revision!: number;
  @Column('text', { nullable: true }) reference!: string | null;
  @Column('timestamptz', { name: 'synced_at' }) syncedAt!: Date;
  @Column('jsonb') state!: object;
  /** Mercado Pago's own response, without its secrets. Read it with `responseOf`. */
  @Column('jsonb', { nullable: true }) answer!: JsonObject | null;
  @Column('bytea', { name: 'packed_answer', nullable: true }) packedAnswer!: Buffer | null;
}
