import {
  PaymentApproved,
  PaymentDisputeLost,
  type PaymentEvent,
  PaymentFraudAlert,
  PaymentRefunded,
} from '../../contexts/payments/payment.events.js';
import { grossOf, isChargebackLost, type Payment, wasPaid } from '../../contexts/payments/payment.js';
import type { EventEnvelope } from '../../events/index.js';
import { type Amount, compare, subtract, ZERO } from '../../platform/values/money.js';
import { isReference } from './reference.js';

/** What a receivable's event takes over from the payment's or order's event that caused it. */
export type Cause = Pick<EventEnvelope, 'app' | 'occurredAt' | 'historical'>;

/** What a payment counts for. It is kept from its approval on, or from its fraud alert if that comes first. */
export interface Sale extends Pick<EventEnvelope, 'sellerId' | 'mode'> {
  paymentId: string;
  /** The order of the Orders API that the payment names. */
  orderId: string | null;
  /** Null also when it is one that cannot be declared. */
  reference: string | null;
  currency: string;
  gross: Amount;
  /** The gross, less refunds and a lost chargeback. */
  kept: Amount;
  createdAt: string | null;
  fraudAlert: boolean;
  approval: Cause | null;
  /** The last event that changed what it counts for. */
  change: Cause;
}

const COUNTING = ['mode', 'reference', 'currency', 'gross', 'kept'] as const;

/**
 * The sale after one payment's new events, or nothing when they make no difference to it. It goes by the latest state
 * alone, so a payment that is first seen refunded never counts as paid for a moment.
 */
export function changedSale(events: readonly PaymentEvent[], known: Sale | undefined): Sale | undefined {
  const approval = known?.approval ?? events.find((event) => event instanceof PaymentApproved);
  const fraudAlert = known?.fraudAlert === true || events.some((event) => event instanceof PaymentFraudAlert);
  if (!approval && !fraudAlert) return undefined;

  const last = events.at(-1)!;
  const loss = events.findLast((event) => event instanceof PaymentRefunded || event instanceof PaymentDisputeLost);
  const { payment } = last.data;
  const gross = grossOf(payment);
  const sale: Sale = {
    paymentId: payment.id,
    orderId: payment.ordersApiId ?? null,
    sellerId: last.sellerId,
    mode: last.mode,
    reference: isReference(payment.externalReference) ? payment.externalReference : null,
    currency: payment.currency,
    gross,
    kept: keptOf(payment, gross),
    createdAt: payment.createdAt ?? known?.createdAt ?? null,
    fraudAlert,
    // The first response may have lacked the time of the approval, which decides whether the money is late.
    approval: approval ? { ...toCause(approval), occurredAt: payment.approvedAt ?? approval.occurredAt } : null,
    change: toCause(loss ?? (known?.approval ? last : (approval ?? last))),
  };
  if (!known?.approval || COUNTING.some((field) => sale[field] !== known[field])) return sale;

  return isSameOtherwise(sale, known) ? undefined : { ...sale, change: known.change };
}

function isSameOtherwise({ orderId, createdAt, fraudAlert, approval }: Sale, known: Sale): boolean {
  const sameTimes = createdAt === known.createdAt && approval?.occurredAt === known.approval?.occurredAt;
  return sameTimes && fraudAlert === known.fraudAlert && orderId === known.orderId;
}

function keptOf(payment: Payment, gross: Amount): Amount {
  if (!payment.isSale || !wasPaid(payment) || isChargebackLost(payment) || payment.status === 'refunded') return ZERO;
  return compare(payment.refundedAmount, gross) < 0 ? subtract(gross, payment.refundedAmount) : ZERO;
}

export function toCause({ app, occurredAt, historical }: Cause): Cause {
  return { app, occurredAt, historical };
}
