// The events that the versions of an order, a subscription or an invoice call for, from docs/events.md.
import type { Fields } from '../../../src/testing/simulator/index.js';
import { type EventRanges, type Range, whenSeen } from './event-ranges.js';

export function orderEvents(versions: readonly Fields[]): EventRanges {
  return {
    'order.created': whenStatus(versions, 'created'),
    'order.action_required': whenStatus(versions, 'action_required'),
    'order.processed': whenStatus(versions, 'processed', 'refunded', 'charged_back'),
    'order.charged_back': whenStatus(versions, 'charged_back'),
    'order.refunded': whenStatus(versions, 'refunded'),
    'order.failed': whenStatus(versions, 'failed'),
    'order.cancelled': whenStatus(versions, 'canceled'),
  };
}

/** For a subscription that is paused at most once. */
export function subscriptionEvents(versions: readonly Fields[], emitted: readonly string[]): EventRanges {
  const afterPause = versions.slice(versions.findIndex(({ status }) => status === 'paused'));
  return {
    'subscription.pending': whenStatus(versions, 'pending'),
    'subscription.authorized': whenStatus(versions, 'authorized', 'paused'),
    'subscription.paused': whenStatus(versions, 'paused'),
    'subscription.resumed': emitted.includes('subscription.paused') ? whenStatus(afterPause, 'authorized') : [0, 0],
    'subscription.cancelled': whenStatus(versions, 'cancelled'),
  };
}

/** For an invoice with at most one rejected payment. */
export function invoiceEvents(versions: readonly Fields[]): EventRanges {
  return {
    'invoice.scheduled': whenStatus(versions, 'scheduled'),
    'invoice.payment_failed': whenStatus(versions, 'recycling'),
    'invoice.paid': whenStatus(versions, 'processed'),
  };
}

function whenStatus(versions: readonly Fields[], ...statuses: string[]): Range {
  return whenSeen(versions, ({ status }) => statuses.includes(String(status)));
}
