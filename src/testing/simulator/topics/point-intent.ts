import { randomUUID } from 'node:crypto';
import type { SimulatedPayment } from '../payment.js';
import type { SimulatedResource, Snapshot, Topic } from '../resource.js';
import { bareId, type Fields } from '../wire.js';
import { saleOf, type SaleOptions } from './sale.js';

export interface PointIntentOptions extends SaleOptions {
  /** The payment that the terminal took. */
  payment?: SimulatedPayment;
  /** Its `state`. Default: `FINISHED` when it has a payment, even a rejected one, or else `OPEN`. */
  status?: string;
}

export type SimulatedPointIntent = SimulatedResource<PointIntentOptions>;

export const pointIntent: Topic<PointIntentOptions> = {
  newId: () => randomUUID(),
  path: (id) => `/point/integration-api/payment-intents/${id}`,

  build(options, { id }) {
    const { payment } = options;
    const { amount, reference } = saleOf(options, payment && [payment]);
    return {
      id,
      state: options.status ?? (payment ? 'FINISHED' : 'OPEN'),
      amount: amount.times(100).toNumber(),
      device_id: 'SIMULATED__TERMINAL01',
      payment: payment && { id: payment.id },
      additional_info: { external_reference: reference ?? undefined, print_on_terminal: true },
    };
  },

  link: ({ payment }, id) =>
    payment?.link(({ metadata }) => ({ metadata: { ...(metadata as Fields), payment_intent_id: id } })),

  webhook: (intent) => ({ query: { 'data.id': intent.id, type: 'point_integration_wh' }, body: notice(intent) }),
  ipn: (intent) => ({ query: { id: intent.id, topic: 'point_integration_ipn' }, body: notice(intent) }),
};

// The body is the intent itself, so the topic is only in the query.
function notice({ id, sellerId, applicationId, createdAt, body, options }: Snapshot<PointIntentOptions>): Fields {
  const payment = options.payment?.body;
  return {
    id,
    state: body.state,
    amount: body.amount,
    caller_id: bareId(sellerId),
    client_id: bareId(applicationId),
    created_at: createdAt.toISOString().slice(0, 19).replace('T', ' '),
    payment: payment && { id: payment.id, state: payment.status, type: payment.payment_type_id },
    additional_info: body.additional_info,
  };
}
