import type Big from 'big.js';
import { currentDate } from '../clock.js';
import { sum } from '../money.js';
import { ipn, webhook } from '../notification.js';
import { isHeld, isPending, wasPaid } from '../payment-status.js';
import type { SimulatedPayment } from '../payment.js';
import type { SimulatedResource, Topic } from '../resource.js';
import { apiTime, bareId, randomDigits } from '../wire.js';
import { saleOf, totalOf, type SaleOptions } from './sale.js';

export interface MerchantOrderOptions extends SaleOptions {
  /** Every attempt to pay it, rejected ones included. */
  payments?: readonly SimulatedPayment[];
  /** `opened`, `closed` or `expired`. Default: `closed` once its payments cover `amount`. */
  status?: string;
}

export type SimulatedMerchantOrder = SimulatedResource<MerchantOrderOptions>;

export const merchantOrder: Topic<MerchantOrderOptions> = {
  newId: () => randomDigits(11),
  path: (id) => `/merchant_orders/${id}`,
  updatedField: 'last_updated',

  build(options, { id, sellerId, createdAt }) {
    const { payments = [] } = options;
    const { amount, reference } = saleOf(options, payments);
    const paid = totalOf(payments.filter(wasPaid));
    const refunded = sum(payments.map(({ body }) => body.transaction_amount_refunded));
    const status = options.status ?? (paid.gte(amount) ? 'closed' : 'opened');
    return {
      id: bareId(id),
      status,
      order_status: status === 'expired' ? 'expired' : orderStatus(payments, amount, paid, refunded),
      external_reference: reference,
      preference_id: `${sellerId}-${id}`,
      collector: { id: bareId(sellerId) },
      payments: payments.map(({ body }) => ({
        id: body.id,
        status: body.status,
        status_detail: body.status_detail,
        currency_id: body.currency_id,
        transaction_amount: body.transaction_amount,
        shipping_cost: body.shipping_amount,
        total_paid_amount: body.transaction_details.total_paid_amount,
        amount_refunded: body.transaction_amount_refunded,
      })),
      total_amount: amount.toNumber(),
      paid_amount: paid.toNumber(),
      refunded_amount: refunded.toNumber(),
      cancelled: false,
      date_created: apiTime(createdAt),
    };
  },

  link({ payments = [] }, id) {
    for (const payment of payments) payment.link(() => ({ order: { id, type: 'mercadopago' } }));
  },

  // The order's id takes the place of the notification's, and `data` has none.
  webhook: ({ id, sellerId, applicationId, body: { status }, version }) =>
    webhook('topic_merchant_order_wh', id, sellerId, {
      action: version === 0 ? 'create' : 'update',
      api_version: undefined,
      application_id: applicationId,
      data: { currency_id: '', marketplace: 'NONE', status },
      date_created: apiTime(currentDate()),
      id,
      status,
      user_id: bareId(sellerId),
      version,
    }),

  ipn: ({ id }) => ipn('merchant_order', id, `https://api.mercadolibre.com/merchant_orders/${id}`),
};

function orderStatus(payments: readonly SimulatedPayment[], total: Big, paid: Big, refunded: Big): string {
  if (refunded.gt(0)) return refunded.gte(paid) ? 'reverted' : 'partially_reverted';
  if (paid.gte(total)) return 'paid';
  if (paid.gt(0)) return 'partially_paid';
  const waiting = payments.some((payment) => isPending(payment) || isHeld(payment));
  return waiting ? 'payment_in_process' : 'payment_required';
}
