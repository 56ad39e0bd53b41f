import { toDecimal, toInstant } from './history.js';
import { feeOf, refundedOf, type TruePayment } from './true-payment.js';

export const SELLER_ID = '7';
export const REFERENCE = 'order';
const YEAR_SECONDS = 365 * 86_400;

/** The fields that replace the true ones in a degraded response. */
const FLAWS = {
  no_collector: { collector_id: null },
  no_reference: { external_reference: null },
  no_refunds: { refunds: null },
  empty_refunds: { refunds: [] },
  no_charges: { charges_details: null },
  no_net: { transaction_details: null },
  no_shipping: { shipping_amount: null },
  no_detail: { status_detail: null },
  no_release: { money_release_status: null, money_release_date: null },
  no_approval_date: { date_approved: null },
  no_update_date: { date_last_updated: null },
  unknown_status: { status: 'under_review' },
  contradiction: { status: 'pending', status_detail: 'accredited' },
  next_year: { date_last_updated: toInstant(YEAR_SECONDS) },
};

export type Flaw = keyof typeof FLAWS;
export const FLAW_NAMES = Object.keys(FLAWS) as Flaw[];

const STATUSES: Record<TruePayment['stage'], [status: string, detail: string]> = {
  pending: ['pending', 'pending_waiting_payment'],
  authorized: ['authorized', 'pending_capture'],
  rejected: ['rejected', 'cc_rejected_other_reason'],
  cancelled: ['cancelled', 'expired'],
  approved: ['approved', 'accredited'],
  refunded: ['refunded', 'refunded'],
  mediation: ['in_mediation', 'pending'],
  mediation_lost: ['refunded', 'bpp_refunded'],
  mediation_covered: ['refunded', 'bpp_covered'],
  chargeback: ['charged_back', 'in_process'],
  chargeback_won: ['charged_back', 'reimbursed'],
  chargeback_lost: ['charged_back', 'settled'],
};

/** The body of `GET /v1/payments/:id` for one version of a payment. */
export function responseOf(payment: TruePayment, flaw?: Flaw): object {
  const { id, stage, cents, shipping, approvedAt, releasedAt, refunds } = payment;
  const [status, detail] = STATUSES[stage];
  const { charged, returned } = feeOf(payment);
  const fee = {
    id: `${id}-001`,
    type: 'fee',
    name: 'mercadopago_fee',
    accounts: { from: 'collector', to: 'mp' },
    amounts: { original: toDecimal(charged), refunded: toDecimal(returned) },
  };
  const body = {
    id,
    status,
    status_detail: stage === 'approved' && refunds.length > 0 ? 'partially_refunded' : detail,
    live_mode: true,
    collector_id: SELLER_ID,
    operation_type: 'regular_payment',
    external_reference: REFERENCE,
    point_of_interaction: { references: payment.link === 'payment' ? [{ type: 'ORDER_MP', id: `ORD${id}` }] : [] },
    currency_id: payment.currency,
    transaction_amount: toDecimal(cents - shipping),
    shipping_amount: toDecimal(shipping),
    transaction_amount_refunded: toDecimal(refundedOf(payment)),
    transaction_details: { net_received_amount: toDecimal(approvedAt === null ? 0 : cents - charged) },
    charges_details: [fee],
    refunds: refunds.map((refund, index) => ({
      id: `${id}${index}`,
      status: 'approved',
      amount: toDecimal(refund.cents),
      date_created: toInstant(refund.at),
    })),
    money_release_status: releasedAt === null ? 'pending' : 'released',
    money_release_date: releasedAt === null ? null : toInstant(releasedAt),
    date_created: toInstant(payment.createdAt),
    date_approved: approvedAt === null ? null : toInstant(approvedAt),
    date_last_updated: toInstant(payment.updatedAt),
  };
  return flaw ? { ...body, ...FLAWS[flaw] } : body;
}
