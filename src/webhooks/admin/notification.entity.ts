import { ViewColumn, ViewEntity } from 'typeorm';

export const NOTIFICATION_STATUSES = ['pending', 'waiting', 'processed', 'ignored', 'dead', 'rejected'] as const;
export type NotificationStatus = (typeof NOTIFICATION_STATUSES)[number];

/** The status of the fetch of the resource that a refused notification names. */
export type Recovery = 'pending' | 'waiting' | 'dead' | 'recovered' | 'not_found' | 'unrecoverable';

@ViewEntity('notification_statuses', { synchronize: false })
export class NotificationRow {
  @ViewColumn() id!: string;
  @ViewColumn({ name: 'received_at' }) receivedAt!: Date;
  @ViewColumn() app!: string | null;
  @ViewColumn() topic!: string | null;
  @ViewColumn({ name: 'resource_id' }) resourceId!: string | null;
  @ViewColumn({ name: 'seller_id' }) sellerId!: string | null;
  @ViewColumn() action!: string | null;
  @ViewColumn() status!: NotificationStatus;
  @ViewColumn() reason!: string | null;
  @ViewColumn() recovery!: Recovery | null;
  @ViewColumn() verdict!: string | null;
  @ViewColumn({ name: 'work_id' }) workId!: string | null;
  @ViewColumn({ name: 'work_state' }) workState!: string | null;
  @ViewColumn() attempts!: number | null;
  @ViewColumn() method!: string;
  @ViewColumn() query!: string;
  @ViewColumn() headers!: Record<string, string>;
  @ViewColumn() body!: Buffer;
}
