import { currentDate } from '../clock.js';
import { amountText } from '../money.js';
import { type Announcement, webhook } from '../notification.js';
import type { RefundBody } from '../payment-body.js';
import { isHeld, wasPaid } from '../payment-status.js';
import type { SimulatedPayment } from '../payment.js';
import type { Identity } from '../resource.js';
import { findSite } from '../sites.js';
import { randomHex, type Fields } from '../wire.js';
import { totalOf } from './sale.js';

// What the orders of `createOrder` and those of `POST /v1/orders` have in common.

export interface State {
  status: string;
  status_detail: string;
}

const REFUND_STATUSES: Record<string, string> = { in_process: 'processing', rejected: 'failed' };

export function newOrderId(): string {
  return `ORD01${randomHex(24).toUpperCase()}`;
}

export function transactionId(prefix: 'PAY' | 'REF' | 'CBK', id: string): string {
  return `${prefix}01${id.padStart(24, 'K')}`;
}

export function orderHeader({ id, sellerId, applicationId, createdAt }: Identity, currency: string): Fields {
  return {
    id,
    user_id: sellerId,
    currency,
    country_code: findSite(currency)?.countryCode,
    integration_data: { application_id: applicationId },
    created_date: createdAt.toISOString(),
  };
}

/** A `reference_id` that does not lead to the payment. */
export function opaqueReference({ id }: SimulatedPayment): string {
  return `r${BigInt(id).toString(36)}`;
}

export function paymentEntry(payment: SimulatedPayment): Fields & { payment_method: Fields } {
  const { id, body } = payment;
  const amount = amountText(totalOf([payment]), body.currency_id);
  return {
    id: transactionId('PAY', id),
    amount,
    paid_amount: countsAsPaid(payment) ? amount : undefined,
    ...stateOf(payment),
    payment_method: { id: body.payment_method_id, type: body.payment_type_id, installments: body.installments },
  };
}

export function refundEntry({ id, body }: SimulatedPayment, refund: RefundBody): Fields {
  return {
    id: transactionId('REF', String(refund.id)),
    transaction_id: transactionId('PAY', id),
    reference_id: String(refund.id),
    amount: amountText(refund.amount, body.currency_id),
    status: REFUND_STATUSES[refund.status] ?? 'processed',
  };
}

// An order fills in its paid amounts while the money is only held.
export function countsAsPaid(payment: SimulatedPayment): boolean {
  return wasPaid(payment) || isHeld(payment);
}

export function stateOf(payment: SimulatedPayment | undefined): State {
  if (!payment) return { status: 'created', status_detail: 'created' };
  const { status, status_detail } = payment.body;
  const states: Record<string, State> = {
    pending: { status: 'action_required', status_detail: 'waiting_payment' },
    authorized: { status: 'action_required', status_detail: 'waiting_capture' },
    approved: { status: 'processed', status_detail },
    in_mediation: { status: 'processed', status_detail: 'accredited' },
    refunded: { status: 'refunded', status_detail: 'refunded' },
    charged_back: { status: 'charged_back', status_detail },
    rejected: { status: 'failed', status_detail: 'failed' },
    cancelled: { status: 'canceled', status_detail: 'canceled' },
  };
  return states[status] ?? { status: 'processing', status_detail: 'in_process' };
}

export function orderWebhook(order: Identity & { body: Fields; version: number }, caseId?: string): Announcement {
  const { id, sellerId, applicationId, body, version } = order;
  const { type, status, status_detail, external_reference, total_amount, total_paid_amount, transactions } = body;
  const data = { id, type, status, status_detail, external_reference, total_amount, total_paid_amount, transactions };
  const announcement = webhook('order', id, sellerId, {
    action: `order.${String(status)}`,
    application_id: applicationId,
    data: { ...data, version: version + 1 },
    date_created: currentDate().toISOString().replace('Z', '000000Z'),
    id: undefined,
  });
  if (caseId !== undefined && status === 'charged_back') {
    return { ...announcement, query: { 'data.id': caseId, type: 'topic_chargebacks_wh' } };
  }
  if (typeof external_reference !== 'string') return announcement;
  return { ...announcement, query: { 'data.external_reference': external_reference, ...announcement.query } };
}
