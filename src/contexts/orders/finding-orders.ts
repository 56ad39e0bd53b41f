import { compare } from '../../platform/values/money.js';
import { DAY } from '../../platform/values/time.js';
import { isOpen, type TopicSearch } from '../../sync/index.js';
import { followPayments, ordersApiIdOf, PAYMENT, wasPaid } from '../payments/index.js';
import type { MerchantOrder } from './merchant-order.js';
import { type Order, stageOf, wasProcessed } from './order.js';
import { ORDER } from './order.rules.js';

export const ORDER_OF_PAYMENT = followPayments<Order>({
  lead: (_payment, response) => ordersApiIdOf(response),
  lags(order, payment) {
    if (!wasPaid(payment)) return isOpen(ORDER, order) && !isOpen(PAYMENT, payment);
    const missesChargeback =
      payment.status === 'charged_back' &&
      (order.status !== payment.status || order.statusDetail !== payment.statusDetail);
    const missesRefund = stageOf(order) !== 'refunded' && compare(order.refundedAmount, payment.refundedAmount) < 0;
    return !wasProcessed(order) || missesChargeback || missesRefund;
  },
});

export const MERCHANT_ORDER_OF_PAYMENT = followPayments<MerchantOrder>({
  // The other type, `mercadolibre`, is an order of that marketplace.
  lead: ({ orderId }, response) => (response.object('order').text('type') === 'mercadopago' ? orderId : null),
  lags: (order, { id, status, refundedAmount }) =>
    order.payments.find((attempt) => attempt.id === id)?.status !== status ||
    compare(order.refundedAmount, refundedAmount) < 0,
});

/** It finds an order by its creation. Later changes are found through its payments, and by the re-fetches of open orders. */
export const ORDER_SEARCH: TopicSearch = {
  path: '/v1/orders',
  list: 'data',
  updatedField: 'last_updated_date',
  filters: [{ field: 'created_date', query: ({ begin, end }) => ({ begin_date: toIso(begin), end_date: toIso(end) }) }],
  paging: ({ page }) => ({ page: String(page), page_size: '100' }),
  // Mercado Pago's limits are 30 days and 5 years.
  maxPeriodMs: 29 * DAY,
  reachMs: 1820 * DAY,
  // A Pix can be paid for a day, and its payment may not be searchable for as long.
  lookBackMs: DAY,
  byReference: {
    query: (reference) => (/^[\w-]{1,64}$/.test(reference) ? { external_reference: reference } : undefined),
    openStatuses: ORDER.checks!.statuses.open,
  },
};

export const MERCHANT_ORDER_SEARCH: TopicSearch = {
  path: '/merchant_orders/search',
  list: 'elements',
  updatedField: 'last_updated',
  filters: [
    {
      field: 'last_updated',
      query: ({ begin, end }) => ({ last_updated_from: toIso(begin), last_updated_to: toIso(end) }),
    },
  ],
  reachMs: 89 * DAY,
};

function toIso(time: number): string {
  return new Date(time).toISOString();
}
