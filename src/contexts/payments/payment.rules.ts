import type { EventClass } from '../../events/index.js';
import { businessNow } from '../../platform/values/clock.js';
import { type Amount, sum } from '../../platform/values/money.js';
import type { EventDraft, ResourceType } from '../../sync/index.js';
import { byAmount, byCount, byFlag, movesBack, statusOrder } from '../../sync/progress.js';
import { PAYMENT_CHECKS } from './payment.checks.js';
import {
  PaymentApproved,
  PaymentAuthorized,
  PaymentCancelled,
  PaymentDisputeLost,
  PaymentDisputeOpened,
  PaymentDisputeWon,
  PaymentNonSale,
  PaymentPending,
  PaymentRefunded,
  PaymentRejected,
  PaymentReleased,
  PaymentUpdated,
} from './payment.events.js';
import { approvedRefunds, isChargebackLost, isCovered, isHeld, type Payment, wasPaid } from './payment.js';

const UNPAID_EVENTS = new Map<string | undefined, EventClass>([
  ['pending', PaymentPending],
  ['in_process', PaymentPending],
  ['authorized', PaymentAuthorized],
  ['rejected', PaymentRejected],
  ['cancelled', PaymentCancelled],
  ['canceled', PaymentCancelled],
]);

/** The order in which statuses usually happen. */
const STATUS_ORDER = [
  ['pending'],
  ['in_process'],
  ['authorized'],
  ['rejected', 'cancelled', 'canceled'],
  ['approved'],
  ['in_mediation'],
  ['charged_back', 'refunded'],
];

const byStatus = statusOrder(...STATUS_ORDER);

const UNDATED_GOES_LAST = Number.MAX_SAFE_INTEGER;

export const PAYMENT: ResourceType<Payment> = {
  kind: 'payment',
  events: (payment, previous) => (payment.isSale ? saleEvents(payment, previous) : nonSaleEvents(previous)),
  updated: PaymentUpdated,
  stepsBack,
  isQuiet: ({ isSale }) => !isSale,
  addedFields: ['ordersApiId', 'marketplaceOwnerId'],
  packsResponse: true,
  checks: PAYMENT_CHECKS,
};

/** A payment that is not this seller's sale is stored like any other, and emits one event only. */
function nonSaleEvents(previous: Payment | undefined): EventDraft[] {
  return previous?.isSale === false ? [] : [{ event: PaymentNonSale }];
}

function saleEvents(payment: Payment, previous: Payment | undefined): EventDraft[] {
  if (!wasPaid(payment)) {
    const event = UNPAID_EVENTS.get(payment.status);
    return event && event !== UNPAID_EVENTS.get(previous?.status) ? [{ event }] : [];
  }
  const approval: EventDraft = { event: PaymentApproved, once: true, at: payment.approvedAt };
  const refunds = approvedRefunds(payment).map((refund) => ({
    event: PaymentRefunded,
    once: refund.id,
    at: refund.createdAt,
    data: { refund },
  }));
  const disputes = disputeEvents(payment, previous).map((event) => ({ event }));
  const timeOf = ({ at }: EventDraft): number => {
    const time = at ?? payment.updatedAt;
    return time === null ? UNDATED_GOES_LAST : Date.parse(time);
  };
  const afterApproval = [...refunds, ...disputes, ...releaseEvents(payment)];
  return [approval, ...afterApproval.sort((left, right) => timeOf(left) - timeOf(right))];
}

function disputeEvents(payment: Payment, previous: Payment | undefined): EventClass[] {
  const entered = payment.status !== previous?.status;
  if (payment.status === 'in_mediation') return entered ? [PaymentDisputeOpened] : [];
  if (payment.status === 'charged_back') {
    if (!entered && payment.statusDetail === previous.statusDetail) return [];
    const opening = entered || isHeld(payment) ? [PaymentDisputeOpened] : [];
    if (isChargebackLost(payment)) return [...opening, PaymentDisputeLost];
    return payment.statusDetail === 'reimbursed' ? [...opening, PaymentDisputeWon] : opening;
  }
  if (!previous || !isHeld(previous)) return [];
  return [
    keepsMoney(payment) && payment.statusDetail !== 'partially_bpp_refunded' ? PaymentDisputeWon : PaymentDisputeLost,
  ];
}

/** Mercado Pago can mark a refunded or disputed payment as `released`, although the seller receives no money. */
function releaseEvents(payment: Payment): EventDraft[] {
  if (!payment.released || isHeld(payment) || !keepsMoney(payment)) return [];
  const { releaseAt, approvedAt } = payment;
  const isPlausible = releaseAt !== null && releaseAt >= (approvedAt ?? '') && Date.parse(releaseAt) <= businessNow();
  return [{ event: PaymentReleased, once: true, at: isPlausible ? releaseAt : null }];
}

function keepsMoney(payment: Payment): boolean {
  return payment.status === 'refunded' ? isCovered(payment) : !isChargebackLost(payment);
}

function stepsBack(payment: Payment, previous: Payment): boolean {
  return movesBack(
    byFlag(wasPaid(payment), wasPaid(previous)),
    byCount(approvedRefunds(payment).length, approvedRefunds(previous).length),
    byStatus(knownStatus(payment), knownStatus(previous)),
    // Within one step of the status order, a dispute ends first, and Mercado Pago's coverage comes last.
    byFlag(!isHeld(payment), !isHeld(previous)),
    byFlag(isCovered(payment), isCovered(previous)),
    byCount(payment.refunds.length, previous.refunds.length),
    byCount(payment.charges.length, previous.charges.length),
    byAmount(refundedCharges(payment), refundedCharges(previous)),
    byFlag(payment.released, previous.released),
  );
}

/** An unknown status counts as `pending`. */
function knownStatus({ status }: Payment): string {
  return STATUS_ORDER.some((step) => step.includes(status)) ? status : 'pending';
}

function refundedCharges({ charges }: Payment): Amount {
  return sum(charges.map(({ refundedAmount }) => refundedAmount));
}
