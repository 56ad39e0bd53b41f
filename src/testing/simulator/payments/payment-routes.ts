import { isHeld, isPending } from '../payment-status.js';
import type { SimulatedPayment } from '../payment.js';
import { type Action, always, type Context } from '../requests/action.js';
import { Missing, Refusal } from '../requests/refusal.js';
import { type Charge, charge } from './charge.js';
import { readPaymentRequest } from './payment-request.js';

export const CREATE_PAYMENT: Action<Charge> = {
  method: 'POST',
  path: /^\/v1\/payments$/,
  key: 'required',
  read: readPaymentRequest,
  perform(request, { world }) {
    const payment = charge(world, request);
    world.outbox.notifyOfPayment(payment);
    return always(201, payment.body);
  },
};

interface Update {
  payment: SimulatedPayment;
  isCapture: boolean;
  amount?: string;
}

export const UPDATE_PAYMENT: Action<Update> = {
  method: 'PUT',
  path: /^\/v1\/payments\/(\d+)$/,
  key: 'ignored',
  read(input, context) {
    const payment = paymentToChange(context);
    if (!input.flag('capture')) {
      const isCancel = input.oneOf('status', ['cancelled']) !== undefined;
      input.refuseUnread();
      if (!isCancel) throw new Refusal('The body must have capture: true or status: cancelled');
      return { payment, isCapture: false };
    }
    const amount = input.has('transaction_amount')
      ? input.amount('transaction_amount', payment.body.currency_id)
      : undefined;
    if (amount?.gt(payment.body.transaction_amount)) input.refuse('transaction_amount', 'is more than was authorized');
    return { payment, isCapture: true, amount: amount?.toFixed() };
  },
  perform({ payment, isCapture, amount }, { world }) {
    if (!isHeld(payment) && (isCapture || !isPending(payment))) {
      const verb = isCapture ? 'captured' : 'cancelled';
      throw new Refusal(`A payment that is ${payment.body.status} cannot be ${verb}`, { cause: 2018 });
    }
    world.outbox.notifyOfPayment(isCapture ? payment.capture(amount) : payment.cancel());
    return always(200, payment.body);
  },
};

export function paymentToChange({ world, sellerId, id }: Context): SimulatedPayment {
  const payment = world.payment(id);
  if (payment?.sellerId !== sellerId) throw new Missing(`/v1/payments/${id}`);
  if (payment.order) throw new Refusal('The payment belongs to an order. Change it through /v1/orders');
  return payment;
}
