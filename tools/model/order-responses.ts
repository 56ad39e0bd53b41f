import { toDecimal, toInstant } from './history.js';
import { REFERENCE, SELLER_ID } from './responses.js';
import type { TruePayment } from './true-payment.js';

/** The fields that replace the true ones in a degraded response. */
const FLAWS = {
  no_reference: { external_reference: null },
  no_transactions: { transactions: null },
  no_currency: { currency: null },
  no_detail: { status_detail: null },
  no_update_date: { last_updated_date: null },
  unknown_status: { status: 'under_review' },
};

export type OrderFlaw = keyof typeof FLAWS;
export const ORDER_FLAW_NAMES = Object.keys(FLAWS) as OrderFlaw[];

/** An order shows no mediation. A full refund has both of its forms here. */
const STATUSES: Record<TruePayment['stage'], [status: string, detail: string]> = {
  pending: ['action_required', 'waiting_transfer'],
  authorized: ['action_required', 'waiting_capture'],
  rejected: ['failed', 'failed'],
  cancelled: ['canceled', 'expired'],
  approved: ['processed', 'accredited'],
  refunded: ['processed', 'refunded'],
  mediation: ['processed', 'accredited'],
  mediation_lost: ['refunded', 'refunded'],
  mediation_covered: ['refunded', 'refunded'],
  chargeback: ['charged_back', 'in_process'],
  chargeback_won: ['charged_back', 'reimbursed'],
  chargeback_lost: ['charged_back', 'settled'],
};

/** The body of `GET /v1/orders/:id`, for the order behind one version of a payment. */
export function orderResponseOf(payment: TruePayment, flaw?: OrderFlaw): object {
  const { id, cents, refunds } = payment;
  const [status, detail] = STATUSES[payment.stage];
  const state = {
    status,
    status_detail: detail === 'accredited' && refunds.length > 0 ? 'partially_refunded' : detail,
  };
  const body = {
    id: `ORD${id}`,
    type: 'online',
    ...state,
    user_id: SELLER_ID,
    external_reference: REFERENCE,
    currency: payment.currency,
    total_amount: toDecimal(cents),
    total_paid_amount: toDecimal(cents),
    transactions: {
      payments: [
        {
          id: `PAY${id}`,
          reference_id: payment.link === 'order' ? String(id) : `r${id}`,
          amount: toDecimal(cents),
          ...state,
        },
      ],
      refunds: refunds.map((refund, index) => ({
        id: `REF${id}${index}`,
        transaction_id: `PAY${id}`,
        status: 'processed',
        amount: toDecimal(refund.cents),
      })),
    },
    created_date: toInstant(payment.createdAt),
    last_updated_date: toInstant(payment.updatedAt),
  };
  return flaw ? { ...body, ...FLAWS[flaw] } : body;
}
