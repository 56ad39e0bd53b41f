import { CHECKOUT_PAGE_PATH } from '../checkout/checkout.js';
import { amountText } from '../money.js';
import type { SimulatedPayment } from '../payment.js';
import type { Identity } from '../resource.js';
import {
  countsAsPaid,
  opaqueReference,
  orderHeader,
  paymentEntry,
  refundEntry,
  type State,
  stateOf,
  transactionId,
} from '../topics/order-parts.js';
import { totalOf } from '../topics/sale.js';
import type { Fields } from '../wire.js';
import type { OrderRequest } from './order-request.js';

/** All that decides what an online order shows. */
export interface OrderFacts {
  readonly identity: Identity;
  readonly request: OrderRequest;
  readonly simulatorUrl: string;
  readonly payments: SimulatedPayment[];
  readonly hasNumericReferences: boolean;
  /** How it ended, unless a payment that has not failed decides. */
  ending?: 'canceled' | 'expired';
  staysProcessed?: boolean;
  caseId?: string;
}

const MAX_ATTEMPTS = 20;

const FAILURE_DETAILS: [RegExp, string][] = [
  [/bad_filled/, 'bad_filled_card_data'],
  [/insufficient_amount/, 'insufficient_amount'],
  [/call_for_authorize/, 'required_call_for_authorize'],
  [/card_disabled/, 'card_disabled'],
  [/invalid_installments/, 'invalid_installments'],
  [/max_attempts/, 'max_attempts_exceeded'],
  [/blacklist|high_risk/, 'high_risk'],
];

export function orderBody(facts: OrderFacts): Fields & State {
  const { identity, request, payments, caseId } = facts;
  const { amount, currency, reference = null } = request.offer.sale;
  const header = orderHeader(identity, currency);
  const state = orderState(facts);
  // In production, a failed order can show its whole total as paid.
  const paid = state.status === 'failed' ? amount : totalOf(payments.filter(countsAsPaid));
  const refunds = payments.flatMap((payment) =>
    [...payment.body.refunds, ...payment.refundsInProcess].map((refund) => refundEntry(payment, refund)),
  );
  return {
    ...request.fields,
    ...header,
    ...state,
    integration_data: { ...(request.fields.integration_data as Fields), ...(header.integration_data as Fields) },
    external_reference: reference,
    total_amount: amountText(amount, currency),
    total_paid_amount: state.status_detail === 'expired' ? undefined : amountText(paid, currency),
    checkout_url: request.charge ? undefined : `${facts.simulatorUrl}${CHECKOUT_PAGE_PATH}/${identity.id}`,
    transactions:
      payments.length === 0
        ? undefined
        : {
            payments: payments.map((payment) => transaction(payment, facts)),
            refunds: refunds.length > 0 ? refunds : undefined,
            chargebacks:
              caseId && state.status === 'charged_back' ? [chargebackEntry(caseId, payments.at(-1)!)] : undefined,
          },
  };
}

function orderState({ request, payments, ending, staysProcessed }: OrderFacts): State {
  const last = payments.findLast(({ body }) => body.status !== 'rejected') ?? payments.at(-1);
  const state = last ? transactionState(last) : stateOf(undefined);
  const canRetry = state.status === 'failed' && !request.charge && payments.length < MAX_ATTEMPTS;
  if (ending && (!last || canRetry)) return { status: 'canceled', status_detail: ending };
  if (canRetry) return { status: 'action_required', status_detail: 'waiting_retry' };
  if (state.status === 'expired') return { ...state, status: 'canceled' };
  return state.status === 'refunded' && staysProcessed ? { ...state, status: 'processed' } : state;
}

function transactionState(payment: SimulatedPayment): State {
  const {
    status,
    status_detail: detail,
    payment_method_id: method,
    transaction_amount_refunded: refunded,
  } = payment.body;
  const state = stateOf(payment);
  if (status === 'cancelled' && detail === 'expired') return { status: 'expired', status_detail: 'expired' };
  if (status === 'pending' && method === 'pix') return { ...state, status_detail: 'waiting_transfer' };
  if (status === 'in_mediation' && refunded > 0) return { ...state, status_detail: 'partially_refunded' };
  if (status !== 'rejected') return state;
  return { ...state, status_detail: FAILURE_DETAILS.find(([form]) => form.test(detail))?.[1] ?? 'rejected_by_issuer' };
}

function transaction(payment: SimulatedPayment, { hasNumericReferences }: OrderFacts): Fields {
  const { id, body } = payment;
  const entry = paymentEntry(payment);
  return {
    ...entry,
    ...transactionState(payment),
    reference_id: hasNumericReferences ? id : opaqueReference(payment),
    date_of_expiration: body.date_of_expiration ?? undefined,
    payment_method: {
      ...entry.payment_method,
      ticket_url: body.transaction_details.external_resource_url,
      barcode_content: (body.barcode as Fields | undefined)?.content,
      ...((body.point_of_interaction as Fields | undefined)?.transaction_data as Fields | undefined),
    },
  };
}

function chargebackEntry(caseId: string, { id, body }: SimulatedPayment): Fields {
  return {
    id: transactionId('CBK', caseId),
    transaction_id: transactionId('PAY', id),
    case_id: caseId,
    status: body.status_detail,
  };
}
