import type { IncomingHttpHeaders } from 'node:http';
import type Big from 'big.js';
import type { RefundBody } from '../payment-body.js';
import type { SimulatedPayment } from '../payment.js';
import { failure, notFound, ok, type Reply } from '../replies.js';
import type { Action } from '../requests/action.js';
import type { ApiRequest } from '../server.js';
import type { World } from '../world.js';
import { paymentToChange } from './payment-routes.js';
import { refundableAmount } from './refund-rules.js';

const REFUNDS = /^\/v1\/payments\/(\d+)\/refunds(?:\/(\d+))?$/;

export const REFUND_PAYMENT: Action<{ payment: SimulatedPayment; asked: Big | undefined }> = {
  method: 'POST',
  path: /^\/v1\/payments\/(\d+)\/refunds$/,
  key: 'required',
  read(input, context) {
    const payment = paymentToChange(context);
    const { amount } = input.describes('metadata').json;
    const reason = { cause: typeof amount === 'number' ? 4040 : 4041 };
    const asked = amount == null ? undefined : input.amount('amount', payment.body.currency_id, 'number', reason);
    return { payment, asked };
  },
  perform({ payment, asked }, { world }) {
    const amount = refundableAmount(world, payment, asked);
    const isDelayed = payment.body.payment_method_id === 'pix' && world.faults.occurs('pixRefundInContingency');
    const { id } = isDelayed ? payment.startRefund(amount) : payment.refund(amount).body.refunds.at(-1)!;
    if (!isDelayed) world.outbox.notifyOfPayment(payment);
    return ({ headers, isRepeat }) => {
      if (isRepeat && world.faults.occurs('emptyRepeatedRefund')) return { status: 200, body: '' };
      const refund = visibleRefunds(payment, headers).find((one) => one.id === id);
      return refund ? { status: 201, body: refund } : failure(400, 'bad_request', 'The refund could not be confirmed');
    };
  },
};

/** Returns nothing for a request of another route. */
export function readRefunds(world: World, { path, headers }: ApiRequest, sellerId: string): Reply | undefined {
  const [, paymentId, refundId] = REFUNDS.exec(path) ?? [];
  if (paymentId === undefined) return undefined;
  const payment = world.payment(paymentId);
  const refunds = payment?.sellerId === sellerId ? visibleRefunds(payment, headers) : undefined;
  const found = refundId === undefined ? refunds : refunds?.find(({ id }) => String(id) === refundId);
  return found ? ok(found) : notFound(path);
}

function visibleRefunds({ body, refundsInProcess }: SimulatedPayment, headers: IncomingHttpHeaders): RefundBody[] {
  return headers['x-render-in-process-refunds'] === 'true' ? [...body.refunds, ...refundsInProcess] : body.refunds;
}
