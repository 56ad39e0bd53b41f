import type Big from 'big.js';
import type { Fault } from '../faults/fault-switches.js';
import { wasPaid } from '../payment-status.js';
import { refundableAmount, refuseRefund } from '../payments/refund-rules.js';
import { type Action, always } from '../requests/action.js';
import { type Reason, Refusal } from '../requests/refusal.js';
import { refundEntry, transactionId } from '../topics/order-parts.js';
import type { OnlineOrder } from './online-order.js';
import { orderToChange } from './order-routes.js';

interface RefundRequest {
  order: OnlineOrder;
  /** Undefined for a refund of the whole order. */
  transaction?: string;
  asked?: Big;
}

/** The refusals after which the same request can succeed. */
const NOT_YET: [Fault, Reason][] = [
  ['orderRefundUnprocessable', { status: 422, code: 'unprocessable_entity' }],
  ['orderPostProcessing', { status: 409, code: 'post_processing_operation_pending' }],
  ['orderMovementsPending', { status: 409, code: 'movement_operations_pending' }],
];

export const REFUND_ORDER: Action<RefundRequest> = {
  method: 'POST',
  path: /^\/v1\/orders\/([^/]+)\/refund$/,
  key: 'orders',
  read(input, context) {
    const order = orderToChange(context);
    if (!input.has('transactions')) return { order };
    const [entry, second] = input.list('transactions');
    if (second) input.refuse('transactions', 'must have one entry, because the order has one payment');
    const asked = entry!.json.amount == null ? undefined : entry!.amount('amount', order.offer.sale.currency, 'string');
    return { order, transaction: entry!.requiredText('id'), asked };
  },
  perform({ order, transaction, asked }, { world }) {
    const payment =
      transaction === undefined
        ? (order.payments.find(wasPaid) ?? refuseRefund('wrongState'))
        : order.payments.find(({ id }) => transactionId('PAY', id) === transaction);
    if (!payment)
      throw new Refusal('The order has no such transaction', { status: 404, code: 'transaction_not_found' });
    if (payment.body.status === 'refunded') refuseRefund('alreadyRefunded');
    if (payment.refundsInProcess.length > 0) {
      throw new Refusal('Another refund is in process', { status: 409, code: 'order_refund_already_in_process' });
    }
    const amount = refundableAmount(world, payment, asked);
    for (const [fault, reason] of NOT_YET) {
      if (world.faults.occurs(fault)) throw new Refusal('The order cannot be refunded yet. Try again', reason);
    }

    const isDelayed = world.faults.occurs('orderRefundProcessing');
    const refund = isDelayed ? payment.startRefund(amount) : payment.refund(amount).body.refunds.at(-1)!;
    if (!isDelayed) order.notify();
    const { id, status, status_detail } = order.body;
    return always(201, { id, status, status_detail, transactions: { refunds: [refundEntry(payment, refund)] } });
  },
};
