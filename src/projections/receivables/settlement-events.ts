import type { EventClass } from '../../events/recibo-event.js';
import {
  ReceivableCancelled,
  ReceivableFraudAlert,
  ReceivableMismatched,
  ReceivableOverpaid,
  ReceivablePaid,
  ReceivablePaidLate,
  ReceivablePartiallyPaid,
  ReceivableReopened,
  ReceivableRestored,
  ReceivableReversed,
  ReceivableUpdated,
} from './receivable.events.js';
import { isPaidInFull, type Receivable } from './receivable.js';
import type { Cause } from './sale.js';
import { type ApprovedSale, holdsMoney, type Tally } from './tally.js';

export interface SettlementEvent {
  event: EventClass;
  /** Missing when no sale caused it. The event then happens now. */
  cause: Cause | undefined;
}

/** The upgrade from 0.1.0 stored only the first two fields. */
export type Emitted = Pick<Receivable, 'status' | 'fraudAlert'> &
  Partial<Pick<Receivable, 'currency' | 'paidAmount' | 'mismatchedPaymentIds'>>;

type Before = Emitted & Pick<Receivable, 'mismatchedPaymentIds'> & { wasPaid: boolean };

/** The events that lead from what was emitted before to this state. Every change of status has one. */
export function eventsOf(
  { status, cancelledAt, fraudAlert }: Receivable,
  tally: Tally,
  before: Before,
): SettlementEvent[] {
  const { counted, late, foreign, growth } = tally;
  const entered = status !== before.status;
  const strays = foreign.filter(
    ({ paymentId, orderId }) => !before.mismatchedPaymentIds.some((id) => id === paymentId || id === orderId),
  );
  // Never a later event of the payment: today's refund or release of an old sale must not make that sale look new.
  const arrival = latestApproval(counted.filter(holdsMoney));
  const lastChange = latest(counted.map(({ change }) => change));
  const inFull = isPaidInFull(status);
  const isPartial = status === 'partially_paid' || (status === 'mismatched' && counted.some(holdsMoney));
  const isPartialNews = growth !== 0 || (entered && status === 'partially_paid');
  const isLateNews = entered && cancelledAt === null ? late.some(holdsMoney) : growth > 0;
  const staysPaid = status === 'paid' && before.wasPaid && (before.status === 'overpaid' || (!entered && growth < 0));

  const rules: [applies: boolean, event: EventClass, cause?: Cause][] = [
    [fraudAlert && !before.fraudAlert, ReceivableFraudAlert],
    [inFull && !before.wasPaid, ReceivablePaid, arrival],
    [inFull && before.wasPaid && !isPaidInFull(before.status), ReceivableRestored, arrival],
    [status === 'overpaid' && (entered || growth > 0), ReceivableOverpaid, arrival],
    [isPartial && isPartialNews, ReceivablePartiallyPaid, growth < 0 ? lastChange : arrival],
    [strays.length > 0 || (entered && status === 'mismatched'), ReceivableMismatched, latestApproval(strays)],
    [status === 'reversed' && (entered || growth < 0), ReceivableReversed, lastChange],
    [status === 'cancelled' && entered, ReceivableCancelled],
    [status === 'cancelled' && isLateNews, ReceivablePaidLate, arrival],
    [status === 'open' && entered, ReceivableReopened],
    [staysPaid || (before.fraudAlert && !fraudAlert), ReceivableUpdated, growth < 0 ? lastChange : undefined],
  ];
  return rules.filter(([applies]) => applies).map(([, event, cause]) => ({ event, cause }));
}

function latestApproval(sales: ApprovedSale[]): Cause | undefined {
  return latest(sales.map(({ approval }) => approval));
}

function latest(causes: Cause[]): Cause | undefined {
  return causes.sort((left, right) => Date.parse(left.occurredAt) - Date.parse(right.occurredAt)).at(-1);
}
