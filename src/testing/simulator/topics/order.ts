import { amountText } from '../money.js';
import type { SimulatedPayment } from '../payment.js';
import type { SimulatedResource, Topic } from '../resource.js';
import type { Fields } from '../wire.js';
import type { SimulatedChargeback } from './chargeback.js';
import {
  countsAsPaid,
  newOrderId,
  opaqueReference,
  orderHeader,
  orderWebhook,
  paymentEntry,
  refundEntry,
  type State,
  stateOf,
  transactionId,
} from './order-parts.js';
import { saleOf, totalOf, type SaleOptions } from './sale.js';

export interface OrderOptions extends SaleOptions {
  /**
   * Default `'qr'`. QR and Point orders name their payments by id. An online order has only an alphanumeric
   * reference, so its payments must share its `external_reference` to be found.
   */
  type?: 'qr' | 'point' | 'online';
  /** Every attempt to pay it, oldest first. */
  payments?: readonly SimulatedPayment[];
  /** Default: what its last payment implies, or `'created'`. */
  status?: string;
  /** The `status_detail`. Default: a usual one for the `status`. */
  statusDetail?: string;
  /** Makes it `charged_back`, and its notification the Orders form of a chargeback's. */
  chargeback?: SimulatedChargeback;
}

export type SimulatedOrder = SimulatedResource<OrderOptions>;

export const order: Topic<OrderOptions> = {
  newId: newOrderId,
  path: (id) => `/v1/orders/${id}`,
  updatedField: 'last_updated_date',
  formatTime: (date) => date.toISOString(),

  build(options, identity) {
    const { type = 'qr', payments = [], chargeback } = options;
    const { amount, currency, reference } = saleOf(options, payments);
    const last = payments.at(-1);
    const implied = chargeback ? chargebackState(chargeback) : stateOf(last);
    const status = options.status ?? implied.status;
    return {
      ...orderHeader(identity, currency),
      type,
      external_reference: reference,
      status,
      status_detail: options.statusDetail ?? (status === implied.status ? implied.status_detail : usualDetail(status)),
      processing_mode: 'automatic',
      total_amount: amountText(amount, currency),
      total_paid_amount: amountText(totalOf(payments.filter(countsAsPaid)), currency),
      transactions: {
        payments: payments.map((payment) => ({ ...paymentEntry(payment), ...referenceTo(payment, type) })),
        refunds: payments.flatMap((payment) => payment.body.refunds.map((refund) => refundEntry(payment, refund))),
        chargebacks: chargeback && [
          {
            id: transactionId('CBK', chargeback.id),
            transaction_id: last && transactionId('PAY', last.id),
            case_id: chargeback.id,
            amount: amountText(Number(chargeback.body.amount), currency),
            status: implied.status_detail,
          },
        ],
      },
    };
  },

  link({ type, payments = [] }, id) {
    // Whether the payment of an online order points at it is not known.
    if (type === 'online') return;
    for (const payment of payments)
      payment.link(() => ({ point_of_interaction: { references: [{ id, type: 'ORDER_MP' }] } }));
  },

  webhook: (resource) => orderWebhook(resource, resource.options.chargeback?.id),
};

function referenceTo(payment: SimulatedPayment, type: string): Fields {
  if (type === 'point') return { reference: { id: payment.id } };
  return { reference_id: type === 'qr' ? payment.id : opaqueReference(payment) };
}

function chargebackState({ body: { coverage_applied: covered } }: SimulatedChargeback): State {
  if (typeof covered !== 'boolean') return { status: 'charged_back', status_detail: 'in_process' };
  return { status: 'charged_back', status_detail: covered ? 'reimbursed' : 'settled' };
}

function usualDetail(status: string): string {
  return { processed: 'accredited', action_required: 'waiting_payment', charged_back: 'in_process' }[status] ?? status;
}
