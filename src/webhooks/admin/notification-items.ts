import type { NotificationRow } from './notification.entity.js';

type SummaryField = 'id' | 'app' | 'topic' | 'resourceId' | 'sellerId' | 'action' | 'status' | 'reason' | 'recovery';
export interface NotificationSummary extends Pick<NotificationRow, SummaryField> {
  receivedAt: string;
}

/** Without the requests, whose bodies could make a page a quarter of a gigabyte. */
export const SUMMARY_COLUMNS: Record<keyof NotificationSummary, true> = {
  id: true,
  receivedAt: true,
  app: true,
  topic: true,
  resourceId: true,
  sellerId: true,
  action: true,
  status: true,
  reason: true,
  recovery: true,
};

export function toSummary(row: NotificationRow): NotificationSummary {
  const { id, app, topic, resourceId, sellerId, action, status, reason, recovery } = row;
  return {
    id,
    receivedAt: row.receivedAt.toISOString(),
    app,
    topic,
    resourceId,
    sellerId,
    action,
    status,
    reason,
    recovery,
  };
}
