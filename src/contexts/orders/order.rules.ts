import type { EventClass } from '../../events/index.js';
import { compare } from '../../platform/values/money.js';
import type { EventDraft, ResourceType } from '../../sync/index.js';
import { byAmount, byCount, movesBack, statusOrder } from '../../sync/progress.js';
import {
  OrderActionRequired,
  OrderCancelled,
  OrderChargedBack,
  OrderCreated,
  OrderExpired,
  OrderFailed,
  OrderProcessed,
  OrderRefunded,
  OrderUpdated,
} from './order.events.js';
import { type Order, readOrder, stageOf, wasProcessed } from './order.js';
import { lacksItsPayment } from './paid-transactions.js';

const STATUS_EVENTS = new Map<string | null, EventClass>([
  ['created', OrderCreated],
  ['action_required', OrderActionRequired],
  ['refunded', OrderRefunded],
  ['canceled', OrderCancelled],
  ['expired', OrderExpired],
  ['failed', OrderFailed],
  ['charged_back', OrderChargedBack],
]);

export const byOrderStatus = statusOrder(
  'created',
  'at_terminal',
  ['processing', 'in_review', 'action_required'],
  ['failed', 'canceled', 'cancelled', 'expired'],
  'processed',
  ['refunded', 'charged_back'],
);

export const byOrderDetail = statusOrder('accredited', 'partially_refunded', 'in_process', ['settled', 'reimbursed']);

export const ORDER: ResourceType<Order> = {
  kind: 'order',
  events(order, previous) {
    const event = STATUS_EVENTS.get(stageOf(order));
    const entered = event && (!previous || stageOf(order) !== stageOf(previous)) ? [{ event }] : [];
    return wasProcessed(order) ? [processedEvent(order, previous), ...entered] : entered;
  },
  updated: OrderUpdated,
  addedFields: ['cashOuts', 'refunds', 'collectorId'],
  checks: {
    facts: [
      'status_detail',
      'user_id',
      'currency',
      'country_code',
      'total_amount',
      'external_reference',
      'created_date',
      'last_updated_date',
      ...[
        'payments[].amount',
        'payments[].status',
        'payments[].reference_id',
        'refunds[].transaction_id',
        'refunds[].amount',
        'refunds[].status',
        'chargebacks[].case_id',
        'cash_outs[].amount',
      ].map((path) => `transactions.${path}`),
    ],
    read: readOrder,
    statuses: {
      open: ['created', 'at_terminal', 'processing', 'in_review', 'action_required'],
      settled: ['processed', 'refunded', 'charged_back', 'failed', 'canceled', 'cancelled', 'expired'],
    },
    contradiction: ({ status, payments }) =>
      status === 'processed' && payments.length > 0 && payments.every((payment) => payment.status === 'failed')
        ? 'It is processed, but all its payments failed'
        : undefined,
    lacks: (order) =>
      order.payments.length > 0 && lacksItsPayment(order) ? ['a processed payment in transactions.payments'] : [],
    surprise: (order, previous) =>
      wasProcessed(previous) && !wasProcessed(order) ? 'It is no longer processed' : undefined,
    undoes: (order, previous) =>
      (wasProcessed(previous) && !wasProcessed(order)) ||
      (stageOf(previous) === 'refunded' && stageOf(order) === 'processed') ||
      compare(order.refundedAmount, previous.refundedAmount) < 0,
  },
  stepsBack: (order, previous) =>
    movesBack(
      byOrderStatus(stageOf(order), stageOf(previous)),
      byAmount(order.refundedAmount, previous.refundedAmount),
      wasProcessed(order) ? byOrderDetail(order.statusDetail, previous.statusDetail) : 'none',
      byCount(order.payments.length, previous.payments.length),
    ),
};

/** An order has no time of payment. One that is first seen after a refund or a chargeback is dated by its creation. */
function processedEvent(order: Order, previous: Order | undefined): EventDraft {
  const changedSince =
    stageOf(order) !== 'processed' || order.statusDetail === 'partially_refunded' || Boolean(order.refunds?.length);
  // A response with no date of its own keeps the stored one, which is from before the payment.
  const isDatedNow = previous !== undefined && order.updatedAt === previous.updatedAt;
  return { event: OrderProcessed, once: true, at: changedSince && !previous ? order.createdAt : null, isDatedNow };
}
