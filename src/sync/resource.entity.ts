import { Column, Entity, PrimaryColumn } from 'typeorm';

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
  /** Mercado Pago's own answer, less its secrets. */
  @Column('jsonb') answer!: object;
}
