import { isHeld } from '../payment-status.js';
import { charge } from '../payments/charge.js';
import { type Action, always, type Context } from '../requests/action.js';
import { Missing, Refusal } from '../requests/refusal.js';
import { transactionId } from '../topics/order-parts.js';
import { findOrder, OnlineOrder } from './online-order.js';
import { type OrderRequest, readOrderRequest } from './order-request.js';

export const CREATE_ORDER: Action<OrderRequest> = {
  method: 'POST',
  path: /^\/v1\/orders$/,
  key: 'orders',
  read: readOrderRequest,
  perform(request, { world, sellerId }) {
    const order = new OnlineOrder(world, sellerId, request);
    if (request.charge) order.add(charge(world, request.charge));
    world.store.set(`/v1/orders/${order.id}`, order).notify();
    const { body, payments } = order;
    if (body.status !== 'failed') return always(201, body);
    const details = payments.map(({ id }) => `${transactionId('PAY', id)}: ${body.status_detail}`);
    return always(402, { errors: [{ code: 'failed', message: 'The payment was rejected', details }], data: body });
  },
};

export const CAPTURE_ORDER: Action<OnlineOrder> = {
  method: 'POST',
  path: /^\/v1\/orders\/([^/]+)\/capture$/,
  key: 'orders',
  read: (_input, context) => orderToChange(context),
  perform(order) {
    const payment = order.payments.find(isHeld) ?? conflict(order, 'cannot_capture_order', 'captured');
    payment.capture();
    order.notify();
    const { id, status, status_detail, transactions } = order.body;
    return always(200, { id, status, status_detail, transactions });
  },
};

export const CANCEL_ORDER: Action<OnlineOrder> = {
  method: 'POST',
  path: /^\/v1\/orders\/([^/]+)\/cancel$/,
  key: 'orders',
  read: (_input, context) => orderToChange(context),
  perform(order, { world }) {
    const { status } = order.body;
    if (status !== 'created' && status !== 'action_required') {
      conflict(order, status === 'canceled' ? 'order_already_canceled' : 'cannot_cancel_order', 'canceled');
    }
    if (world.faults.occurs('cancelCommunicationError')) {
      throw new Refusal('The processor did not respond. Try again', {
        status: 409,
        code: 'processor_communication_error',
      });
    }
    order.end('canceled').notify();
    return always(200, order.body);
  },
};

/** Without it, these routes would say that an order that exists was not found. */
export const UNSUPPORTED_ORDER_STEP: Action<never> = {
  method: 'POST',
  path: /^\/v1\/orders\/([^/]+)\/(?:process|transactions)$/,
  key: 'orders',
  read: refuseSteps,
  perform: refuseSteps,
};

export function orderToChange({ world, sellerId, id }: Context): OnlineOrder {
  const path = `/v1/orders/${id}`;
  if (!world.store.get(path, sellerId)) throw new Missing(path);
  const order = findOrder(world, id);
  if (!order) throw new Refusal('The simulator changes only the orders that were created through POST /v1/orders');
  return order;
}

function refuseSteps(): never {
  throw new Refusal('The simulator does not build an order in steps. Send its payment with processing_mode: automatic');
}

function conflict({ body }: OnlineOrder, code: string, verb: string): never {
  throw new Refusal(`An order that is ${body.status} (${body.status_detail}) cannot be ${verb}`, { status: 409, code });
}
