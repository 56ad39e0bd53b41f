import { compare, isZero } from '../../../platform/values/money.js';
import { DAY } from '../../../platform/values/time.js';
import { isCancelled } from '../../../sync/progress.js';
import { grossOf, isChargebackLost, type Payment, wasPaid } from '../../payments/payment.js';
import type { Invoice } from '../invoice.js';
import type { Subscription } from '../subscription.js';
import { billingDayOf, endOf, type Period } from './period.js';
import type { SubscriptionStanding } from './subscription-standing.js';

export interface Instalment {
  invoice: Pick<Invoice, 'debitAt' | 'createdAt' | 'paidAt'>;
  /** Missing when the invoice has no payment, or it is not stored. */
  payment: Payment | undefined;
}

export interface StandingFacts {
  subscription: Pick<Subscription, 'status' | 'createdAt' | 'frequency' | 'frequencyType'>;
  instalments: readonly Instalment[];
  trial: Period;
  graceDays: number;
  /** Epoch milliseconds. */
  now: number;
}

export function judgeStanding(facts: StandingFacts): SubscriptionStanding {
  const { subscription, instalments, graceDays, now } = facts;
  const paidEnd = lastEnd(facts, keepsMoney);
  const paidUntil = paidEnd === undefined ? null : new Date(paidEnd).toISOString();
  const active = (reason: SubscriptionStanding['reason']): SubscriptionStanding => ({
    active: true,
    paidUntil,
    reason,
  });
  const inactive = (reason: SubscriptionStanding['reason']): SubscriptionStanding => ({
    active: false,
    paidUntil,
    reason,
  });
  if (now < (paidEnd ?? -Infinity)) return active('paid');

  // A trial and grace are given on credit, so they need a subscription that Mercado Pago will charge.
  const isAuthorized = subscription.status === 'authorized';
  const trialEnd = trialEndOf(facts);
  if (isAuthorized && now < (trialEnd ?? -Infinity)) return active('trial');
  const chargedEnd = lastEnd(facts, wasPaid) ?? -Infinity;
  if (now < chargedEnd) return inactive('refunded');
  const accessEnd = Math.max(paidEnd ?? -Infinity, trialEnd ?? -Infinity);
  if (isAuthorized && chargedEnd <= accessEnd && now < accessEnd + graceDays * DAY) return active('grace');

  const hasPaid = instalments.some(({ payment }) => payment && keepsMoney(payment));
  if (hasPaid && paidEnd === undefined) return inactive('unknown_period');
  if (isCancelled(subscription)) return inactive('cancelled');
  if (subscription.status === 'paused' || subscription.status === 'pending') return inactive(subscription.status);
  return inactive(hasPaid ? 'expired' : 'unpaid');
}

/** When access ends, or ended, with no further payment: without the grace period, and with it. */
export function accessEnds(facts: StandingFacts): [end: number, withGrace: number] | undefined {
  const isAuthorized = facts.subscription.status === 'authorized';
  const end = Math.max(
    lastEnd(facts, keepsMoney) ?? -Infinity,
    (isAuthorized ? trialEndOf(facts) : undefined) ?? -Infinity,
  );
  return end === -Infinity ? undefined : [end, end + (isAuthorized ? facts.graceDays * DAY : 0)];
}

function trialEndOf({ subscription: { createdAt }, trial }: StandingFacts): number | undefined {
  return createdAt ? endOf(trial, new Date(createdAt)) : undefined;
}

/** The end of the latest period whose payment counts. */
function lastEnd(
  { subscription, instalments }: StandingFacts,
  counts: (payment: Payment) => boolean,
): number | undefined {
  const starts = instalments.flatMap((instalment) => startOf(instalment) ?? []);
  const ends = instalments.flatMap((instalment) => {
    const start = instalment.payment && counts(instalment.payment) ? startOf(instalment) : undefined;
    return (start && endOf(subscription, start, billingDayOf(start, starts))) ?? [];
  });
  return ends.length > 0 ? Math.max(...ends) : undefined;
}

/** A late payment buys the period that it was due for, since the next charge does not move. */
function startOf({ invoice: { debitAt, createdAt, paidAt } }: Instalment): Date | undefined {
  const start = debitAt ?? createdAt ?? paidAt;
  return start ? new Date(start) : undefined;
}

function keepsMoney(payment: Payment): boolean {
  const { status, refundedAmount } = payment;
  if (!wasPaid(payment) || status === 'refunded' || isChargebackLost(payment)) return false;
  return isZero(refundedAmount) || compare(refundedAmount, grossOf(payment)) < 0;
}
