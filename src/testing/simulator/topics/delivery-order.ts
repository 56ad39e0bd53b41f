import { randomUUID } from 'node:crypto';
import { currentDate } from '../clock.js';
import type { SimulatedPayment } from '../payment.js';
import type { SimulatedResource, Topic } from '../resource.js';
import { bareId, randomDigits, utcSeconds } from '../wire.js';
import { saleOf, type PricedOptions } from './sale.js';

export interface DeliveryOrderOptions extends PricedOptions {
  /** The payments that it lists. */
  payments?: readonly SimulatedPayment[];
  /** `pending` (the default), `handling`, `ready_to_ship`, `shipped`, `delivered`, `not_delivered` or `cancelled`. */
  status?: string;
  /** The `substatus` of its shipment. Default: none. */
  substatus?: string;
}

export type SimulatedDeliveryOrder = SimulatedResource<DeliveryOrderOptions>;

export const deliveryOrder: Topic<DeliveryOrderOptions> = {
  newId: () => randomDigits(11),
  path: (id) => `/proximity-integration/v1/orders/${id}`,

  build(options, { id, sellerId, createdAt }) {
    const { payments = [], status = 'pending', substatus } = options;
    const { amount, currency } = saleOf(options, payments);
    const price = { value: amount.toNumber(), currency };
    return {
      id,
      type: 'DELIVERY',
      displayId: id.slice(-4),
      createdAt: utcSeconds(createdAt).replace('Z', '+0000'),
      merchant: { id: sellerId },
      total: { itemsPrice: price, orderAmount: price },
      extension: { status, substatus, paymentsInfo: payments.map(({ body }) => ({ id: body.id, entity: 'ORDER' })) },
    };
  },

  // The documentation shows no query for this topic.
  webhook({ id, sellerId, applicationId }) {
    const now = currentDate().toISOString();
    return {
      query: {},
      body: {
        _id: randomUUID(),
        topic: 'delivery',
        resource: `/shipments/${id}`,
        user_id: bareId(sellerId),
        application_id: applicationId,
        sent: now,
        received: now,
        attempts: 1,
        actions: [],
      },
    };
  },
};
