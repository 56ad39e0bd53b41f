import { type FindOptionsWhere, In, IsNull, Not } from 'typeorm';
import { during } from '../../platform/database/during.js';
import { NOTIFICATION_STATUSES, type NotificationRow, type NotificationStatus } from './notification.entity.js';

export interface NotificationFilter {
  status?: NotificationStatus;
  topic?: string;
  resourceId?: string;
  app?: string;
  /** Included. */
  from?: Date;
  /** Not included. */
  to?: Date;
}

/** The same as a filter on `status`, which is computed, but in terms that an index can serve. */
const HAVING_STATUS: Record<NotificationStatus, FindOptionsWhere<NotificationRow>> = {
  pending: { verdict: IsNull(), workState: 'ready' },
  waiting: { verdict: IsNull(), workState: 'waiting' },
  dead: { verdict: IsNull(), workState: 'dead' },
  // With `status = 'processed'`, PostgreSQL estimates few rows, and sorts the whole inbox.
  processed: { status: Not(In(NOTIFICATION_STATUSES.filter((status) => status !== 'processed'))) },
  ignored: { verdict: 'ignored' },
  rejected: { verdict: 'rejected' },
};

export function matching(filter: NotificationFilter): FindOptionsWhere<NotificationRow> {
  const { status, topic, resourceId, app } = filter;
  return { topic, resourceId, app, receivedAt: during(filter), ...(status && HAVING_STATUS[status]) };
}
